cmake_minimum_required(VERSION 3.21)
project(taut_example C)

find_package(taut REQUIRED)
find_library(Z3_LIBRARY z3 REQUIRED)
find_path(Z3_INCLUDE_DIR z3.h PATH_SUFFIXES z3 REQUIRED)

add_executable(minify minify.c)
target_include_directories(minify PRIVATE ${Z3_INCLUDE_DIR})
target_link_libraries(minify PRIVATE taut::taut ${Z3_LIBRARY})
