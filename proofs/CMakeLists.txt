pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)

solidspec_layer(proofs)
target_link_libraries(solidspec_proofs PUBLIC solidspec::model PkgConfig::Z3)
