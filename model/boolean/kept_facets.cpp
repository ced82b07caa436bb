#include "model/boolean/kept_facets.hpp"

#include "model/boolean/facet_sides.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"

namespace solidspec::solid {
namespace {

/// Where a facet lies in the other operand. On its boundary, the two face the same way or opposite ways.
enum class Lying : std::uint8_t { unknown, without, within, alike, opposed };

/// Turns a facet about one of its edges, towards its front, until it meets a facet of the other operand on that edge.
/// The planes are taken from the parents, whose corners are simpler numbers.
Lying lying_among(const FacetSide& own, std::span<const FacetSide> others, std::span<const Corefinement::Facet> facets,
                  const Vertices& points) {
  const auto height = [&](const FacetSide& base, const FacetSide& of) {
    const Triangle& plane = facets[base.facet].parent;
    return points.orientation(plane[0], plane[1], plane[2], of.apex);
  };
  const auto runs_alike = [&](const FacetSide& other) { return other.from == own.from; };
  const auto faces_alike = [&](const FacetSide& other) {
    const std::size_t axis = points.facing_axis(facets[own.facet].parent).value_or(0);
    const auto turn = [&](const Triangle& t) { return points.orientation_2d(t[0], t[1], t[2], axis); };
    return turn(facets[own.facet].parent) == turn(facets[other.facet].parent);
  };
  const FacetSide* first = others.data();
  int first_height = -2;
  for (const FacetSide& other : others) {
    // Those in front come first, then one that continues the facet's plane, then those behind.
    const int its_height = height(own, other);
    if (its_height == 0 && faces_alike(other) == runs_alike(other))
      return runs_alike(other) ? Lying::alike : Lying::opposed;
    if (its_height > first_height ||
        (its_height == first_height && (height(*first, other) < 0) == runs_alike(*first))) {
      first = &other;
      first_height = its_height;
    }
  }
  // A facet that runs the edge the same way has its front the same way round, and so is met from behind.
  return runs_alike(*first) ? Lying::within : Lying::without;
}

/// Of two facets in one place, that of the first operand is taken.
bool is_kept(Operation operation, bool is_of_first, Lying lying) {
  switch (operation) {
    case Operation::unite:
      return lying == Lying::without || (is_of_first && lying == Lying::alike);
    case Operation::intersect:
      return lying == Lying::within || (is_of_first && lying == Lying::alike);
    case Operation::subtract:
      break;
  }
  return is_of_first ? lying == Lying::without || lying == Lying::opposed : lying == Lying::within;
}

}  // namespace

std::vector<Corefinement::Facet> kept_facets(Operation operation, const Corefinement& cut, const Vertices& points) {
  std::vector<Corefinement::Facet> facets = cut.facets[0];
  facets.insert(facets.end(), cut.facets[1].begin(), cut.facets[1].end());
  const auto is_of_first = [&](std::uint32_t facet) { return facet < cut.facets[0].size(); };
  const std::vector<FacetSide> sides = sorted_sides(facets);

  // A patch ends at the edges that the other operand has too, so all its facets lie alike.
  DisjointSets patches(facets.size());
  std::vector<std::array<std::span<const FacetSide>, 2>> common_edges;
  for_each_run(sides, &FacetSide::edge, [&](std::span<const FacetSide> run) {
    const auto count = static_cast<std::size_t>(std::ranges::count_if(run, is_of_first, &FacetSide::facet));
    if (count > 0 && count < run.size()) {
      common_edges.push_back({run.first(count), run.subspan(count)});
    } else if (run.size() == 2) {
      patches.join(run[0].facet, run[1].facet);
    }
  });
  std::vector<Lying> lyings(facets.size(), Lying::unknown);
  for (const auto& on_edge : common_edges) {
    for (const std::size_t operand : {0U, 1U}) {
      for (const FacetSide& side : on_edge[operand]) {
        Lying& lying = lyings[patches.find(side.facet)];
        if (lying == Lying::unknown) lying = lying_among(side, on_edge[1 - operand], facets, points);
      }
    }
  }

  std::vector<Corefinement::Facet> kept;
  for (std::uint32_t f = 0; f < facets.size(); ++f) {
    auto [corners, parent] = facets[f];
    Lying& lying = lyings[patches.find(f)];
    if (lying == Lying::unknown) {
      const ExactPoint inner = points.exact(corners[0]) / 2 + (points.exact(corners[1]) + points.exact(corners[2])) / 4;
      lying = cut.contains(is_of_first(f) ? 1 : 0, inner) ? Lying::within : Lying::without;
    }
    if (!is_kept(operation, is_of_first(f), lying)) continue;
    if (operation == Operation::subtract && !is_of_first(f)) {
      std::swap(corners[1], corners[2]);
      std::swap(parent[1], parent[2]);
    }
    kept.push_back({corners, parent});
  }
  return kept;
}

}  // namespace solidspec::solid
