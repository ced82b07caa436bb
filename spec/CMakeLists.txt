solidspec_group(meshes boolean/auxiliaries.cpp boolean/clauses.cpp primer/*.cpp solid/*.cpp)
solidspec_group(thesis motion/*.cpp robot/*.cpp)
solidspec_group(parts *.cpp assembly/*.cpp clearance/*.cpp design/*.cpp product/*.cpp symmetry/*.cpp synthesis/*.cpp)
# These add reflection to plain types, which must not reach other files.
solidspec_group(schemas */schema.cpp)
solidspec_layer(spec ON geometry
  LIGHT clauses.cpp publications.cpp schema.cpp design/*.cpp motion/*.cpp primer/*.cpp
    assembly/abstract_*.cpp assembly/admission.cpp assembly/composition.cpp assembly/patch.cpp
    brep/*.cpp requirement/*.cpp
    boolean/auxiliaries.cpp clearance/planar_area.cpp clearance/polynomial.cpp clearance/simple_solids.cpp
    product/algebra.cpp product/description.cpp product/laws.cpp
    robot/joint_invariants.cpp robot/printed_types.cpp robot/robot.cpp robot/structure_clauses.cpp robot/wrist*.cpp
    robot/inertia*.cpp robot/mesh_references.cpp robot/plausibility.cpp robot/remarks.cpp robot/semantic*.cpp
    solid/check_object.cpp solid/mesh_definitions.cpp symmetry/feature_union.cpp
    synthesis/graph.cpp synthesis/keys.cpp synthesis/solution.cpp synthesis/steps.cpp)
