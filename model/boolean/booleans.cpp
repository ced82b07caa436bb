#include "model/boolean/booleans.hpp"

#include <bit>

#include "geometry/point_table.hpp"
#include "model/boolean/facet_sides.hpp"
#include "model/boolean/kept_facets.hpp"
#include "model/boolean/merged_facets.hpp"
#include "model/boolean/pieces.hpp"
#include "model/kernels/cgal/nef.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"

namespace solidspec::solid {
namespace {

/// Each layer of one operand is corefined with each of the other.
constexpr int most_layers = 8;

/// Shells that share a vertex go into different layers. There is no answer if too many do.
std::optional<std::vector<Layer>> layers_of(const Solid& solid, const std::vector<VertexId>& ids) {
  Layer all(solid.surface().size());
  for (std::size_t t = 0; t < all.size(); ++t) {
    for (std::size_t i = 0; i < 3; ++i) all[t][i] = ids[solid.surface().triangle(t)[i]];
  }
  const Topology& topology = solid.examination().topology;
  if (topology.odd_edges.empty() && topology.pinched.empty()) return std::vector<Layer>(all.empty() ? 0 : 1, all);

  std::vector<Corefinement::Facet> facets;
  facets.reserve(all.size());
  for (std::size_t t = 0; t < all.size(); ++t) facets.push_back({solid.surface().triangle(t), {}});
  DisjointSets joined(all.size());
  for_each_run(sorted_sides(facets), &FacetSide::edge, [&](std::span<const FacetSide> run) {
    if (run.size() == 2) joined.join(run[0].facet, run[1].facet);
  });
  const Groups shells(all.size(), all.size(), [&](std::size_t t) { return joined.find(static_cast<TriangleId>(t)); });
  std::vector<Layer> layers;
  std::vector<unsigned> layers_at(ids.size());  // By vertex, as bits.
  for (std::size_t shell = 0; shell < shells.size(); ++shell) {
    unsigned taken = 0;
    for (const TriangleId t : shells[shell]) {
      for (const VertexId v : facets[t].corners) taken |= layers_at[v];
    }
    const int layer = std::countr_one(taken);
    if (layer == most_layers) return std::nullopt;
    if (layer == std::ssize(layers)) layers.emplace_back();
    for (const TriangleId t : shells[shell]) {
      for (const VertexId v : facets[t].corners) layers_at[v] |= 1U << layer;
      layers[static_cast<std::size_t>(layer)].push_back(all[t]);
    }
  }
  return layers;
}

}  // namespace

std::optional<std::vector<Mesh>> boolean_by_corefinement(Operation operation, const Solid& a, const Solid& b) {
  PointTable table;
  std::array<std::vector<Layer>, 2> operands;
  for (const std::size_t operand : {0U, 1U}) {
    const Solid& solid = operand == 0 ? a : b;
    // CGAL checks none of its preconditions in a release build.
    if (!solid.is_valid() || solid.examination().intersections.has_touches) return std::nullopt;
    auto layers = layers_of(solid, table.add(solid.mesh().vertices));
    if (!layers) return std::nullopt;
    operands[operand] = std::move(*layers);
  }
  const auto cut = corefined(
      operands, [&](VertexId v) { return table[v]; },
      [&](ExactPoint p) { return table.add(FilteredPoint(std::move(p))); });
  if (!cut) return std::nullopt;
  const Vertices points(table.all());
  auto triangles = merged_facets(kept_facets(operation, *cut, points), points);
  if (!triangles) return std::nullopt;
  return pieces_in_order(points, std::move(*triangles));
}

std::vector<Mesh> boolean_by_nef(Operation operation, const Solid& a, const Solid& b) {
  return nef_boolean(operation, {a.mesh().vertices, a.surface().corners()}, {b.mesh().vertices, b.surface().corners()});
}

std::vector<Mesh> reference_boolean(Operation operation, const Solid& a, const Solid& b) {
  try {
    if (auto objects = boolean_by_corefinement(operation, a, b)) return std::move(*objects);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): CGAL has declined, so the slow way remains.
  }
  return boolean_by_nef(operation, a, b);
}

}  // namespace solidspec::solid
