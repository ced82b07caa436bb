#pragma once

#include <string>

namespace solidspec {

/// Of a file that is beside the program, or else where the program's installation puts it.
std::string companion_path(const std::string& file);

/// What the function `solidspec_module` of solidspec-NAME.so gives. Throws Undecided.
const void* load_module(const std::string& name);

}  // namespace solidspec
