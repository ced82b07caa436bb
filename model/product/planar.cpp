#include "model/product/planar.hpp"

#include "model/boolean/booleans.hpp"
#include "model/product/fold.hpp"
#include "model/product/piecewise.hpp"

namespace solidspec::product {
namespace {

using solid::Operation;
using solid::Solid;
using Solids = std::vector<Solid>;

/// The bounds are those of the nearest doubles, and rounding keeps order, so a gap between them is a true gap.
bool are_apart(const Solid& a, const Solid& b) { return !a.mesh().vertices.bounds().meets(b.mesh().vertices.bounds()); }

Solid solid_of(const Leaf& leaf) { return Solid(mesh_of(leaf.exact)); }

Solid combined(Operation operation, const Solids& solids, const BinaryBoolean& boolean) {
  if (operation == Operation::unite) return united(solids, boolean);
  Solid result = solids[0];
  Solids others(solids.begin() + 1, solids.end());
  if (operation == Operation::subtract) {
    std::erase_if(others, [&](const Solid& other) { return are_apart(result, other); });
    return others.empty() ? result : boolean(operation, result, united(others, boolean));
  }
  for (const Solid& other : others) result = are_apart(result, other) ? Solid() : boolean(operation, result, other);
  return result;
}

}  // namespace

Solid exact_boolean(Operation operation, const Solid& a, const Solid& b) {
  if (std::optional<Solid> made = piecewise_boolean(operation, a, b)) return *made;
  return Solid(solid::joined(solid::reference_boolean(operation, a, b)));
}

Solid united(std::span<const Solid> solids, const BinaryBoolean& boolean) {
  // Solids that are apart are one operand as they stand, so a thousand holes cost one Boolean.
  std::vector<Solids> layers;
  for (const Solid& solid : solids) {
    if (solid.is_empty()) continue;
    const auto has_room = [&](const Solids& layer) {
      return std::ranges::all_of(layer, [&](const Solid& other) { return are_apart(solid, other); });
    };
    const auto layer = std::ranges::find_if(layers, has_room);
    (layer == layers.end() ? layers.emplace_back() : *layer).push_back(solid);
  }
  Solids round;
  for (const Solids& layer : layers) {
    std::vector<solid::Mesh> meshes(layer.size());
    std::ranges::transform(layer, meshes.begin(), &Solid::mesh);
    round.push_back(layer.size() == 1 ? layer[0] : Solid(solid::joined(meshes)));
  }
  while (round.size() > 1) {
    for (std::size_t i = 0; i < round.size(); i += 2)
      round[i / 2] = i + 1 < round.size() ? boolean(Operation::unite, round[i], round[i + 1]) : round[i];
    round.resize((round.size() + 1) / 2);
  }
  return round.empty() ? Solid() : round[0];
}

solid::Mesh mesh_of(const Primitive<Rational>& primitive) {
  const Dimensions<Rational>& size = primitive.size;
  std::vector<std::array<Rational, 2>> outline{{0, 0}, {size.width, 0}, {size.top, size.height}, {0, size.height}};
  if (size.top == 0) outline.pop_back();
  const ExactPoint centre = ExactPoint{size.width, size.depth, size.height} / 2;
  std::vector<ExactPoint> points;
  for (const Rational& y : {Rational(0), size.depth}) {
    for (const auto& [x, z] : outline) points.push_back(primitive.placement(ExactPoint{x, y, z} - centre));
  }
  const auto n = static_cast<VertexId>(outline.size());
  std::vector<Triangle> triangles;
  for (VertexId i = 0; i < n; ++i) {
    const VertexId j = (i + 1) % n;
    triangles.insert(triangles.end(), {{i, n + i, n + j}, {i, n + j, j}});
    if (i >= 2) triangles.insert(triangles.end(), {{0, i - 1, i}, {n, n + i, n + i - 1}});
  }
  return solid::triangle_mesh(points, triangles);
}

Solid evaluate_planar(const Part& part, const BinaryBoolean& boolean) {
  const auto combine = [&](Operation operation, const Solids& solids) { return combined(operation, solids, boolean); };
  return Fold<Solid>::evaluate(part, {solid_of, combine});
}

Solid evaluate_literally(const Part& part, const BinaryBoolean& boolean) {
  const auto combine = [&](Operation operation, const Solids& solids) {
    Solid result = solids[0];
    for (const Solid& other : std::span(solids).subspan(1)) result = boolean(operation, result, other);
    return result;
  };
  return Fold<Solid>::evaluate(part, {solid_of, combine, false});
}

}  // namespace solidspec::product
