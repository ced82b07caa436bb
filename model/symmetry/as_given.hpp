#pragma once

#include "model/symmetry/fits.hpp"

namespace solidspec::symmetry {

/// Whether the parts are assembled where they are: each touches the base, or a part that does, and none interferes.
struct AsGiven {
  enum class Outcome : std::uint8_t { assembled, not_assembled, undecided };

  Outcome outcome = Outcome::not_assembled;
  std::vector<Fit> fits = {};  ///< If they are: of each part but the base.
  bool is_by_areas = true;     ///< None hangs on a line or a point alone.
  std::set<std::size_t> on_free_forms =
      {};  ///< The parts that share an area with the base on a surface without a group.
};

/// The base is the last.
AsGiven as_given(std::span<const PreparedPart> parts, double tolerance, double play);

}  // namespace solidspec::symmetry
