#include "geometry/certificate/reduction.hpp"

#include <utility>

#include "geometry/certificate/welder.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::certificate {
namespace {

/// A unit takes some nanoseconds. The budget ends an attempt whose work would grow faster than the meshes.
std::int64_t budget_for(std::size_t edges) { return 2'000'000 + 2000 * static_cast<std::int64_t>(edges); }

/// Whether a closed sum of triangles encloses more than the tubes round them could hold. It only saves time.
class VolumeGauge {
 public:
  void add(const Corners& t, int count) {
    if (!origin_) origin_ = t[0];
    const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
    volume_ += count * dot(normal, t[0] - *origin_) / 6;
    area_ += std::abs(count) * sum_norm(normal) / 2;
  }

  bool is_bulky(const Radii& radii) const { return std::abs(volume_) > 4 * radii.tube * area_; }

 private:
  std::optional<Vec3> origin_;
  double volume_ = 0;
  double area_ = 0;
};

/// The outlines of the terms, with the vertices and homes that are in use numbered anew, in the same order.
Remainder remainder_of(std::span<const Term> terms, std::span<const Vec3> points, const Tubes& tubes, Radii radii) {
  std::vector<Home> homes;
  std::vector<HomeId> home_of_tube(tubes.size(), none);
  std::vector<HomeId> home_of_term;
  std::vector<VertexId> numbers(points.size(), none);
  for (const auto& [corners, origin, source] : terms) {
    for (const VertexId v : corners) numbers[v] = 0;
    const bool is_stray = origin.tube == none;
    if (is_stray || home_of_tube[origin.tube] == none) {
      if (!is_stray) home_of_tube[origin.tube] = static_cast<HomeId>(homes.size());
      homes.push_back({is_stray ? Home::Kind::stray : Home::Kind::tube, origin.tube, corners,
                       static_cast<std::uint32_t>(home_of_term.size())});
    }
    home_of_term.push_back(is_stray ? static_cast<HomeId>(homes.size() - 1) : home_of_tube[origin.tube]);
  }
  std::vector<Vec3> used;
  for (std::size_t v = 0; v < points.size(); ++v) {
    if (numbers[v] == none) continue;
    numbers[v] = static_cast<VertexId>(used.size());
    used.push_back(points[v]);
  }
  for (Home& home : homes) home.stray = renamed(home.stray, numbers);

  const Groups by_home(terms.size(), homes.size(), [&](std::size_t i) { return home_of_term[i]; });
  const auto outline = [&](std::size_t home, std::vector<Outlines::Edge>& out) {
    const auto before = std::ssize(out);
    for (const std::uint32_t i : by_home[home]) {
      const Triangle t = renamed(terms[i].corners, numbers);
      const auto [tube, count] = terms[i].origin;
      for (std::size_t c = 0; c < 3; ++c) {
        const auto [low, high] = std::minmax(t[c], t[next(c)]);
        if (low != high) out.push_back({low, high, static_cast<HomeId>(home), low == t[c] ? count : -count, tube});
      }
    }
    const auto ends = [](const Outlines::Edge& e) { return std::uint64_t{e.from} << 32U | e.to; };
    const auto own = std::ranges::subrange(out.begin() + before, out.end());
    std::ranges::sort(own, {}, ends);
    for (auto e = own.begin(); e != own.end() && e + 1 != own.end(); ++e) {
      if (ends(e[0]) == ends(e[1])) e[1].count += std::exchange(e->count, 0);
    }
    out.erase(std::ranges::remove(own, 0, &Outlines::Edge::count).begin(), out.end());
  };
  Outlines outlines(collect<Outlines::Edge>(homes.size(), outline, 4096), used.size(), homes.size());
  const std::int64_t budget = budget_for(outlines.size());
  return {&tubes, radii, std::move(used), std::move(homes), std::move(outlines), budget};
}

/// The parts that are neither joined nor within the radius of each other. Each is closed if the whole is.
std::vector<Remainder> parts_of(Remainder& whole) {
  DisjointSets joined(whole.points.size());
  std::vector<bool> is_used(whole.points.size());
  std::vector<std::pair<HomeId, VertexId>> live;
  for (HomeId h = 0; h < whole.homes.size(); ++h) {
    const std::vector<VertexId> vertices = whole.vertices_of(h);
    for (const VertexId v : vertices) {
      joined.join(v, vertices[0]);
      is_used[v] = true;
    }
    if (!vertices.empty()) live.emplace_back(h, vertices[0]);
  }
  Welder welder(whole.points.size(), whole.radii.tube);
  std::vector<VertexId> leaders;
  for (VertexId v = 0; v < whole.points.size(); ++v) {
    if (!is_used[v]) continue;
    const VertexId number = welder.add(whole.points[v]);
    if (number == leaders.size()) leaders.push_back(v);
    joined.join(v, leaders[number]);
  }

  std::vector<Remainder> parts;
  std::vector<std::size_t> part_of(whole.points.size());
  std::vector<VertexId> numbers(whole.points.size(), none);
  for (VertexId v = 0; v < whole.points.size(); ++v) {
    if (!is_used[v]) continue;
    part_of[v] = joined.find(v) == v ? parts.size() : part_of[joined.find(v)];
    if (part_of[v] == parts.size()) parts.push_back({whole.tubes, whole.radii, {}, {}, {{}, 0, 0}, 0});
    numbers[v] = static_cast<VertexId>(parts[part_of[v]].points.size());
    parts[part_of[v]].points.push_back(whole.points[v]);
  }
  std::vector<std::vector<Outlines::Edge>> edges(parts.size());
  for (const auto& [h, v] : live) {
    std::vector<Home>& homes = parts[part_of[v]].homes;
    for (const Outlines::EdgeId e : whole.outlines.of(h)) {
      const Outlines::Edge& edge = whole.outlines[e];
      edges[part_of[v]].push_back(
          {numbers[edge.from], numbers[edge.to], static_cast<HomeId>(homes.size()), edge.count, edge.hint});
    }
    homes.push_back(whole.homes[h]);
    homes.back().stray = renamed(homes.back().stray, numbers);
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i].budget = budget_for(edges[i].size());
    parts[i].outlines = Outlines(std::move(edges[i]), parts[i].points.size(), parts[i].homes.size());
  }
  return parts;
}

