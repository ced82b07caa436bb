#pragma once

#include "spec/synthesis/design.hpp"

// Design files. Both functions throw an InputError that names the file and the line.

namespace solidspec::formats {

/// With Bond and Punch. Every component is known, and has the terminals of its definition.
synthesis::Program read_design(const std::string& path);

/// The same for a text, which cannot include files.
synthesis::Program parse_design(std::string_view text);

}  // namespace solidspec::formats
