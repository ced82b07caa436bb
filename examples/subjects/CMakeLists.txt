# The C++ adapters. They build by themselves: cmake -S examples/subjects -B adapters && cmake --build adapters
cmake_minimum_required(VERSION 3.25)
project(solidspec_subjects LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)

find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SUBJECT_KDL REQUIRED IMPORTED_TARGET orocos-kdl)
find_path(OCCT_INCLUDE_DIR Standard.hxx PATH_SUFFIXES opencascade REQUIRED)

add_executable(subject_cgal cgal.cpp)
target_compile_options(subject_cgal PRIVATE -frounding-math)
target_link_libraries(subject_cgal PRIVATE gmp mpfr)

add_executable(subject_occt occt.cpp)
target_include_directories(subject_occt SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_libraries(subject_occt PRIVATE nlohmann_json::nlohmann_json TKBO TKMesh TKTopAlgo TKBRep TKG3d TKMath TKernel)

add_executable(subject_kdl kdl.cpp)
target_link_libraries(subject_kdl PRIVATE nlohmann_json::nlohmann_json PkgConfig::SUBJECT_KDL)