/// A fan over the outline in each tube, and the strays. There must be no sheets yet.
Rest rest_of(Remainder& part) {
  Rest rest;
  for (HomeId h = 0; h < part.homes.size(); ++h) {
    if (part.homes[h].kind == Home::Kind::stray) {
      rest.strays.push_back(part.homes[h].term);
      continue;
    }
    const std::span<const Outlines::EdgeId> edges = part.outlines.of(h);
    for (const Outlines::EdgeId e : edges) {
      const VertexId hub = part.outlines[edges[0]].from;
      const Outlines::Edge& edge = part.outlines[e];
      if (edge.from == hub || edge.to == hub) continue;
      const Triangle t = edge.count > 0 ? Triangle{hub, edge.from, edge.to} : Triangle{hub, edge.to, edge.from};
      rest.triangles.insert(rest.triangles.end(), static_cast<std::size_t>(std::abs(edge.count)), part.corners(t));
    }
  }
  return rest;
}

/// It changes the part.
bool is_harmless(Remainder& part, const Rest& rest) {
  VolumeGauge gauge;
  for (const Corners& t : rest.triangles) gauge.add(t, 1);
  for (const Home& home : part.homes) {
    if (home.kind == Home::Kind::stray) gauge.add(part.corners(home.stray), 1);
  }
  if (gauge.is_bulky(part.radii)) return false;
  if (rest.strays.empty()) {
    Remainder bolder = part;
    contract(bolder, part.radii.tube);
    if (bolder.outlines.empty()) return true;
  }
  // The tubes that one round leaves may form sheets in another.
  for (int round = 0; round < 2 && form_sheets(part); ++round) {
    contract(part, part.radii.tube);
    if (part.outlines.empty()) return true;
  }
  return false;
}

}  // namespace

std::optional<Rest> reduce(std::span<const Term> terms, std::span<const Vec3> points, const Tubes& tubes, Radii radii) {
  Remainder whole = remainder_of(terms, points, tubes, radii);
  if (!whole.outlines.is_closed()) return std::nullopt;
  // At first the vertices keep close to the triangles, so that flat faces stay flat.
  contract(whole, radii.near());
  std::vector<Remainder> parts = parts_of(whole);
  const auto try_part = [&](std::size_t i, std::vector<Rest>& out) {
    Rest rest = rest_of(parts[i]);
    if (!is_harmless(parts[i], rest)) out.push_back(std::move(rest));
  };
  Rest all;
  for (const Rest& rest : collect<Rest>(parts.size(), try_part, 8)) {
    all.triangles.insert(all.triangles.end(), rest.triangles.begin(), rest.triangles.end());
    all.strays.insert(all.strays.end(), rest.strays.begin(), rest.strays.end());
  }
  return all;
}

}  // namespace solidspec::certificate
