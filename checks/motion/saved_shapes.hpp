#pragma once

#include "solidspec/files/record_json.hpp"
#include "spec/motion/structure.hpp"

// A shape in a saved case: {"cube": ...}, {"cylinder": ...}, {"cone": ...}, or {"operation": ..., "left": ...,
// "right": ...}. A number, with which older cases name their shape, stands for the unit cube.

namespace solidspec::formats {

template <>
Json to_json(const motion::Shape& value);

template <>
void JsonPlace::read(motion::Shape& value) const;

}  // namespace solidspec::formats
