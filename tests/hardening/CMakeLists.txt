# These tests drive the C API without CGAL, so they are cheap to build again under the sanitizers.
find_library(MPFR_LIBRARIES mpfr REQUIRED)
add_executable(test_hardening calls.cpp threads.cpp resources.cpp)
target_link_libraries(test_hardening PRIVATE algreal_test_main algreal::algreal ${MPFR_LIBRARIES})
target_compile_definitions(test_hardening PRIVATE "API_HEADER=\"${PROJECT_SOURCE_DIR}/include/algreal/algreal.h\"")

# A process each: they change or measure the state of the whole process.
foreach(suite calls modes threads memory limits)
  add_test(NAME hardening_${suite} COMMAND test_hardening --test-suite=${suite})
  set_tests_properties(hardening_${suite} PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()
