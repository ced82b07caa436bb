solidspec_layer(model)
target_link_libraries(solidspec_model PUBLIC solidspec::spec PRIVATE FastFloat::fast_float)
