#pragma once

#include "spec/cell/description.hpp"

namespace solidspec::formats {

constexpr std::int64_t cell_version = 1;

/// Throws InputError with the line. The names of links and joints are not looked up.
cell::Description parse_cell(std::string_view bytes);

/// A file that `parse_cell` reads as the same description, but for the lines.
std::string cell_text(const cell::Description& description);

}  // namespace solidspec::formats
