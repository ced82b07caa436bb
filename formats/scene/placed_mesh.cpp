#include <algorithm>

#include <fmt/core.h>

#include "formats/scene/scene.hpp"
#include "geometry/mesh/surface.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::formats {
namespace {

using solid::Mesh;

/// Facets that cannot be cut stay as they are, to be found again. The triangles keep their facet's number.
Mesh cut_into_triangles(const Mesh& mesh) {
  const solid::Surface surface(mesh, solid::Planarity(mesh, std::nullopt));
  Mesh cut;
  const auto add = [&](std::span<const VertexId> corners, std::size_t facet) {
    cut.add_facet(corners);
    cut.numbers.push_back(static_cast<std::uint32_t>(mesh.number(facet)));
    if (!mesh.lines.empty()) cut.lines.push_back(mesh.lines[facet]);
  };
  auto flawed = surface.flaws().begin();
  for (std::size_t f = 0, t = 0; f < mesh.facet_count(); ++f) {
    const bool is_flawed = flawed != surface.flaws().end() && flawed->facet == f;
    if (is_flawed) {
      add(mesh.facet(f), f);
      ++flawed;
    }
    for (; t < surface.size() && surface.facet_of(t) == f; ++t) {
      if (!is_flawed) add(surface.triangle(t), f);
    }
  }
  return cut;
}

bool moves_nothing(const AffineMap& map) {
  const AffineMap identity;
  return map.rows == identity.rows && map.translation == identity.translation;
}

struct Placing {
  const Mesh* mesh;
  const AffineMap* placement;
};

/// The points are kept as doubles, which take a third of the memory, until one is none.
void add_placed_points(const Placing& placing, MeshDraft& draft) {
  const Vertices& vertices = placing.mesh->vertices;
  std::vector<ExactPoint> points(vertices.size());
  for_each_index(
      points.size(), [&](std::size_t v) { points[v] = (*placing.placement)(vertices.exact(static_cast<VertexId>(v))); },
      4096);
  for (ExactPoint& p : points) {
    const Vec3 rounded = nearest(p);
    if (!std::isfinite(max_norm(rounded))) throw InputError("a placement takes a vertex beyond the range of doubles");
    if (draft.exact_points.empty() && is_double(p)) {
      draft.points.push_back(rounded);
      continue;
    }
    for (const Vec3& earlier : std::exchange(draft.points, {})) draft.exact_points.push_back(exact(earlier));
    draft.exact_points.push_back(std::move(p));
  }
}

Mesh all_placed(std::span<const Placing> placings, std::optional<double> planarity) {
  MeshDraft draft;
  for (const Placing& each : placings) add_placed_points(each, draft);
  VertexId first_vertex = 0;
  std::uint64_t last_number = 0;
  std::vector<VertexId> corners;
  for (const auto& [given, placement] : placings) {
    // A tolerance that is given is a length as placed, so it must meet the polygons there.
    const bool is_cut = !planarity && !draft.exact_points.empty() && !given->has_only_triangles();
    const Mesh cut = is_cut ? cut_into_triangles(*given) : Mesh();
    const Mesh& mesh = is_cut ? cut : *given;
    const bool mirrors = placement->determinant().sign() < 0;
    for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
      corners.assign(mesh.facet(f).begin(), mesh.facet(f).end());
      for (VertexId& corner : corners) corner += first_vertex;
      if (mirrors) std::reverse(corners.begin() + 1, corners.end());
      draft.mesh.add_facet(corners);
      draft.mesh.numbers.push_back(static_cast<std::uint32_t>(last_number + mesh.number(f)));
      if (!mesh.lines.empty()) draft.mesh.lines.push_back(mesh.lines[f]);
    }
    first_vertex += static_cast<VertexId>(given->vertices.size());
    if (!draft.mesh.numbers.empty()) last_number = draft.mesh.numbers.back();
  }
  if (draft.mesh.lines.size() != draft.mesh.facet_count()) draft.mesh.lines.clear();
  return draft.finish();
}

}  // namespace

void require_placeable(const MeshScene& scene) {
  // Polygons count as the triangles that they are cut into.
  const auto size_of = [](const Mesh& mesh) { return mesh.corners.size() - 2 * mesh.facet_count(); };
  std::uint64_t stored = 0;
  std::uint64_t placed = 0;
  for (const MeshScene::Object& each : scene.objects) stored += size_of(each.mesh);
  for (const MeshScene::Instance& each : scene.instances) placed += size_of(scene.objects[each.object].mesh);
  if (const std::uint64_t limit = std::clamp(stored, most_placed_facets, most_facets); placed > limit) {
    throw InputError(fmt::format("its instances have {} triangles together, which is past the limit of {} for one mesh",
                                 placed, limit));
  }
}

Mesh placed_mesh(const Mesh& mesh, const AffineMap& placement, std::optional<double> planarity) {
  return moves_nothing(placement) ? mesh : all_placed(std::array{Placing{&mesh, &placement}}, planarity);
}

MeshFile as_one_mesh(MeshScene scene, std::optional<double> planarity) {
  MeshFile file{{}, scene.format, std::move(scene.notes), scene.unit};
  for (const auto& [name, reason] : scene.skipped) {
    // What is left of such a file must not pass for the empty solid.
    if (scene.instances.empty() && reason != faceless_reason)
      throw InputError(fmt::format("the file has no faces to use; {} is left out: {}", formats::quoted(name), reason));
    file.notes.push_back(fmt::format("{} is left out: {}", name, reason));
  }
  if (scene.instances.size() == 1 && moves_nothing(scene.instances[0].placement)) {
    file.mesh = std::move(scene.objects[0].mesh);
    return file;
  }
  require_placeable(scene);
  std::vector<Placing> placings;
  placings.reserve(scene.instances.size());
  for (const MeshScene::Instance& each : scene.instances)
    placings.push_back({&scene.objects[each.object].mesh, &each.placement});
  file.mesh = all_placed(placings, planarity);
  return file;
}

}  // namespace solidspec::formats
