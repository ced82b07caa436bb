solidspec_layer(cli)
target_link_libraries(solidspec_cli PUBLIC solidspec::checks solidspec::proofs PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(solidspec_cli PRIVATE SOLIDSPEC_VERSION="${PROJECT_VERSION}")
target_compile_options(solidspec_cli PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(solidspec main.cpp)
solidspec_compile_options(solidspec)
# Of a template that several layers instantiate, the linker keeps the first copy, so the best optimised layers go first.
target_link_libraries(solidspec PRIVATE
  $<TARGET_OBJECTS:solidspec_spec> $<TARGET_OBJECTS:solidspec_model> $<TARGET_OBJECTS:solidspec_contracts> solidspec::cli)
add_dependencies(solidspec solidspec_curved solidspec_algebra)
set_target_properties(solidspec PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
