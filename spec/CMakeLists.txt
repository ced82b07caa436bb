solidspec_layer(spec)
target_link_libraries(solidspec_spec PUBLIC Boost::headers Eigen3::Eigen fmt::fmt PkgConfig::GMP PRIVATE TBB::tbb)

# Many generic clauses on few values: full optimisation only slows the build.
set_source_files_properties(robot/robot.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
