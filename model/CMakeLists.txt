solidspec_layer(model)
target_link_libraries(solidspec_model PUBLIC solidspec::spec PRIVATE FastFloat::fast_float)

find_package(console_bridge REQUIRED)
find_library(TINYXML tinyxml REQUIRED)
find_library(URDFDOM urdfdom_model REQUIRED)
target_link_libraries(solidspec_model PRIVATE console_bridge::console_bridge ${TINYXML} ${URDFDOM})

# CGAL is headers only, and solid/nef.cpp alone includes them.
target_link_libraries(solidspec_model PRIVATE mpfr)
target_link_libraries(solidspec_model PUBLIC nlohmann_json::nlohmann_json)
set_source_files_properties(solid/nef.cpp PROPERTIES COMPILE_OPTIONS "-frounding-math;$<$<CONFIG:Release>:-O2>;$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>;$<$<CXX_COMPILER_ID:Clang>:-fdelayed-template-parsing;-w>" COMPILE_DEFINITIONS CGAL_USE_GMPXX)
