solidspec_layer(cli ON checks proofs USES CLI11::CLI11 LIGHT *.cpp EXCEPT main.cpp)
target_compile_definitions(solidspec_cli_light PRIVATE SOLIDSPEC_VERSION="${PROJECT_VERSION}")

# Reports show each clause's predicate as it was built.
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
  ../spec/*pp ../checks/*suite.cpp ../checks/*oracles.cpp ../checks/*case_classes.cpp
  ../contracts/include/operation.hpp ../contracts/include/standard.hpp)
list(JOIN embedded , names)
list(TRANSFORM embedded PREPEND "${PROJECT_SOURCE_DIR}/")
add_custom_command(OUTPUT sources.cpp DEPENDS ${embedded} ../cmake/embed_sources.cmake VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DFILES=${names}" -DOUTPUT=sources.cpp
          -P "${PROJECT_SOURCE_DIR}/cmake/embed_sources.cmake"
  COMMENT "Embedding the clauses' source")
target_sources(solidspec_cli PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/sources.cpp")

add_executable(solidspec main.cpp)
solidspec_compile_options(solidspec)
target_link_libraries(solidspec PRIVATE solidspec::cli)
add_dependencies(solidspec solidspec_curved solidspec_algebra)
set_target_properties(solidspec PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
