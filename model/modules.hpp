#pragma once

#include <string>

namespace solidspec {

/// What the function `solidspec_module` of solidspec-NAME.so gives. The module is beside the program, or where the
/// program's installation puts it. Throws std::runtime_error.
const void* load_module(const std::string& name);

}  // namespace solidspec
