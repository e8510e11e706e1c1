algreal_add_test(kernel functors.cpp numbers.cpp coefficient_types.cpp stock_traits.cpp methods.cpp)

list(TRANSFORM CGAL_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE cgal_includes)
add_test(NAME unsupported_coefficient
  COMMAND "${CMAKE_CXX_COMPILER}" -std=c++17 -fsyntax-only -frounding-math ${cgal_includes}
          "-I${PROJECT_SOURCE_DIR}/include" "-I${PROJECT_SOURCE_DIR}/cpp"
          "${CMAKE_CURRENT_SOURCE_DIR}/unsupported_coefficient.cpp")
set_tests_properties(unsupported_coefficient PROPERTIES
  PASS_REGULAR_EXPRESSION "error[^\n]*algreal does not know this coefficient type")

algreal_check_page(docs/cpp-api.md)
