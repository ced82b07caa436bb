add_executable(cgal_check cgal_check.cpp)
solidspec_compile_options(cgal_check)
target_link_libraries(cgal_check PRIVATE cgal_referee)

add_library(bench_process STATIC process.cpp)
solidspec_compile_options(bench_process)
target_link_libraries(bench_process PUBLIC test_support)

foreach(name IN ITEMS check booleans)
  add_executable(bench_${name} ${name}.cpp)
  solidspec_compile_options(bench_${name})
  target_link_libraries(bench_${name} PRIVATE bench_process cgal_referee)
  target_compile_definitions(bench_${name} PRIVATE
    SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>" CGAL_PROGRAM="$<TARGET_FILE:cgal_check>")
  add_dependencies(bench_${name} solidspec cgal_check)
endforeach()
target_compile_definitions(bench_booleans PRIVATE SOLIDSPEC_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")

add_executable(bench_assembly assembly.cpp)
solidspec_compile_options(bench_assembly)
target_include_directories(bench_assembly SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_libraries(bench_assembly PRIVATE bench_process TKSTEP TKXSBase TKTopAlgo TKBRep TKMath TKernel)
target_compile_definitions(bench_assembly PRIVATE SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>")
add_dependencies(bench_assembly solidspec)

add_executable(bench_step step.cpp)
solidspec_compile_options(bench_step)
target_include_directories(bench_step SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_libraries(bench_step PRIVATE bench_process TKSTEP TKXSBase TKBO TKTopAlgo TKBRep TKG3d TKMath TKernel)
target_compile_definitions(bench_step PRIVATE SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>")
add_dependencies(bench_step solidspec)

add_executable(bench_operations operations.cpp)
solidspec_compile_options(bench_operations)
target_link_libraries(bench_operations PRIVATE bench_process)
target_compile_definitions(bench_operations PRIVATE
  SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>" SOLIDSPEC_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
add_dependencies(bench_operations solidspec)

add_executable(bench_formats formats.cpp)
solidspec_compile_options(bench_formats)
target_link_libraries(bench_formats PRIVATE bench_process)
target_compile_definitions(bench_formats PRIVATE SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>")
add_dependencies(bench_formats solidspec)

add_executable(bench_mating mating.cpp)
solidspec_compile_options(bench_mating)
target_link_libraries(bench_mating PRIVATE bench_process)
target_compile_definitions(bench_mating PRIVATE SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>")
add_dependencies(bench_mating solidspec)

add_executable(bench_robots robots.cpp)
solidspec_compile_options(bench_robots)
target_link_libraries(bench_robots PRIVATE solidspec::checks PkgConfig::KDL)

add_executable(bench_scaling scaling.cpp)
solidspec_compile_options(bench_scaling)
target_link_libraries(bench_scaling PRIVATE bench_process)
target_compile_definitions(bench_scaling PRIVATE
  SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>" SOLIDSPEC_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
add_dependencies(bench_scaling solidspec)

add_executable(bench_walls walls.cpp)
solidspec_compile_options(bench_walls)
target_link_libraries(bench_walls PRIVATE bench_process)
target_compile_definitions(bench_walls PRIVATE SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>")
add_dependencies(bench_walls solidspec)
