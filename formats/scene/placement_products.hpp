#pragma once

#include <string>
#include <vector>

#include "geometry/affine_map.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::formats {

/// Multiplies nested placements. Exact numbers grow with each level, so very long ones are rounded to doubles.
class PlacementProducts {
 public:
  /// Throws InputError, which starts with `place()`, if rounding would overflow or change the sense.
  AffineMap of(const AffineMap& outer, const AffineMap& inner, FunctionRef<std::string()> place);

  /// Says so if any product was rounded.
  void add_note(std::vector<std::string>& notes) const;

 private:
  bool has_rounded_ = false;
};

}  // namespace solidspec::formats
