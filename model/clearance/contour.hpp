#pragma once

#include "model/clearance/field.hpp"

namespace solidspec::clearance {

constexpr std::size_t most_cells = 12'000'000;

struct Accuracy {
  double deflection;
  double of_volume = 1;  ///< As a share of it.
};

/// The boundary of the obstacle, as a manifold that does not touch itself. Every seed must lie on it; they
/// reveal what is too slender for a coarse cell to notice. None if that takes too many cells, or too fine ones.
std::optional<solid::Mesh> contoured(const Field& field, const std::vector<Vec3>& seeds, const Accuracy& accuracy);

}  // namespace solidspec::clearance
