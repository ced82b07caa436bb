solidspec_layer(checks)
target_link_libraries(solidspec_checks PUBLIC solidspec::model)

find_package(rapidcheck REQUIRED)
target_link_libraries(solidspec_checks PUBLIC rapidcheck)

pkg_check_modules(KDL REQUIRED IMPORTED_TARGET GLOBAL orocos-kdl)
target_link_libraries(solidspec_checks PRIVATE PkgConfig::KDL)

# These instantiate many generic clauses and spend their time in GMP, so full optimisation only slows the build.
set_source_files_properties(suites/motion.cpp suites/primer.cpp suites/robots.cpp generators/arms.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
