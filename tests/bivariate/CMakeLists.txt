algreal_add_test(bivariate curves.cpp)
