# Two units, because each one that sweeps costs much compile time. Only the first instantiates CGAL's classes.
algreal_add_test(bivariate stock.cpp)
# CGAL's kernel hashes a negative double by casting it to an unsigned type.
if(NOT MSVC)
  target_compile_options(test_bivariate PRIVATE -fno-sanitize=float-cast-overflow)
endif()
algreal_add_test(implicit own.cpp)
target_compile_definitions(test_implicit PRIVATE "ALGREAL_ROOT=\"${PROJECT_SOURCE_DIR}\"")

algreal_check_page(docs/implicit-cgal.md)
