#include "geometry/mesh/genus.hpp"

#include <algorithm>

namespace solidspec::solid {
namespace {

bool has_repeats(std::vector<std::uint32_t> ids) {
  std::ranges::sort(ids);
  return std::ranges::adjacent_find(ids) != ids.end();
}

/// V − E + F of a closed mesh. None if a facet comes back to a vertex, and so is no disc.
std::optional<std::int64_t> euler_characteristic(const Surface& surface) {
  const Mesh& mesh = surface.mesh();
  if (std::ranges::none_of(surface.flaws(), [](const FacetFlaws& flaws) { return flaws.repeated.has_value(); })) {
    return static_cast<std::int64_t>(mesh.vertices.size() + mesh.facet_count()) -
           static_cast<std::int64_t>(mesh.corners.size() / 2);
  }
  // Facets that have collapsed are in no shell, nor are vertices that only they use.
  std::vector<bool> is_used(mesh.vertices.size());
  std::vector<VertexId> scratch;
  std::int64_t facets = 0;
  std::int64_t corners = 0;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const auto outline = mesh.outline(f, scratch);
    if (outline.size() > 3 && has_repeats({outline.begin(), outline.end()})) return std::nullopt;
    for (const VertexId v : outline) is_used[v] = true;
    facets += outline.empty() ? 0 : 1;
    corners += std::ssize(outline);
  }
  return std::count(is_used.begin(), is_used.end(), true) - corners / 2 + facets;
}

}  // namespace

std::optional<std::uint64_t> total_genus(const Surface& surface, const Topology& topology, bool may_touch) {
  if (!topology.odd_edges.empty() || (!may_touch && !topology.pinched.empty())) return std::nullopt;
  auto characteristic = euler_characteristic(surface);
  if (!characteristic) return std::nullopt;
  for (const PinchedVertex& pinched : topology.pinched) {
    std::vector<std::uint32_t> shells;
    shells.reserve(pinched.fans.size());
    for (const auto& fan : pinched.fans) shells.push_back(topology.shell_of[fan.front()]);
    if (has_repeats(shells)) return std::nullopt;
    *characteristic += std::ssize(shells) - 1;
  }
  return static_cast<std::uint64_t>(static_cast<std::int64_t>(topology.shell_count) - *characteristic / 2);
}

}  // namespace solidspec::solid
