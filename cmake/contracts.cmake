# solidspec::contracts: the part of each layer that knows no domain. It sees no other headers, so it cannot come to need
# CGAL or OpenCASCADE.
set(patterns
  spec/vdm/* spec/support/*
  spec/geometry/rational* spec/geometry/triple.* spec/geometry/exact_point.* spec/geometry/vector.*
  model/formats/descriptor.* model/formats/encoding.* model/formats/input_* model/formats/json_file.*
  model/formats/output_file.* model/formats/record_json.*
  checks/campaign/* checks/property.* checks/shard.*
  proofs/engine/* proofs/symbolic/* proofs/obligation.* proofs/prove.*
  cli/report/* cli/report/html/*)
list(TRANSFORM patterns PREPEND "${PROJECT_SOURCE_DIR}/")
file(GLOB contracts_sources CONFIGURE_DEPENDS ${patterns})
set(contracts_headers ${contracts_sources})
list(FILTER contracts_headers INCLUDE REGEX "\\.hpp$")
list(FILTER contracts_sources INCLUDE REGEX "\\.cpp$")
list(FILTER contracts_sources EXCLUDE REGEX "/(refute|json_reader)\\.cpp$")

add_library(solidspec_contracts STATIC ${contracts_sources})
add_library(solidspec::contracts ALIAS solidspec_contracts)
solidspec_compile_options(solidspec_contracts)
set_target_properties(solidspec_contracts PROPERTIES EXPORT_NAME contracts POSITION_INDEPENDENT_CODE ON)
target_compile_features(solidspec_contracts PUBLIC cxx_std_20)
target_compile_definitions(solidspec_contracts PRIVATE SOLIDSPEC_VERSION="${PROJECT_VERSION}")
target_compile_options(solidspec_contracts PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_link_libraries(solidspec_contracts
  PUBLIC Boost::headers Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json rapidcheck PkgConfig::GMP PkgConfig::Z3
  PRIVATE TBB::tbb)
solidspec_compile_by_folder(solidspec_contracts)
solidspec_optimise_lightly(solidspec_contracts
  checks/campaign/*.cpp proofs/*.cpp proofs/*/*.cpp cli/report/*.cpp cli/report/html/*.cpp)

set(root "${PROJECT_BINARY_DIR}/include/solidspec_contracts")
target_include_directories(solidspec_contracts PUBLIC $<BUILD_INTERFACE:${root}> $<INSTALL_INTERFACE:include>)
foreach(header IN LISTS contracts_headers ITEMS "${PROJECT_SOURCE_DIR}/cli/contracts.hpp")
  file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${header}")
  string(REPLACE cli/contracts contracts path "solidspec/${path}")
  cmake_path(GET path PARENT_PATH folder)
  file(MAKE_DIRECTORY "${root}/${folder}")
  file(CREATE_LINK "${header}" "${root}/${path}" SYMBOLIC)
  install(FILES "${header}" DESTINATION "include/${folder}" COMPONENT library)
endforeach()

# The page's style and scripts become part of the library. three.js comes from the system's package.
function(read_asset variable path)
  file(READ "${path}" content)
  set(${variable} "${content}" PARENT_SCOPE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
endfunction()
read_asset(style_sheet cli/report/html/page.css)
foreach(script IN ITEMS filter player viewer)
  read_asset(${script}_script cli/report/html/${script}.js)
endforeach()
find_path(THREE_JS_DIR three.min.js PATHS /usr/share/javascript/three)
if(THREE_JS_DIR)
  read_asset(three "${THREE_JS_DIR}/three.min.js")
  read_asset(orbit_controls "${THREE_JS_DIR}/examples/js/controls/OrbitControls.js")
elseif(SOLIDSPEC_PROGRAM)
  message(FATAL_ERROR "The program's reports need three.js (libjs-three)")
endif()
configure_file(cli/report/html/assets.cpp.in assets.cpp @ONLY)
target_sources(solidspec_contracts PRIVATE "${PROJECT_BINARY_DIR}/assets.cpp")
