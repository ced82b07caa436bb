#pragma once

#include "spec/symmetry/surface.hpp"

// Motions between sets of surfaces (Liu and Popplestone, sections 4.3, 5.2 and 6.3).

namespace solidspec::symmetry {

/// What a thread looks like from its other end. Table 1 takes it to differ; that of a bolt or a nut does not.
enum class Threads : std::uint8_t { leaning, reversible };

/// Equation 1: the motions that take one surface onto the other.
Coset carrying(const Surface& from, const Surface& to, const Slack& slack, Threads threads = Threads::leaning);

/// The motions that take the union of some surfaces onto that of others, in any order. With `keeps_first`, the first
/// goes to the first.
Coset carrying(std::vector<Surface> from, std::vector<Surface> to, const Slack& slack, Threads threads,
               bool keeps_first);

/// The group of a compound feature, with the symmetries that exchange its parts.
inline Coset group_of(const std::vector<Surface>& compound, const Slack& slack, Threads threads = Threads::leaning) {
  return carrying(compound, compound, slack, threads, false);
}

Congruence congruence_of(const Surface& a, const Surface& b, const Slack& slack);

}  // namespace solidspec::symmetry
