add_executable(cgal_check cgal_check.cpp)
solidspec_compile_options(cgal_check)
target_link_libraries(cgal_check PRIVATE cgal_referee)

add_library(bench_process STATIC process.cpp)
solidspec_compile_options(bench_process)
target_link_libraries(bench_process PUBLIC test_support)

add_custom_target(benchmarks)
foreach(name IN ITEMS assembly booleans check formats mating operations robots scaling step trajectories walls)
  add_executable(bench_${name} ${name}.cpp)
  solidspec_compile_options(bench_${name})
  target_link_libraries(bench_${name} PRIVATE bench_process)
  target_compile_definitions(bench_${name} PRIVATE
    SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>" SOLIDSPEC_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
  add_dependencies(bench_${name} solidspec)
  add_dependencies(benchmarks bench_${name})
endforeach()

target_link_libraries(bench_booleans PRIVATE cgal_corefine)
target_link_libraries(bench_robots PRIVATE PkgConfig::KDL)

# Not by pkg-config, whose flags for FCL ask for C++11.
find_library(FCL_LIBRARY fcl REQUIRED)
target_sources(bench_trajectories PRIVATE fcl_sampler.cpp)
target_link_libraries(bench_trajectories PRIVATE "${FCL_LIBRARY}" ccd)

target_link_libraries(bench_check PRIVATE cgal_referee)
target_compile_definitions(bench_check PRIVATE CGAL_PROGRAM="$<TARGET_FILE:cgal_check>")
add_dependencies(bench_check cgal_check)

target_include_directories(bench_assembly SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_libraries(bench_assembly PRIVATE TKSTEP TKXSBase TKTopAlgo TKBRep TKMath TKernel)

target_include_directories(bench_step SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_libraries(bench_step PRIVATE TKSTEP TKXSBase TKBO TKTopAlgo TKBRep TKG3d TKMath TKernel)
