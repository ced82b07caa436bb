solidspec_layer(checks)
target_link_libraries(solidspec_checks PUBLIC solidspec::model)

target_link_libraries(solidspec_checks PUBLIC rapidcheck)

pkg_check_modules(KDL REQUIRED IMPORTED_TARGET GLOBAL orocos-kdl)
target_link_libraries(solidspec_checks PRIVATE PkgConfig::KDL)

# The time goes into the layers below and into GMP, so full optimisation here would only slow the build.
target_compile_options(solidspec_checks PRIVATE $<$<CONFIG:Release>:-O1>)
