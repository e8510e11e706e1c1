# The program that scripts/demo.sh compares algreal with. It uses nothing of algreal.
cmake_minimum_required(VERSION 3.21...3.31)
project(core_arrange LANGUAGES CXX)

find_package(CGAL REQUIRED COMPONENTS Core)
add_executable(core_arrange core.cpp)
target_compile_features(core_arrange PRIVATE cxx_std_17)
target_link_libraries(core_arrange PRIVATE CGAL::CGAL CGAL::CGAL_Core)
