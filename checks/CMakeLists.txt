solidspec_layer(checks)
target_link_libraries(solidspec_checks PUBLIC solidspec::model)

find_package(rapidcheck REQUIRED)
target_link_libraries(solidspec_checks PUBLIC rapidcheck)
