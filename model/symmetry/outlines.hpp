#pragma once

#include "spec/assembly/object.hpp"

namespace solidspec::symmetry {

/// The features along one closed border of a flat feature.
struct Ring {
  bool is_outer;
  std::vector<std::size_t> neighbours;  ///< In order, each once.
};

/// The outline of each flat feature. A curved one has none.
std::vector<std::vector<Ring>> rings_of(const assembly::Features& features);

/// Whether a flat feature cannot lie on a floor, because that has walls all round and is too small. `walled` is as
/// `connectives_of` gives it for the floor.
bool is_too_large_for(const assembly::Feature& face, const assembly::Feature& floor,
                      const std::vector<assembly::Connective>& walled, double tolerance);

}  // namespace solidspec::symmetry
