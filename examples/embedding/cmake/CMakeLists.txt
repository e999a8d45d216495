cmake_minimum_required(VERSION 3.10)
project(duel LANGUAGES CXX)

find_package(PkgConfig REQUIRED)
pkg_check_modules(collearn REQUIRED IMPORTED_TARGET collearn>=1.0)

add_executable(duel duel.cpp)
target_link_libraries(duel PRIVATE PkgConfig::collearn)
