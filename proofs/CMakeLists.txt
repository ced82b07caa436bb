solidspec_layer(proofs)
target_link_libraries(solidspec_proofs PUBLIC solidspec::model PkgConfig::Z3)
# The solver's time dwarfs ours, and optimising the clauses' instances would double the build.
target_compile_options(solidspec_proofs PRIVATE $<$<CONFIG:Release>:-O0>)
