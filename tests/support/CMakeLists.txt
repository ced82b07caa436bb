add_library(test_support STATIC stress_shapes.cpp)
solidspec_compile_options(test_support)
target_link_libraries(test_support PUBLIC solidspec::checks)

add_library(cgal_referee STATIC cgal_referee.cpp cgal_corefine.cpp)
solidspec_compile_options(cgal_referee)
target_include_directories(cgal_referee PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_options(cgal_referee PRIVATE -frounding-math $<$<CONFIG:Release>:-O2> $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_link_libraries(cgal_referee PRIVATE Boost::headers PkgConfig::GMP mpfr)
