# A user's project. check_install.sh builds a copy of it against an installed algreal.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

find_package(algreal 0.1 REQUIRED)

add_executable(roots roots.c)
target_link_libraries(roots PRIVATE algreal::algreal)

add_executable(roots_static roots.c)
target_link_libraries(roots_static PRIVATE algreal::static)

add_executable(arrange arrange.cpp)
target_link_libraries(arrange PRIVATE algreal::cgal)
