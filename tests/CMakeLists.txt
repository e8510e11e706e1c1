# Every directory here with a CMakeLists.txt is added, and may call the functions below.

find_package(doctest QUIET)
if(NOT doctest_FOUND)
  message(FATAL_ERROR "algreal's tests need doctest (on Debian: apt install doctest-dev).")
endif()

# CGAL takes several times longer to compile with optimisation than the tests take to run without.
set(ALGREAL_TEST_FLAGS ${ALGREAL_UNOPTIMISED} CACHE STRING "Further compiler options for tests and examples")
separate_arguments(test_flags NATIVE_COMMAND "${ALGREAL_TEST_FLAGS}")

option(ALGREAL_TEST_SWEEPS_PLAIN "Compile the program's sweeps with those options too, for a quicker test run" OFF)
if(ALGREAL_TEST_SWEEPS_PLAIN AND TARGET algreal_sweep)
  target_compile_options(algreal_sweep PRIVATE ${test_flags})
endif()

# Named on every command line, so that clang-tidy reads the code as the compiler does.
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)

# Warnings as errors, and CGAL's assertions on.
add_library(algreal_strict INTERFACE)
target_compile_options(algreal_strict INTERFACE ${ALGREAL_WARNINGS} ${ALGREAL_PROGRAM_OPTIONS} -UNDEBUG ${test_flags})
# Valgrind always rounds to nearest, which CGAL would notice and refuse as it starts.
target_compile_definitions(algreal_strict INTERFACE CGAL_DISABLE_ROUNDING_MATH_CHECK)
target_include_directories(algreal_strict SYSTEM INTERFACE ${CGAL_INCLUDE_DIRS})

find_package(Threads REQUIRED)
add_library(algreal_test_main STATIC support/main.cpp)
target_include_directories(algreal_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(algreal_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(algreal_test_main PUBLIC algreal_strict doctest::doctest Threads::Threads)

# Clang compiles CGAL in less than half of GCC's time, and its objects link with GCC's. So the suites on CGAL may
# take it, while the program, the examples and the user's project show that the headers work with the other.
set(ALGREAL_TEST_CXX "" CACHE STRING "Another compiler for the test suites that include CGAL")
function(algreal_use_test_compiler target)
  if(ALGREAL_TEST_CXX)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON
      CXX_COMPILER_LAUNCHER "${PROJECT_SOURCE_DIR}/tests/support/swap_compiler.sh;${ALGREAL_TEST_CXX}")
  endif()
endfunction()

# Every test_ and example_ program, for scripts/sanitize.sh.
add_custom_target(test_programs)

# algreal_add_test(NAME SOURCE...): the doctest program test_NAME, on algreal::cgal, run as NAME.
function(algreal_add_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE algreal_test_main algreal::cgal)
  algreal_use_test_compiler(test_${name})
  add_dependencies(test_programs test_${name})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

# algreal_check_page(PAGE): each block of C or C++ on PAGE, a path from the project's root, must
# stand in a file of examples/, where it is compiled and run.
function(algreal_check_page page)
  cmake_path(GET page STEM name)
  add_test(NAME page_${name}
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DPAGE=${page}"
            -P "${PROJECT_SOURCE_DIR}/tests/support/check_page.cmake")
endfunction()

# Each examples/NAME.c or NAME.cpp is built, and must print examples/NAME.out.
file(GLOB examples CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/*.c" "${PROJECT_SOURCE_DIR}/examples/*.cpp")
foreach(source IN LISTS examples)
  cmake_path(GET source STEM name)
  add_executable(example_${name} "${source}")
  add_dependencies(test_programs example_${name})
  if(source MATCHES "\\.c$")
    target_link_libraries(example_${name} PRIVATE algreal_strict algreal::algreal)
  else()
    target_link_libraries(example_${name} PRIVATE algreal_strict algreal::cgal)
  endif()
  add_test(NAME example_${name}
    COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:example_${name}>" "-DEMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}"
            "-DEXPECTED=${PROJECT_SOURCE_DIR}/examples/${name}.out"
            -P "${CMAKE_CURRENT_SOURCE_DIR}/support/check_output.cmake")
endforeach()

# The consumer is a project of its own, which the next test builds against an installed copy.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
list(REMOVE_ITEM suites consumer/CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH directory)
  add_subdirectory("${directory}")
endforeach()

add_dependencies(test_programs test_c_api test_real_c_api test_hardening)

if(ALGREAL_INSTALL AND PROJECT_IS_TOP_LEVEL)
  add_test(NAME installed_package
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/try_installs.sh" --quick "${PROJECT_BINARY_DIR}"
            "-DCGAL_DIR=${CGAL_DIR}" "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}"
            "-DCMAKE_C_FLAGS=${CMAKE_C_FLAGS}" "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}")
  # It is the longest test, so it starts first.
  set_tests_properties(installed_package PROPERTIES COST 100)
endif()

# Never built here: this shows the consumer's sources to clang-tidy.
add_library(consumer_sources OBJECT EXCLUDE_FROM_ALL consumer/roots.c consumer/arrange.cpp)
target_link_libraries(consumer_sources PRIVATE algreal_strict algreal::cgal)

# Likewise the benchmark's, which cargo builds. As one unit, they have clang-tidy read CGAL once.
file(GLOB bench_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/benches/cpp/*.cpp")
list(TRANSFORM bench_sources REPLACE ".+" "#include \"\\0\"\n")
string(CONCAT bench_unit ${bench_sources})
file(CONFIGURE OUTPUT bench_sources.cpp CONTENT "${bench_unit}")
add_library(bench_sources OBJECT EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/bench_sources.cpp")
target_compile_definitions(bench_sources PRIVATE CGAL_USE_CORE=1 CGAL_USE_MPFI=1)
target_link_libraries(bench_sources PRIVATE algreal_strict algreal::cgal)
