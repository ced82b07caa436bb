find_package(Catch2 2.13 REQUIRED)
include(Catch)

add_subdirectory(support)
# No test needs them, so they are built on request: the target `benchmarks`.
add_subdirectory(bench EXCLUDE_FROM_ALL)

add_subdirectory(../examples/subjects subjects)
foreach(adapter IN ITEMS subject_cgal subject_occt subject_kdl)
  solidspec_compile_options(${adapter})
  target_compile_options(${adapter} PRIVATE -O0)
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS
  contracts/*.cpp geometry/*.cpp spec/*.cpp model/*.cpp formats/*.cpp checks/*.cpp proofs/*.cpp cli/*.cpp)
add_executable(solidspec_tests "${CMAKE_CURRENT_SOURCE_DIR}/main.cpp" ${sources})
solidspec_compile_options(solidspec_tests)
target_link_libraries(solidspec_tests PRIVATE
  solidspec::cli solidspec::proofs solidspec::contracts test_support cgal_referee Catch2::Catch2)
target_compile_definitions(solidspec_tests PRIVATE SOLIDSPEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>" SOLIDSPEC_ADAPTERS="$<TARGET_FILE_DIR:subject_cgal>")
add_dependencies(solidspec_tests solidspec subject_cgal subject_occt subject_kdl)
# Optimising test code takes longer than running it.
target_compile_options(solidspec_tests PRIVATE $<$<CONFIG:Release>:-O0>)
# Small folders go together, since each unit costs the compiler and clang-tidy seconds for Catch2 and JSON alone.
solidspec_group(geometry geometry/*.cpp geometry/collision/*.cpp geometry/mesh/*.cpp geometry/search/*.cpp geometry/wall/*.cpp)
solidspec_group(spec spec/assembly/*.cpp spec/clearance/*.cpp spec/design/*.cpp spec/robot/*.cpp spec/symmetry/*.cpp)
solidspec_group(model model/assembly/*.cpp model/boolean/*.cpp model/clearance/*.cpp model/kernels/*.cpp
  model/robot/*.cpp model/symmetry/*.cpp model/synthesis/*.cpp model/trajectory/*.cpp)
solidspec_group(formats formats/*.cpp formats/*/*.cpp)
solidspec_group(checks checks/*.cpp checks/brep/*.cpp checks/gate/*.cpp checks/solid/*.cpp)
solidspec_group(proofs proofs/*.cpp proofs/*/*.cpp)
solidspec_compile_by_folder(solidspec_tests)
if(SOLIDSPEC_BY_FOLDER)
  target_precompile_headers(solidspec_tests PRIVATE <catch2/catch.hpp> <nlohmann/json.hpp> ../cmake/precompiled.hpp)
  set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
