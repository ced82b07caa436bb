solidspec_group(meshes mesh/*.cpp search/*.cpp)
solidspec_group(exact *.cpp overlay/*.cpp)
solidspec_layer(geometry ON contracts)
