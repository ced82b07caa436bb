find_package(FastFloat REQUIRED)
pkg_check_modules(TINYXML2 REQUIRED IMPORTED_TARGET GLOBAL tinyxml2)
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET GLOBAL libzip zlib)
solidspec_group(tables *.cpp solid/*.cpp)
solidspec_group(languages assembly/abstract_object_file.cpp clearance/*.cpp design/*.cpp product/*.cpp robot/*.cpp synthesis/*.cpp)
solidspec_group(scenes scene/gltf*.cpp scene/collada*.cpp)
solidspec_group(step compression.cpp assembly/parts_file.cpp assembly/step_*.cpp)
solidspec_layer(formats ON model USES FastFloat::fast_float PkgConfig::TINYXML2 PkgConfig::ZIP
  LIGHT compression.cpp assembly/*.cpp clearance/*.cpp design/*.cpp product/*.cpp robot/*.cpp synthesis/*.cpp)
