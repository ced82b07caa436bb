solidspec_layer(spec)
target_link_libraries(solidspec_spec PUBLIC Boost::headers Eigen3::Eigen fmt::fmt PkgConfig::GMP INTERFACE $<LINK_ONLY:solidspec::contracts>)

solidspec_optimise_lightly(solidspec_spec primer/*.cpp motion/*.cpp robot/clauses.cpp robot/robot.cpp assembly/clauses.cpp assembly/patch.cpp product/algebra.cpp product/laws.cpp symmetry/clauses.cpp clearance/clauses.cpp clearance/polynomial.cpp design/*.cpp synthesis/clauses.cpp synthesis/solution.cpp)
