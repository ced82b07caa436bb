#include "spec/solid/solid.hpp"

#include <map>

#include "geometry/mesh/volume.hpp"
#include "geometry/point_table.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "spec/solid/mesh_clauses.hpp"

namespace solidspec::solid {

Solid::Solid(Mesh mesh, const MeshOptions& options)
    : Polyhedron(std::move(mesh), options),
      verdicts_(std::make_shared<const std::vector<vdm::Verdict>>(judge(examination(), options.profile))) {}

std::size_t count_objects(const Solid& solid) {
  if (solid.examination().topology.shell_count == 1) return 1;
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
