#pragma once

#include "formats/product/product_file.hpp"
#include "formats/scene/scene_solid.hpp"

namespace solidspec::checks {

/// A mesh or a product, as one solid.
struct Operand {
  solid::Solid solid = solid::Solid();
  std::optional<product::Part> part = {};
  double deflection = 0;  ///< If it is curved, `solid` has its facets.
  std::vector<std::string> notes = {};
  std::optional<formats::StandardUnit> unit = {};  ///< If its format has one.
};

/// An empty path stands for the empty solid. Throws InputError.
Operand read_operand(const std::string& path, const product::EvaluationOptions& options,
                     formats::Overlaps overlaps = formats::Overlaps::united);

}  // namespace solidspec::checks
