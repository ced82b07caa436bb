#pragma once

#include "formats/product/product_file.hpp"

namespace solidspec::checks {

/// A mesh or a product, as one solid.
struct Operand {
  solid::Solid solid = solid::Solid();
  std::optional<product::Part> part = {};
  double deflection = 0;  ///< If it is curved, `solid` has its facets.
  std::vector<std::string> notes = {};
};

/// An empty path stands for the empty solid. Throws InputError.
Operand read_operand(const std::string& path, const product::EvaluationOptions& options);

}  // namespace solidspec::checks
