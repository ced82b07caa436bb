solidspec_layer(cli)
target_link_libraries(solidspec_cli PUBLIC solidspec::checks PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(solidspec_cli PRIVATE SOLIDSPEC_VERSION="${PROJECT_VERSION}")

add_executable(solidspec main.cpp)
solidspec_compile_options(solidspec)
target_link_libraries(solidspec PRIVATE solidspec::cli)
set_target_properties(solidspec PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
