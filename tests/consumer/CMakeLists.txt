# A user's project. scripts/try_installs.sh builds copies of it, with algreal obtained in each way.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

if(FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(algreal GIT_REPOSITORY "${FROM_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(algreal)
elseif(FROM_DIRECTORY)
  add_subdirectory("${FROM_DIRECTORY}" algreal)
else()
  find_package(algreal 0.1 REQUIRED)
endif()

add_executable(roots roots.c)
target_link_libraries(roots PRIVATE algreal::algreal)

add_executable(roots_static roots.c)
target_link_libraries(roots_static PRIVATE algreal::static)

add_executable(arrange arrange.cpp)
target_link_libraries(arrange PRIVATE algreal::cgal)