endif()
# Beside the worker for curved solids.
set_target_properties(solidspec_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
catch_discover_tests(solidspec_tests)

add_test(NAME "the program judges the example" COMMAND solidspec check "${PROJECT_SOURCE_DIR}/examples/bracket.stl")
add_test(NAME "the z3 program agrees with every exported query" COMMAND "${PROJECT_SOURCE_DIR}/scripts/confirm-proofs" z3 60 $<TARGET_FILE:solidspec>)
set_tests_properties("the z3 program agrees with every exported query" PROPERTIES COST 500)
add_test(NAME "includes point down the layers" COMMAND "${PROJECT_SOURCE_DIR}/scripts/check-includes" "${PROJECT_SOURCE_DIR}")
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/upside_down/geometry/a.hpp" "#include \"spec/b.hpp\"\n")
add_test(NAME "an include that points up the layers is named"
  COMMAND "${PROJECT_SOURCE_DIR}/scripts/check-includes" "${CMAKE_CURRENT_BINARY_DIR}/upside_down")
set_tests_properties("an include that points up the layers is named" PROPERTIES
  PASS_REGULAR_EXPRESSION "geometry/a.hpp:1: geometry may not include spec/b.hpp")
add_test(NAME "the manual is right" COMMAND node --test "${CMAKE_CURRENT_SOURCE_DIR}/docs/docs.test.mjs")
add_test(NAME "the recipe for pytest works" COMMAND pytest-3 -q -p no:cacheprovider "${PROJECT_SOURCE_DIR}/examples/pytest")
set_tests_properties("the recipe for pytest works" PROPERTIES ENVIRONMENT "SOLIDSPEC=$<TARGET_FILE:solidspec>;PYTHONDONTWRITEBYTECODE=1")
# The cost makes these long ones start first.
set_tests_properties("the manual is right" PROPERTIES ENVIRONMENT SOLIDSPEC=$<TARGET_FILE:solidspec> COST 1000)

set(whole "${CMAKE_CURRENT_BINARY_DIR}/whole_report")
add_test(NAME "the whole report holds" COMMAND solidspec report --json "${whole}.json" --html "${whole}.html")
set_tests_properties("the whole report holds" PROPERTIES FIXTURES_SETUP whole_report COST 2000)
file(GLOB page_tests CONFIGURE_DEPENDS page/*.test.mjs)
foreach(file IN LISTS page_tests)
  get_filename_component(subject "${file}" NAME_WE)
  file(STRINGS "${file}" uses_whole REGEX wholeReport)
  foreach(browser IN ITEMS chromium firefox)
    set(name "the browser tests of ${subject} pass in ${browser}")
    add_test(NAME "${name}" COMMAND node --test "${file}")
    set_tests_properties("${name}" PROPERTIES COST 1000
      ENVIRONMENT "SOLIDSPEC=$<TARGET_FILE:solidspec>;BROWSER=${browser}")
    if(uses_whole)
      set_property(TEST "${name}" APPEND PROPERTY ENVIRONMENT "SOLIDSPEC_REPORT=${whole}")
      set_property(TEST "${name}" PROPERTY FIXTURES_REQUIRED whole_report)
    endif()
  endforeach()
endforeach()

# scripts/try-install builds the example as its own project. Here the compiler's warnings and clang-tidy reach it.
add_library(own_contract OBJECT ../examples/own-contract/tank.cpp)
solidspec_compile_options(own_contract)
target_compile_options(own_contract PRIVATE $<$<CONFIG:Release>:-O0>)
target_link_libraries(own_contract PRIVATE solidspec::contracts)

# Each specification passes, and with an argument has a fault that its campaign and its proof must both find.
foreach(example IN ITEMS nearest roster stack)
  add_executable(example_${example} ../examples/specifications/${example}.cpp)
  solidspec_compile_options(example_${example})
  target_compile_options(example_${example} PRIVATE $<$<CONFIG:Release>:-O0>)
  target_link_libraries(example_${example} PRIVATE solidspec::contracts)
  add_test(NAME "the example ${example} holds" COMMAND example_${example})
  add_test(NAME "the fault in the example ${example} is found twice" COMMAND example_${example} faulty)
  set_tests_properties("the fault in the example ${example} is found twice" PROPERTIES
    PASS_REGULAR_EXPRESSION "\n  falsified .*\n  refuted " FAIL_REGULAR_EXPRESSION "\n  unknown ")
endforeach()

add_test(NAME "an unsupported type gives one short message" COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/messages/check"
  "${CMAKE_CXX_COMPILER}" "-I${PROJECT_SOURCE_DIR}/contracts/include"
  "-I$<JOIN:$<TARGET_PROPERTY:Eigen3::Eigen,INTERFACE_INCLUDE_DIRECTORIES>,;-I>" COMMAND_EXPAND_LISTS)

# Every header of the first release, by the path that it had then.
file(STRINGS contracts/released_headers.txt released)
list(TRANSFORM released REPLACE .+ "#include <\\0>")
list(JOIN released "\n" released)
file(CONFIGURE OUTPUT released_headers.cpp CONTENT "${released}\n")
add_library(released_headers OBJECT "${CMAKE_CURRENT_BINARY_DIR}/released_headers.cpp")
target_compile_options(released_headers PRIVATE $<$<CONFIG:Release>:-O0>)
target_link_libraries(released_headers PRIVATE solidspec::contracts)

# Compiled here too, so that the compiler's warnings and clang-tidy reach it without Clang's runtime.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(fuzz_readers OBJECT ${fuzzers})
solidspec_compile_options(fuzz_readers)
target_compile_definitions(fuzz_readers PRIVATE SOLIDSPEC_READER="any")
target_link_libraries(fuzz_readers PRIVATE solidspec::formats)
