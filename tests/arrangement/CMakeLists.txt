# Two units, because each one that sweeps costs much compile time. The first includes the examples.
algreal_add_test(arrangement traits.cpp evidence.cpp)
target_compile_definitions(test_arrangement PRIVATE "ALGREAL_ROOT=\"${PROJECT_SOURCE_DIR}\"")
