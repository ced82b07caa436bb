#include "spec/solid/mesh_definitions.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "geometry/contact.hpp"
#include "solidspec/vdm/quantifiers.hpp"

namespace solidspec::solid::definition {
namespace {

using vdm::exists;
using vdm::for_all;
using vdm::implies;
using vdm::Truth;

using Segment = std::array<ExactPoint, 2>;
using Polygon = std::vector<ExactPoint>;

std::vector<std::size_t> below(std::size_t count) {
  std::vector<std::size_t> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<std::size_t> facets(const Mesh& mesh) { return below(mesh.facet_count()); }

Polygon outline(const Mesh& mesh, std::size_t f) {
  std::vector<VertexId> scratch;
  Polygon points;
  for (const VertexId v : mesh.outline(f, scratch)) points.push_back(mesh.vertices.exact(v));
  return points;
}

std::vector<Segment> sides(const Polygon& polygon) {
  std::vector<Segment> all;
  all.reserve(polygon.size());
  for (std::size_t i = 0; i < polygon.size(); ++i) all.push_back({polygon[i], polygon[(i + 1) % polygon.size()]});
  return all;
}

Segment undirected(const Segment& s) { return {std::min(s[0], s[1]), std::max(s[0], s[1])}; }

/// Of the first triangle of corners that has area; zero if none has.
ExactPoint normal(const Polygon& polygon) {
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    if (ExactPoint n = cross(polygon[1] - polygon[0], polygon[i] - polygon[0]); n != ExactPoint{}) return n;
  }
  return {};
}

bool is_planar(const Polygon& polygon) {
  const ExactPoint n = normal(polygon);
  return std::ranges::all_of(polygon, [&](const ExactPoint& p) { return dot(n, p - polygon[0]) == 0; });
}

bool lies_on(const ExactPoint& p, const Segment& s) {
  return cross(s[0] - p, s[1] - p) == ExactPoint{} && dot(s[0] - p, s[1] - p) <= 0;
}

/// Whether two segments in one plane cross at a point inside both.
bool cross_properly(const Segment& a, const Segment& b) {
  const auto parts = [](const Segment& s, const Segment& t) {
    return dot(cross(s[1] - s[0], t[0] - s[0]), cross(s[1] - s[0], t[1] - s[0])) < 0;
  };
  return parts(a, b) && parts(b, a);
}

/// For each edge: how many facets run along it from its lesser end, and how many from its greater.
std::vector<std::pair<int, int>> runs(const Mesh& mesh) {
  std::map<Segment, std::pair<int, int>> by_edge;
  for (const std::size_t f : facets(mesh)) {
    for (const Segment& s : sides(outline(mesh, f))) ++(s[0] < s[1] ? by_edge[s].first : by_edge[undirected(s)].second);
  }
  std::vector<std::pair<int, int>> all;
  all.reserve(by_edge.size());
  for (const auto& [edge, counts] : by_edge) all.push_back(counts);
  return all;
}

bool has_edge(const Polygon& polygon, const Segment& edge) {
  return std::ranges::count(sides(polygon), undirected(edge), undirected) > 0;
}

bool is_allowed(const Polygon& common, const Polygon& a, const Polygon& b, bool may_touch) {
  const auto in_both = [&](const auto& has) { return has(a) && has(b); };
  const auto is_interior = [&](const Polygon& polygon) {
    return std::ranges::none_of(sides(polygon), [&](const Segment& s) { return lies_on(mean(common), s); });
  };
  if (common.empty()) return true;
  if (may_touch) return common.size() == 1 || !in_both(is_interior);
  if (common.size() == 1) return in_both([&](const Polygon& p) { return std::ranges::count(p, common[0]) > 0; });
  return common.size() == 2 && in_both([&](const Polygon& p) { return has_edge(p, {common[0], common[1]}); });
}

std::vector<Rational> midpoints(const std::set<Rational>& cuts) {
  std::vector<Rational> between;
  for (auto cut = cuts.begin(); cut != cuts.end() && std::next(cut) != cuts.end(); ++cut) {
    between.push_back((*cut + *std::next(cut)) / 2);
  }
  return between;
}

/// Seen from above, the edges cut the plane into cells. At least one (x, y) inside each.
std::vector<std::pair<Rational, Rational>> cell_samples(const Subject& subject) {
  std::set<Segment> edges;
  std::set<Rational> xs;
  for (const std::size_t f : facets(subject.mesh)) {
    for (const Segment& s : sides(outline(subject.mesh, f))) {
      xs.insert(s[0][0]);
      if (s[0][0] != s[1][0]) edges.insert(undirected({{{s[0][0], s[0][1], 0}, {s[1][0], s[1][1], 0}}}));
    }
  }
  for (const Segment& a : edges) {
    for (const Segment& b : edges) {
      if (!(a < b) || !cross_properly(a, b)) continue;
      const Rational along = cross(b[0] - a[0], b[1] - b[0])[2] / cross(a[1] - a[0], b[1] - b[0])[2];
      xs.insert(a[0][0] + along * (a[1][0] - a[0][0]));
    }
  }
  std::vector<std::pair<Rational, Rational>> samples;
  for (const Rational& x : midpoints(xs)) {
    std::set<Rational> ys;
    for (const auto& [p, q] : edges) {
      if (p[0] < x && x < q[0]) ys.insert(p[1] + (q[1] - p[1]) * (x - p[0]) / (q[0] - p[0]));
    }
    for (const Rational& y : midpoints(ys)) samples.emplace_back(x, y);
  }
  return samples;
}

/// The winding numbers met on the way up the vertical line through (x, y), which meets no edge.
std::vector<int> windings_above(const std::vector<Polygon>& polygons, const Rational& x, const Rational& y) {
  std::map<Rational, int> steps;
  for (const Polygon& polygon : polygons) {
    int turns = 0;
    for (const auto& [p, q] : sides(polygon)) {
      if ((p[0] < x) == (q[0] < x)) continue;
      if (p[1] + (q[1] - p[1]) * (x - p[0]) / (q[0] - p[0]) < y) turns += p[0] < x ? 1 : -1;
    }
    if (turns == 0) continue;
    const ExactPoint n = normal(polygon);
    steps[(dot(n, polygon[0]) - n[0] * x - n[1] * y) / n[2]] -= turns;
  }
  std::vector<int> windings{0};
  for (const auto& [z, step] : steps) windings.push_back(windings.back() + step);
  return windings;
}

}  // namespace

Truth nondegenerate(const Subject& subject) {
  return for_all(facets(subject.mesh), [&](std::size_t f) {
    const auto corners = subject.mesh.facet(f);
    return std::set(corners.begin(), corners.end()).size() == corners.size() &&
           normal(outline(subject.mesh, f)) != ExactPoint{};
  });
}

Truth planar(const Subject& subject) {
  return for_all(facets(subject.mesh), [&](std::size_t f) { return is_planar(outline(subject.mesh, f)); });
}

Truth simple(const Subject& subject) {
  return for_all(facets(subject.mesh), [&](std::size_t f) {
    const Polygon polygon = outline(subject.mesh, f);
    const std::vector<Segment> edges = sides(polygon);
    const auto each = below(edges.size());
    return implies(is_planar(polygon) && normal(polygon) != ExactPoint{}, [&] {
      return !exists(each, [&](std::size_t i) {
        return exists(each, [&](std::size_t j) {
          const bool is_own_end = j == i || j == (i + 1) % edges.size();
          return cross_properly(edges[i], edges[j]) || (!is_own_end && lies_on(polygon[j], edges[i]));
        });
      });
    });
  });
}

Truth closed(const Subject& subject) {
  return for_all(runs(subject.mesh), [](auto edge) { return (edge.first + edge.second) % 2 == 0; });
}

Truth oriented(const Subject& subject) {
  return for_all(runs(subject.mesh), [](auto edge) {
    return implies((edge.first + edge.second) % 2 == 0, [&] { return edge.first == edge.second; });
  });
}

Truth edge_manifold(const Subject& subject) {
  return for_all(runs(subject.mesh), [](auto edge) { return edge.first + edge.second <= 2; });
}

Truth vertex_manifold(const Subject& subject) {
  const Mesh& mesh = subject.mesh;
  return for_all(below(mesh.vertices.size()), [&](std::size_t v) {
    const ExactPoint vertex = mesh.vertices.exact(static_cast<VertexId>(v));
    std::vector<Polygon> fan;
    for (const std::size_t f : facets(mesh)) {
      if (Polygon polygon = outline(mesh, f); std::ranges::count(polygon, vertex) > 0)
        fan.push_back(std::move(polygon));
    }
    auto reached = fan.begin() + (fan.empty() ? 0 : 1);
    for (auto from = fan.begin(); from != reached; ++from) {
      reached = std::partition(reached, fan.end(), [&](const Polygon& other) {
        return std::ranges::any_of(*from, [&](const ExactPoint& end) {
          return has_edge(*from, {vertex, end}) && has_edge(other, {vertex, end});
        });
      });
    }
    return reached == fan.end();
  });
}

Truth no_self_intersection(const Subject& subject) {
  const Surface& surface = subject.surface;
  std::vector<std::vector<Triangle>> pieces(subject.mesh.facet_count());
  for (const std::size_t t : below(surface.size())) pieces[surface.facet_of(t)].push_back(surface.triangle(t));
  return for_all(facets(subject.mesh), [&](std::size_t f) {
    return for_all(below(f), [&](std::size_t g) {
      return !exists(pieces[f], [&](const Triangle& s) {
        return exists(pieces[g], [&](const Triangle& t) {
          return !is_allowed(common_part(surface.vertices(), s, t), outline(subject.mesh, f), outline(subject.mesh, g),
                             subject.may_touch);
        });
      });
    });
  });
}

Truth bounds_volume(const Subject& subject) {
  std::vector<Polygon> polygons;
  for (const std::size_t f : facets(subject.mesh)) polygons.push_back(outline(subject.mesh, f));
  return for_all(cell_samples(subject), [&](const auto& sample) {
    return for_all(windings_above(polygons, sample.first, sample.second), [](int w) { return w == 0 || w == 1; });
  });
}

}  // namespace solidspec::solid::definition
