#pragma once

#include "spec/cell/description.hpp"

namespace solidspec::formats {

inline constexpr std::string_view cell_format = "solidspec-cell";
constexpr std::int64_t cell_version = 1;

constexpr std::size_t largest_cell_file = std::size_t{8} << 20U;
constexpr std::size_t most_cell_items = 1000;    ///< Fixtures and parts together.
constexpr std::size_t most_cell_steps = 10'000;  ///< And as many contacts.

struct LengthUnit {
  std::string_view name;
  double metres;
};

inline constexpr std::array cell_units{LengthUnit{"m", 1},     LengthUnit{"cm", 0.01},   LengthUnit{"mm", 0.001},
                                       LengthUnit{"um", 1e-6}, LengthUnit{"in", 0.0254}, LengthUnit{"ft", 0.3048}};

/// Whether the content is a cell, whatever the file's name.
bool looks_like_cell(std::string_view bytes);
/// Whether a file with the extension is meant for one of ours. Crystallographers have it too.
bool may_be_cell(std::string_view bytes);

/// Throws InputError with the line. The names of links and joints are not looked up.
cell::Description parse_cell(std::string_view bytes);

/// A file that `parse_cell` reads as the same description, but for the lines.
std::string cell_text(const cell::Description& description);

}  // namespace solidspec::formats
