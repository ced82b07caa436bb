#include "formats/scene/collada_bodies.hpp"

#include <map>
#include <numeric>

#include "formats/scene/node_meshes.hpp"
#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::formats::collada {
namespace {

solid::Mesh merged_copy(const MeshDraft& draft) { return MeshDraft(draft).finish(); }

/// The same for every corner that the facet may start from, unless it has a corner twice.
std::vector<VertexId> from_least_corner(std::vector<VertexId> facet) {
  std::ranges::rotate(facet, std::ranges::min_element(facet));
  return facet;
}

}  // namespace

Outline outline_of(const MeshDraft& draft) {
  const solid::Mesh mesh = merged_copy(draft);
  Outline outline;
  std::vector<solid::EdgeKey> edges;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const std::span<const VertexId> facet = mesh.facet(f);
    for (std::size_t i = 0; i < facet.size(); ++i)
      edges.push_back(solid::EdgeKey::of(facet[i], facet[(i + 1) % facet.size()]));
    for_each_in_fan(facet, [&](const Triangle& t) {
      const Vec3& a = mesh.vertices[t[0]];
      outline.volume += dot(a, cross(mesh.vertices[t[1]] - a, mesh.vertices[t[2]] - a)) / 6;
    });
  }
  std::ranges::sort(edges);
  for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
    while (end < edges.size() && edges[end] == edges[first]) ++end;
    const auto [low, high] = edges[first];
    if ((end - first) % 2 == 1 && low != high)
      outline.open_edges.emplace_back(std::minmax(mesh.vertices[low], mesh.vertices[high]));
  }
  return outline;
}

std::vector<std::vector<std::size_t>> bodies_among(std::span<const Outline* const> pieces) {
  struct Users {
    std::uint32_t first;
    bool are_odd = false;
  };
  DisjointSets sets(pieces.size());
  std::map<std::pair<Vec3, Vec3>, Users> edges;
  for (std::uint32_t piece = 0; piece < pieces.size(); ++piece) {
    for (const auto& edge : pieces[piece]->open_edges) {
      Users& users = edges.try_emplace(edge, Users{piece}).first->second;
      users.are_odd = !users.are_odd;
      sets.join(users.first, piece);
    }
  }
  std::vector<std::vector<std::size_t>> bodies(pieces.size());
  std::vector<double> volumes(pieces.size());
  for (std::uint32_t piece = 0; piece < pieces.size(); ++piece) {
    bodies[sets.find(piece)].push_back(piece);
    volumes[sets.find(piece)] += pieces[piece]->volume;
  }
  // What is still open has no volume to speak of.
  for (const auto& [edge, users] : edges) {
    if (users.are_odd) volumes[sets.find(users.first)] = 0;
  }
  if (std::ranges::any_of(volumes, [](double volume) { return volume < 0; })) {
    bodies.assign(1, std::vector<std::size_t>(pieces.size()));
    std::iota(bodies[0].begin(), bodies[0].end(), std::size_t{0});
  }
  std::erase_if(bodies, [](const auto& body) { return body.empty(); });
  return bodies;
}

void append_piece(MeshDraft& body, const MeshDraft& piece) {
  const auto first = static_cast<VertexId>(body.points.size());
  body.points.insert(body.points.end(), piece.points.begin(), piece.points.end());
  body.mesh.lines.insert(body.mesh.lines.end(), piece.mesh.lines.begin(), piece.mesh.lines.end());
  std::vector<VertexId> corners;
  for (std::size_t f = 0; f < piece.mesh.facet_count(); ++f) {
    corners.clear();
    for (const VertexId corner : piece.mesh.facet(f)) corners.push_back(first + corner);
    body.mesh.add_facet(corners);
  }
}

std::optional<MeshDraft> front_sides_of(const MeshDraft& draft) {
  const std::size_t count = draft.mesh.facet_count();
  if (count == 0 || count % 2 == 1) return std::nullopt;
  const solid::Mesh mesh = merged_copy(draft);
  MeshDraft fronts{.points = draft.points, .exact_points = {}, .mesh = {}, .notes = {}};
  std::map<std::vector<VertexId>, std::size_t> awaited;
  for (std::size_t f = 0; f < count; ++f) {
    const std::span<const VertexId> facet = mesh.facet(f);
    const auto back = awaited.find(from_least_corner({facet.begin(), facet.end()}));
    if (back != awaited.end()) {
      if (--back->second == 0) awaited.erase(back);
      continue;
    }
    if (fronts.mesh.facet_count() == count / 2) return std::nullopt;
    ++awaited[from_least_corner({facet.rbegin(), facet.rend()})];
    fronts.mesh.add_facet(draft.mesh.facet(f));
    fronts.mesh.lines.push_back(draft.mesh.lines[f]);
  }
  return fronts;
}

}  // namespace solidspec::formats::collada
