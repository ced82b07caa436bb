#pragma once

#include <cstdint>
#include <optional>

#include "geometry/mesh/surface.hpp"
#include "geometry/mesh/topology.hpp"

namespace solidspec::solid {

/// The number of handles, summed over the shells, by Euler's formula. None unless every shell is a closed, oriented
/// manifold. Different shells may share a vertex if they `may_touch`.
std::optional<std::uint64_t> total_genus(const Surface& surface, const Topology& topology, bool may_touch);

}  // namespace solidspec::solid
