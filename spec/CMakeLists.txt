solidspec_layer(spec)
target_link_libraries(solidspec_spec PUBLIC Boost::headers Eigen3::Eigen fmt::fmt PkgConfig::GMP PRIVATE TBB::tbb)
