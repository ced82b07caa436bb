#pragma once

#include <string_view>

#include "spec/robot/semantics.hpp"

namespace solidspec::formats {

/// Reads MoveIt's Semantic Robot Description Format. No name is looked up. Throws InputError.
robot::Semantics parse_srdf(std::string_view bytes);

}  // namespace solidspec::formats
