#include "model/product/piecewise.hpp"

#include <map>

#include "geometry/overlay/boundary_sum.hpp"
#include "geometry/search/box_clusters.hpp"
#include "model/boolean/booleans.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/parallel.hpp"

// Boundaries add up as the solids' indicator functions do. A sum that is a valid solid has winding numbers 0 and 1
// only.

namespace solidspec::product {
namespace {

using solid::Chain;
using solid::Operation;
using solid::Solid;

/// With fewer, one Boolean is as quick.
constexpr std::size_t fewest_pieces = 16;
/// The triangles of four blocks: the reference model is quickest for each on about so many.
constexpr std::size_t least_batch = 48;

/// The solid's triangles, in groups whose boxes lie apart.
std::vector<Chain> pieces_apart(const Solid& solid) {
  const solid::Surface& surface = solid.surface();
  DisjointSets joined(surface.vertices().size());
  for (std::size_t t = 0; t < surface.size(); ++t) {
    for (const VertexId v : surface.triangle(t)) joined.join(v, surface.triangle(t)[0]);
  }
  std::map<VertexId, std::size_t> numbers;
  std::vector<Chain> shells;
  std::vector<Box> boxes;
  for (std::size_t t = 0; t < surface.size(); ++t) {
    const std::size_t number = numbers.try_emplace(joined.find(surface.triangle(t)[0]), shells.size()).first->second;
    shells.resize(numbers.size());
    boxes.resize(numbers.size());
    shells[number].push_back(surface.triangle(t));
    for (const VertexId v : surface.triangle(t)) boxes[number].add(surface.vertices()[v]);
  }
  std::vector<Chain> pieces;
  for (const std::vector<std::uint32_t>& cluster : box_clusters(boxes)) {
    Chain& piece = pieces.emplace_back();
    for (const std::uint32_t i : cluster) piece.insert(piece.end(), shells[i].begin(), shells[i].end());
  }
  return pieces;
}

Solid excerpt_of(const Vertices& vertices, Chain triangles) {
  PointTable points;
  for (Triangle& t : triangles) {
    for (VertexId& v : t) v = points.add(FilteredPoint(vertices, v));
  }
  return Solid(solid::triangle_mesh(points.all(), triangles));
}

class BoundarySum {
 public:
  void add(const Vertices& vertices, std::span<const VertexId> corners, bool is_negated = false) {
    const std::vector<VertexId> ids = points_.add(vertices);
    for (std::size_t c = 0; c < corners.size(); c += 3)
      chain_.push_back(
          {ids[corners[c]], ids[corners[is_negated ? c + 2 : c + 1]], ids[corners[is_negated ? c + 1 : c + 2]]});
  }
  void add(const Solid& solid, bool is_negated = false) {
    add(solid.mesh().vertices, solid.surface().corners(), is_negated);
  }

  std::optional<Solid> if_valid() const {
    std::optional<solid::Mesh> mesh = solid::summed(points_, chain_);
    if (!mesh) return std::nullopt;
    const Solid solid(std::move(*mesh));
    return solid.is_valid() ? std::optional(solid) : std::nullopt;
  }

 private:
  PointTable points_;
  Chain chain_;
};

/// Tools that lie apart change the base each by itself, so the result is the base and the sum of their changes.
std::optional<Solid> in_batches(Operation operation, const Solid& base, const Solid& tools,
                                const std::vector<Chain>& pieces) {
  std::vector<Chain> batches(1);
  for (const Chain& piece : pieces) {
    if (batches.back().size() >= std::max(least_batch, base.surface().size())) batches.emplace_back();
    batches.back().insert(batches.back().end(), piece.begin(), piece.end());
  }
  if (batches.size() < 4) return std::nullopt;
  std::vector<std::vector<solid::Mesh>> results(batches.size());
  for_each_or_first_error(batches.size(), [&](std::size_t i) {
    results[i] = solid::reference_boolean(operation, base, excerpt_of(tools.mesh().vertices, batches[i]));
  });
  BoundarySum sum;
  for (std::size_t i = 0; i < results.size(); ++i) {
    for (const solid::Mesh& mesh : results[i]) sum.add(mesh.vertices, mesh.corners);
    if (i > 0) sum.add(base, true);
  }
  return sum.if_valid();
}

}  // namespace

std::optional<Solid> piecewise_boolean(Operation operation, const Solid& a, const Solid& b) {
  if (operation == Operation::intersect || std::max(a.surface().size(), b.surface().size()) < 4 * fewest_pieces)
    return std::nullopt;
  const std::vector<Chain> of_a = operation == Operation::unite ? pieces_apart(a) : std::vector<Chain>();
  const std::vector<Chain> of_b = pieces_apart(b);
  if (std::max(of_a.size(), of_b.size()) < fewest_pieces) return std::nullopt;
  // Solids that only touch are united, and cavities made, with no Boolean at all.
  BoundarySum sum;
  sum.add(a);
  sum.add(b, operation == Operation::subtract);
  if (std::optional<Solid> plain = sum.if_valid()) return plain;
  return of_a.size() > of_b.size() ? in_batches(operation, b, a, of_a) : in_batches(operation, a, b, of_b);
}

}  // namespace solidspec::product
