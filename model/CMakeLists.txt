solidspec_layer(model)
target_link_libraries(solidspec_model PUBLIC solidspec::spec PRIVATE FastFloat::fast_float PkgConfig::Z3)

find_package(console_bridge REQUIRED)
find_library(TINYXML tinyxml REQUIRED)
find_library(URDFDOM urdfdom_model REQUIRED)
target_link_libraries(solidspec_model PRIVATE console_bridge::console_bridge ${TINYXML} ${URDFDOM})

# CGAL is headers only, and solid/nef.cpp alone includes them.
target_link_libraries(solidspec_model PRIVATE mpfr)
target_link_libraries(solidspec_model PUBLIC nlohmann_json::nlohmann_json)
set_source_files_properties(solid/nef.cpp PROPERTIES COMPILE_OPTIONS "-frounding-math;$<$<CONFIG:Release>:-O2>;$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>;$<$<CXX_COMPILER_ID:Clang>:-fdelayed-template-parsing;-w>" COMPILE_DEFINITIONS CGAL_USE_GMPXX)

solidspec_module(curved curved/occt)
find_path(OCCT_INCLUDE_DIR Standard.hxx PATH_SUFFIXES opencascade REQUIRED)
target_include_directories(solidspec_curved SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_libraries(solidspec_curved PRIVATE
  TKXDESTEP TKXCAF TKLCAF TKCDF TKSTEP TKSTEPAttr TKSTEPBase TKXSBase TKBO TKPrim TKMesh TKShHealing TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel)

solidspec_module(algebra clearance/flint)
find_library(FLINT flint REQUIRED)
target_link_libraries(solidspec_algebra PRIVATE ${FLINT} PkgConfig::GMP)

target_link_libraries(solidspec_model PRIVATE ${CMAKE_DL_LIBS})

solidspec_optimise_lightly(solidspec_model primer/*.cpp motion/*.cpp product/*.cpp assembly/patches.cpp formats/product*.cpp formats/urdf.cpp formats/lsd*.cpp formats/key_matrix.cpp synthesis/*.cpp design/*.cpp formats/polynomial_text.cpp clearance/implicit.cpp clearance/algebra.cpp)
