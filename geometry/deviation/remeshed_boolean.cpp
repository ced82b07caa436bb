#include "geometry/deviation/remeshed_boolean.hpp"

#include "geometry/deviation/farthest.hpp"
#include "geometry/deviation/pockets.hpp"
#include "geometry/deviation/side.hpp"

namespace solidspec::deviation {

bool is_right_beyond(solid::Operation operation, std::span<const solid::Polyhedron> operands,
                     const solid::Polyhedron& result, double tolerance, std::size_t budget) {
  std::vector<solid::Polyhedron> meshes(operands.begin(), operands.end());
  meshes.push_back(result);
  const UnitFrame frame(meshes);
  const double depth = std::min(tolerance * frame.scale(), 8.0) - 2 * rounding;
  if (depth <= 0) return false;

  std::vector<TileTree> trees;
  std::vector<Vec3> points;
  solid::Chain boundaries;
  for (const solid::Polyhedron& mesh : meshes) {
    const std::vector<Vec3> own = frame.places(mesh.mesh().vertices);
    const solid::Chain triangles = facet_triangles(mesh).triangles;
    trees.emplace_back(own, triangles);
    if (trees.size() == meshes.size()) break;
    const auto first = static_cast<VertexId>(points.size());
    for (const Triangle& t : triangles) boundaries.push_back({first + t[0], first + t[1], first + t[2]});
    points.insert(points.end(), own.begin(), own.end());
  }
  const TileTree band(points, boundaries);
  const TileTree& given = trees.back();
  double stray = 0;
  if (!given.empty()) {
    if (band.empty()) return false;
    const FarPoint sample = farthest_sample(given, band);
    if (sample.distance > depth) return false;
    stray = farthest_point(given, band, rim_of(points, boundaries), sample, {depth, 2 * sample.distance, budget}).upper;
    if (stray > depth) return false;
  }
  const ClosedPair pair{band, boundaries, false, given, std::span(trees).first(operands.size()), operation};
  const PocketSearch search = search_beyond(pair, stray, depth, budget);
  return !search.difference && !search.gave_up;
}

}  // namespace solidspec::deviation
