#include "solidspec/spec/solid/solid.hpp"

#include <map>

#include "solidspec/spec/geometry/point_table.hpp"
#include "solidspec/spec/solid/examine/volume.hpp"
#include "solidspec/spec/solid/mesh_clauses.hpp"
#include "solidspec/spec/support/disjoint_sets.hpp"

namespace solidspec::solid {

Solid::Data::Data(Mesh given, const MeshOptions& options)
    : mesh(std::move(given)), examination(mesh, options), verdicts(judge(examination, options.profile)) {}

Solid::Solid(Mesh mesh, const MeshOptions& options) : data_(std::make_shared<const Data>(std::move(mesh), options)) {}

std::size_t count_objects(const Solid& solid) {
  const Surface& surface = solid.surface();
  DisjointSets parts(surface.vertices().size());
  for (std::size_t t = 0; t < surface.size(); ++t) {
    for (const VertexId v : surface.triangle(t)) parts.join(v, surface.triangle(t)[0]);
  }
  std::map<VertexId, std::uint32_t> numbers;
  const auto number = [&](std::size_t t) {
    return numbers.try_emplace(parts.find(surface.triangle(t)[0]), numbers.size()).first->second;
  };
  for (std::size_t t = 0; t < surface.size(); ++t) number(t);
  // The other parts of the boundary are cavities.
  const std::vector<Rational> volumes = signed_volumes(surface, Groups(surface.size(), numbers.size(), number));
  return static_cast<std::size_t>(std::ranges::count(volumes, 1, &Rational::sign));
}

Mesh joined(std::span<const Mesh> meshes) {
  if (meshes.size() == 1) return meshes[0];
  Mesh all;
  PointTable points;
  std::vector<VertexId> corners;
  for (const Mesh& mesh : meshes) {
    const std::vector<VertexId> ids = points.add(mesh.vertices);
    for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
      corners.clear();
      for (const VertexId v : mesh.facet(f)) corners.push_back(ids[v]);
      all.add_facet(corners);
    }
  }
  all.vertices = Vertices(points.all());
  return all;
}

}  // namespace solidspec::solid
