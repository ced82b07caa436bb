#include "geometry/mesh/topology.hpp"

#include <algorithm>
#include <unordered_map>

#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

struct Corner {
  VertexId vertex;
  VertexId before;
  VertexId after;
  FacetId facet;
};

struct Spoke {
  VertexId neighbour;
  std::uint32_t corner;  ///< Among those at the vertex.
  bool outgoing;

  auto operator<=>(const Spoke&) const = default;
};

std::vector<Corner> unsettled_corners(const Mesh& mesh, std::span<const std::uint8_t> settled) {
  if (std::ranges::find(settled, 0) == settled.end()) return {};
  return collect<Corner>(mesh.facet_count(), [&](std::size_t f, std::vector<Corner>& out) {
    std::vector<VertexId> scratch;
    const auto outline = mesh.outline(f, scratch);
    for (std::size_t i = 0, n = outline.size(); i < n; ++i) {
      if (settled[outline[i]] != 0) continue;
      out.push_back({outline[i], outline[(i + n - 1) % n], outline[(i + 1) % n], static_cast<FacetId>(f)});
    }
  });
}

/// `at` holds all corners at one vertex, in order of facet. Each edge is reported from its lower end.
void examine_vertex(std::span<const Corner> at, Topology& found) {
  const VertexId vertex = at[0].vertex;
  std::vector<Spoke> spokes;
  spokes.reserve(2 * at.size());
  DisjointSets fans(at.size());
  for (std::uint32_t i = 0; i < at.size(); ++i) {
    spokes.push_back({at[i].before, i, false});
    spokes.push_back({at[i].after, i, true});
    if (i > 0 && at[i].facet == at[i - 1].facet) fans.join(i, i - 1);
  }
  std::ranges::sort(spokes);
  for_each_run(spokes, &Spoke::neighbour, [&](std::span<const Spoke> edge) {
    for (const Spoke& spoke : edge) fans.join(spoke.corner, edge[0].corner);
    const auto upward = static_cast<std::uint32_t>(std::ranges::count(edge, true, &Spoke::outgoing));
    if (edge[0].neighbour < vertex || (edge.size() == 2 && upward == 1)) return;
    OddEdge& odd = found.odd_edges.emplace_back(OddEdge{{vertex, edge[0].neighbour}, upward, {}});
    for (const Spoke& spoke : edge) odd.facets.push_back(at[spoke.corner].facet);
  });

  bool is_pinched = false;
  for (std::uint32_t i = 1; i < at.size(); ++i) is_pinched = is_pinched || fans.find(i) != 0;
  if (!is_pinched) return;
  std::vector<std::vector<FacetId>> by_fan(at.size());
  for (std::uint32_t i = 0; i < at.size(); ++i) by_fan[fans.find(i)].push_back(at[i].facet);
  std::erase_if(by_fan, [](const auto& fan) { return fan.empty(); });
  found.pinched.push_back({vertex, std::move(by_fan)});
}

/// Numbers the sets that `shell_of` names, in order of their first facets.
void number_shells(DisjointSets& shells, std::size_t member_count, Topology& topology) {
  Buffer<std::uint32_t> numbers(member_count, Topology::no_shell);
  for (std::uint32_t& shell : topology.shell_of) {
    if (shell == Topology::no_shell) continue;
    std::uint32_t& number = numbers[shells.find(shell)];
    if (number == Topology::no_shell) number = static_cast<std::uint32_t>(topology.shell_count++);
    shell = number;
  }
}

/// For triangles with one fan at each vertex.
void find_shells_by_vertices(const Mesh& mesh, Topology& topology) {
  DisjointSets shells(mesh.vertices.size());
  topology.shell_of.resize(mesh.facet_count());
  for (std::size_t f = 0; f < topology.shell_of.size(); ++f) {
    const VertexId* const t = &mesh.corners[3 * f];
    if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0]) {
      topology.shell_of[f] = Topology::no_shell;
      continue;
    }
    const std::uint32_t first = shells.find(t[0]);
    topology.shell_of[f] = first;
    for (const VertexId v : {t[1], t[2]}) {
      if (const std::uint32_t other = shells.find(v); other != first) shells.join(first, other);
    }
  }
  number_shells(shells, mesh.vertices.size(), topology);
}

/// Facets are joined through edges exactly when they are joined through fans. The first fan at a vertex goes by the
/// vertex's id, and any other gets a new one.
void find_shells(const Mesh& mesh, Topology& topology) {
  if (mesh.has_only_triangles() && topology.pinched.empty()) return find_shells_by_vertices(mesh, topology);
  const auto key = [](VertexId v, std::size_t f) { return (std::uint64_t{v} << 32U) | f; };
  auto fan_count = static_cast<std::uint32_t>(mesh.vertices.size());
  std::vector<bool> is_pinched(fan_count);
  std::unordered_map<std::uint64_t, std::uint32_t> other_fans;
  for (const auto& [vertex, fans] : topology.pinched) {
    is_pinched[vertex] = true;
    for (std::size_t i = 1; i < fans.size(); ++i, ++fan_count) {
      for (const FacetId f : fans[i]) other_fans[key(vertex, f)] = fan_count;
    }
  }
  const auto fan_at = [&](VertexId v, std::size_t f) {
    if (!is_pinched[v]) return v;
    const auto other = other_fans.find(key(v, f));
    return other == other_fans.end() ? v : other->second;
  };

  DisjointSets shells(fan_count);
  std::vector<VertexId> scratch;
  topology.shell_of.resize(mesh.facet_count());
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const auto outline = mesh.outline(f, scratch);
    topology.shell_of[f] = outline.empty() ? Topology::no_shell : fan_at(outline[0], f);
    for (std::size_t i = 1; i < outline.size(); ++i) shells.join(topology.shell_of[f], fan_at(outline[i], f));
  }
  number_shells(shells, fan_count, topology);
}

}  // namespace

Topology find_topology(const Mesh& mesh, std::span<const std::uint8_t> settled) {
  Topology topology;
  if (const std::vector<Corner> corners = unsettled_corners(mesh, settled); !corners.empty()) {
    const Groups by_vertex(corners.size(), mesh.vertices.size(), [&](std::size_t i) { return corners[i].vertex; });
    std::vector<Topology> parts(chunk_count(by_vertex.size(), default_chunk_size));
    for_chunks(by_vertex.size(), default_chunk_size, [&](Chunk chunk) {
      std::vector<Corner> at;
      for (std::size_t v = chunk.begin; v < chunk.end; ++v) {
        at.clear();
        for (const std::uint32_t i : by_vertex[v]) at.push_back(corners[i]);
        if (!at.empty()) examine_vertex(at, parts[chunk.index]);
      }
    });
    for (Topology& part : parts) {
      std::ranges::move(part.odd_edges, std::back_inserter(topology.odd_edges));
      std::ranges::move(part.pinched, std::back_inserter(topology.pinched));
    }
  }
  find_shells(mesh, topology);
  return topology;
}

}  // namespace solidspec::solid
