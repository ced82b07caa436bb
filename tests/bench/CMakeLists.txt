add_executable(cgal_check cgal_check.cpp)
solidspec_compile_options(cgal_check)
target_link_libraries(cgal_check PRIVATE cgal_referee)

add_executable(bench_check check.cpp process.cpp)
solidspec_compile_options(bench_check)
target_link_libraries(bench_check PRIVATE test_support)
target_compile_definitions(bench_check PRIVATE
  SOLIDSPEC_PROGRAM="$<TARGET_FILE:solidspec>" CGAL_PROGRAM="$<TARGET_FILE:cgal_check>")
add_dependencies(bench_check solidspec cgal_check)
