#pragma once

#include "model/design/derive.hpp"

namespace solidspec::formats {

/// Throws InputError.
design::Renaming read_renaming(const std::string& path);

}  // namespace solidspec::formats
