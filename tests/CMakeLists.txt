find_package(Catch2 2.13 REQUIRED)
include(Catch)

add_subdirectory(support)
add_subdirectory(bench)

add_subdirectory(../examples/subjects subjects)
foreach(adapter IN ITEMS subject_cgal subject_occt subject_kdl)
  solidspec_compile_options(${adapter})
  target_compile_options(${adapter} PRIVATE -O0)
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS spec/*.cpp model/*.cpp checks/*.cpp proofs/*.cpp cli/*.cpp)
add_executable(solidspec_tests main.cpp ${sources})
solidspec_compile_options(solidspec_tests)
target_link_libraries(solidspec_tests PRIVATE
  solidspec::cli solidspec::proofs solidspec::contracts test_support cgal_referee Catch2::Catch2)
target_compile_definitions(solidspec_tests PRIVATE SOLIDSPEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>" SOLIDSPEC_ADAPTERS="$<TARGET_FILE_DIR:subject_cgal>")
add_dependencies(solidspec_tests solidspec subject_cgal subject_occt subject_kdl)
# Optimising test code takes longer than running it.
target_compile_options(solidspec_tests PRIVATE $<$<CONFIG:Release>:-O0>)
# Beside the module for curved solids.
set_target_properties(solidspec_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
catch_discover_tests(solidspec_tests TEST_SPEC "~[leaks]")
# What OpenCASCADE holds when it crashes cannot be freed.
catch_discover_tests(solidspec_tests TEST_SPEC "[leaks]" PROPERTIES ENVIRONMENT LSAN_OPTIONS=detect_leaks=0)

add_test(NAME "the program judges the example" COMMAND solidspec check "${PROJECT_SOURCE_DIR}/examples/bracket.stl")
add_test(NAME "the z3 program agrees with every exported query" COMMAND "${PROJECT_SOURCE_DIR}/scripts/confirm-proofs" z3 60 $<TARGET_FILE:solidspec>)
add_test(NAME "the page works in Chromium" COMMAND node --test "${CMAKE_CURRENT_SOURCE_DIR}/page/page.test.mjs")
add_test(NAME "the manual is right" COMMAND node --test "${CMAKE_CURRENT_SOURCE_DIR}/docs/docs.test.mjs")
# The cost makes these long ones start first.
set_tests_properties("the page works in Chromium" "the manual is right" PROPERTIES
  ENVIRONMENT SOLIDSPEC=$<TARGET_FILE:solidspec> COST 1000)

# scripts/try-install builds the example as its own project. Here the compiler's warnings and clang-tidy reach it.
add_library(own_contract OBJECT ../examples/own-contract/tank.cpp)
solidspec_compile_options(own_contract)
target_compile_options(own_contract PRIVATE $<$<CONFIG:Release>:-O0>)
target_link_libraries(own_contract PRIVATE solidspec::contracts)

# Compiled here too, so that the compiler's warnings and clang-tidy reach it without Clang's runtime.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(fuzz_readers OBJECT ${fuzzers})
solidspec_compile_options(fuzz_readers)
target_compile_definitions(fuzz_readers PRIVATE SOLIDSPEC_READER="any")
target_link_libraries(fuzz_readers PRIVATE solidspec::model)
