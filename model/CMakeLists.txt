find_package(cereal REQUIRED)
solidspec_group(thesis motion/*.cpp primer/*.cpp)
solidspec_group(parts assembly/*.cpp design/*.cpp product/*.cpp boolean/*.cpp kernels/*.cpp kernels/curved/*.cpp)
solidspec_group(searches clearance/*.cpp symmetry/*.cpp synthesis/*.cpp)
solidspec_layer(model ON spec USES cereal::cereal mpfr ${CMAKE_DL_LIBS}
  LIGHT kernels/curved/*.cpp kernels/modules.cpp primer/*.cpp motion/*.cpp product/*.cpp assembly/assembly_search.cpp assembly/part_measures.cpp assembly/part_pairs.cpp assembly/patches.cpp assembly/scene.cpp synthesis/*.cpp
    design/*.cpp clearance/implicit.cpp clearance/algebra.cpp symmetry/configurations.cpp symmetry/fits.cpp symmetry/mating.cpp symmetry/overlooked.cpp
    symmetry/as_given.cpp symmetry/fit_search.cpp symmetry/play.cpp symmetry/seats.cpp symmetry/slides.cpp symmetry/withdrawal.cpp
    assembly/abstract_*.cpp boolean/auxiliaries.cpp clearance/simple_solids.cpp
  EXCEPT kernels/occt/*.cpp kernels/flint/*.cpp)

# CGAL is headers only, and these files alone include them.
file(GLOB with_cgal CONFIGURE_DEPENDS kernels/cgal/*.cpp)
set_source_files_properties(${with_cgal} PROPERTIES
  COMPILE_OPTIONS "-frounding-math;$<$<CONFIG:Release>:-O2>;$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>;$<$<CXX_COMPILER_ID:Clang>:-fdelayed-template-parsing;-w>"
  COMPILE_DEFINITIONS CGAL_USE_GMPXX SKIP_PRECOMPILE_HEADERS ON)

solidspec_companion(PROGRAM curved kernels/occt)
find_path(OCCT_INCLUDE_DIR Standard.hxx PATH_SUFFIXES opencascade REQUIRED)
target_include_directories(solidspec_curved SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_libraries(solidspec_curved PRIVATE cereal::cereal
  TKSTEP TKSTEPAttr TKSTEPBase TKXSBase TKBO TKPrim TKShHealing TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel)

solidspec_companion(MODULE algebra kernels/flint)
find_library(FLINT flint REQUIRED)
target_link_libraries(solidspec_algebra PRIVATE ${FLINT} PkgConfig::GMP)
