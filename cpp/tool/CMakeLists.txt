# The algreal program. Only the sweeps see CGAL.

find_package(CLI11 QUIET)
find_package(EXPAT QUIET)
find_package(nlohmann_json QUIET)
find_package(Threads REQUIRED)
find_path(MPFR_INCLUDE_DIR mpfr.h)
find_library(MPFR_LIBRARIES mpfr)
if(NOT CLI11_FOUND OR NOT EXPAT_FOUND OR NOT nlohmann_json_FOUND OR NOT MPFR_INCLUDE_DIR OR NOT MPFR_LIBRARIES)
  message(FATAL_ERROR "The algreal program needs CLI11, Expat, nlohmann-json and MPFR (on Debian: apt install "
                      "libcli11-dev libexpat1-dev nlohmann-json3-dev libmpfr-dev). Pass -DALGREAL_BUILD_PROGRAM=OFF to do without it.")
endif()

# Named on every command line, so that clang-tidy reads the code as the compiler does.
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

add_library(algreal_sweep OBJECT arrangement/bezier.cpp arrangement/graphs.cpp arrangement/implicit.cpp)
target_include_directories(algreal_sweep PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(algreal_sweep PRIVATE algreal::cgal)
target_include_directories(algreal_sweep SYSTEM PRIVATE ${CGAL_INCLUDE_DIRS})

add_executable(algreal_program
  library.cpp
  arrangement/coordinate.cpp arrangement/equation.cpp arrangement/function.cpp
  commands/arrange.cpp commands/complex_roots.cpp commands/regions.cpp commands/roots.cpp
  commands/solutions.cpp commands/solve.cpp
  commands/mesh.cpp io/mesh_formats.cpp picture/levels.cpp picture/shaded.cpp
  commands/contour.cpp commands/contour_map.cpp io/contour_json.cpp picture/contour.cpp
  io/arguments.cpp io/memory.cpp
  io/input.cpp io/json.cpp io/output.cpp io/progress.cpp io/solutions_json.cpp
  outline/lines.cpp outline/path.cpp outline/scanner.cpp outline/svg_file.cpp
  picture/bezier.cpp picture/canvas.cpp picture/implicit.cpp
  picture/shape.cpp picture/svg.cpp picture/ticks.cpp picture/trace.cpp picture/view.cpp
  main.cpp)
target_include_directories(algreal_program PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(algreal_program SYSTEM PRIVATE "${MPFR_INCLUDE_DIR}")
target_link_libraries(algreal_program PRIVATE
  algreal_sweep algreal::algreal CLI11::CLI11 EXPAT::EXPAT
  nlohmann_json::nlohmann_json ${MPFR_LIBRARIES} Threads::Threads)
set_target_properties(algreal_program PROPERTIES OUTPUT_NAME algreal RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# Optimising CLI11 takes long. This file is listed last, so that the linker prefers the others' copies of templates.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS ${ALGREAL_UNOPTIMISED})

foreach(target algreal_sweep algreal_program)
  target_compile_options(${target} PRIVATE ${ALGREAL_PROGRAM_OPTIONS})
  if(ALGREAL_BUILD_TESTS)
    target_compile_options(${target} PRIVATE ${ALGREAL_WARNINGS})
  endif()
endforeach()

# On Windows the program gets UTF-8 arguments, and the 8 MB of stack that it has elsewhere.
if(MSVC)
  target_sources(algreal_program PRIVATE io/windows.cpp algreal.manifest)
  target_link_options(algreal_program PRIVATE /STACK:8388608)
elseif(MINGW)
  enable_language(RC)
  file(CONFIGURE OUTPUT manifest.rc CONTENT "1 24 \"${CMAKE_CURRENT_SOURCE_DIR}/algreal.manifest\"\n")
  target_sources(algreal_program PRIVATE io/windows.cpp "${CMAKE_CURRENT_BINARY_DIR}/manifest.rc")
  target_link_options(algreal_program PRIVATE LINKER:--stack,8388608)
else()
  target_sources(algreal_program PRIVATE io/posix.cpp)
endif()

if(ALGREAL_INSTALL)
  install(TARGETS algreal_program)
endif()
