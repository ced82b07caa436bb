#pragma once

#include <string>
#include <vector>

#include "geometry/overlay/band.hpp"

namespace solidspec::solid {

/// Wide enough for right answers that were rounded to single precision.
double default_tolerance(std::span<const Polyhedron> operands);

struct DefaultTolerance {
  double distance = 0;
  std::vector<std::string> notes = {};
  std::vector<double> narrower = {};  ///< Those to fall back on, if few digits have widened it.
};

/// The same, widened by what writing the meshes with few decimal digits may have moved them.
DefaultTolerance default_tolerance(std::span<const Polyhedron> operands, const Vertices& result);

/// What to do where `doubt_about` finds that the check is empty: a clause that names a tolerance with which it is not.
std::string tolerance_advice(std::span<const Polyhedron> operands, const Vertices& result);

struct Doubt {
  std::string reason;
  /// Always for the default. A tolerance that the user chose may hide some of the operands, but not all.
  bool empties_the_check;
};

/// Why a result that is right outside this band may still be badly wrong, if it may. Operands that are rounded results
/// `may_have_flakes`, shells that only rounding left; then the default too may hide shells, but no whole operand.
std::optional<Doubt> doubt_about(const Band& band, std::span<const Polyhedron> operands, bool is_default,
                                 bool may_have_flakes = false);

}  // namespace solidspec::solid
