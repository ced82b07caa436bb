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

# Loaded on demand from beside the program, so it uses only the headers of the layers.
file(GLOB curved_sources CONFIGURE_DEPENDS curved/occt/*.cpp)
add_library(solidspec_curved MODULE ${curved_sources})
solidspec_compile_options(solidspec_curved)
find_path(OCCT_INCLUDE_DIR Standard.hxx PATH_SUFFIXES opencascade REQUIRED)
target_include_directories(solidspec_curved SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_include_directories(solidspec_curved PRIVATE "${PROJECT_BINARY_DIR}/include/solidspec_spec" "${PROJECT_BINARY_DIR}/include/solidspec_model")
target_compile_options(solidspec_curved PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_options(solidspec_curved PRIVATE -Wl,--no-undefined)
target_link_libraries(solidspec_curved PRIVATE
  TKXDESTEP TKXCAF TKLCAF TKCDF TKSTEP TKSTEPAttr TKSTEPBase TKXSBase TKBO TKPrim TKMesh TKShHealing TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel)
set_target_properties(solidspec_curved PROPERTIES
  PREFIX "" OUTPUT_NAME solidspec-curved LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" CXX_VISIBILITY_PRESET hidden)
target_link_libraries(solidspec_model PRIVATE ${CMAKE_DL_LIBS})

solidspec_optimise_lightly(primer/*.cpp motion/*.cpp product/*.cpp assembly/patches.cpp formats/product*.cpp formats/urdf.cpp)
