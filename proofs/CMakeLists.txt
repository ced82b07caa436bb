solidspec_group(meshes boolean/*.cpp solid/*.cpp)
solidspec_group(parts assembly/*.cpp symmetry/*.cpp)
solidspec_group(others *.cpp clearance/*.cpp design/*.cpp product/*.cpp synthesis/*.cpp)
solidspec_layer(proofs ON model LIGHT *.cpp)
