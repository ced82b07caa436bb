#include "checks/shrinking/bodies.hpp"

#include <charconv>
#include <map>
#include <set>

#include "geometry/mesh/merge_vertices.hpp"

namespace solidspec::shrinking {
namespace {

/// Up to here, single precision holds every whole number.
constexpr double greatest_whole = 0x1p24;

Triangle from_least_corner(Triangle t) {
  std::ranges::rotate(t, std::ranges::min_element(t));
  return t;
}

/// Four of the points that span space, as early as possible.
std::vector<VertexId> first_tetrahedron(const Vertices& vertices) {
  std::vector<VertexId> found;
  for (VertexId v = 0; v < vertices.size() && found.size() < 4; ++v) {
    if (found.size() == 1 && vertices[v] == vertices[found[0]]) continue;
    if (found.size() == 2 && vertices.collinear(found[0], found[1], v)) continue;
    if (found.size() == 3 && vertices.orientation(found[0], found[1], found[2], v) == 0) continue;
    found.push_back(v);
  }
  return found;
}

}  // namespace

double rounded_to(Numbers numbers, double x) {
  if (numbers == Numbers::doubles) return x + 0.0;
  if (numbers == Numbers::whole) return std::round(std::clamp(x, -greatest_whole, greatest_whole)) + 0.0;
  constexpr double greatest = std::numeric_limits<float>::max();
  // Without the volatile, g++ 12 may drop both conversions.
  const volatile auto single = static_cast<float>(std::clamp(x, -greatest, greatest));
  return single + 0.0;
}

Numbers numbers_in(const Bodies& bodies) {
  Numbers numbers = Numbers::whole;
  for (const solid::Mesh& body : bodies) {
    for (const Vec3& p : body.vertices.rounded()) {
      for (const double x : p.at) {
        if (rounded_to(Numbers::singles, x) != x) return Numbers::doubles;
        if (rounded_to(Numbers::whole, x) != x) numbers = Numbers::singles;
      }
    }
  }
  return numbers;
}

std::size_t printed_length(double x) {
  std::array<char, 32> text{};
  return static_cast<std::size_t>(std::to_chars(text.data(), text.data() + text.size(), x).ptr - text.data());
}

std::size_t facets_in(const Bodies& bodies) {
  std::size_t count = 0;
  for (const solid::Mesh& body : bodies) count += body.facet_count();
  return count;
}

Box bounds_of(const Bodies& bodies) {
  Box box;
  for (const solid::Mesh& body : bodies) box.add(body.vertices.bounds());
  return box.empty() ? Box{{}, {}} : box;
}

std::vector<Triangle> triangles_in(const solid::Mesh& body) {
  std::vector<Triangle> triangles(body.facet_count());
  for (std::size_t t = 0; t < triangles.size(); ++t) triangles[t] = triangle_at(body, t);
  return triangles;
}

solid::Mesh assembled(std::span<const Vec3> points, std::span<const Triangle> triangles) {
  solid::Mesh merged;
  for (const Triangle& t : triangles) merged.add_facet(t);
  solid::merge_vertices(merged, Buffer<Vec3>(points.begin(), points.end()));
  std::map<Triangle, int> surplus;
  for (const Triangle& t : triangles_in(merged)) ++surplus[from_least_corner(t)];
  solid::Mesh body;
  for (const Triangle& t : triangles_in(merged)) {
    if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0]) continue;
    const auto back = surplus.find(from_least_corner({t[0], t[2], t[1]}));
    if (back != surplus.end() && back->second > 0) {
      --back->second;
    } else {
      body.add_facet(t);
    }
  }
  const std::span<const Vec3> distinct = merged.vertices.rounded();
  solid::merge_vertices(body, Buffer<Vec3>(distinct.begin(), distinct.end()));
  return body;
}

solid::Mesh with_points(const solid::Mesh& body, FunctionRef<Vec3(const Vec3&)> map) {
  std::vector<Vec3> points;
  points.reserve(body.vertices.size());
  for (const Vec3& p : body.vertices.rounded()) points.push_back(map(p));
  return assembled(points, triangles_in(body));
}

solid::Mesh hull_of(std::span<const Vec3> points) {
  const Vertices vertices(Buffer<Vec3>(points.begin(), points.end()));
  std::vector<VertexId> s = first_tetrahedron(vertices);
  if (s.size() < 4) return {};
  if (vertices.orientation(s[0], s[1], s[2], s[3]) > 0) std::swap(s[0], s[1]);
  std::vector<Triangle> hull{{s[0], s[1], s[2]}, {s[1], s[0], s[3]}, {s[2], s[1], s[3]}, {s[0], s[2], s[3]}};
  for (VertexId v = 0; v < vertices.size(); ++v) {
    std::set<std::pair<VertexId, VertexId>> horizon;
    std::erase_if(hull, [&](const Triangle& t) {
      if (vertices.orientation(t[0], t[1], t[2], v) <= 0) return false;
      for (std::size_t i = 0; i < 3; ++i) {
        if (horizon.erase({t[next(i)], t[i]}) == 0) horizon.emplace(t[i], t[next(i)]);
      }
      return true;
    });
    for (const auto& [from, to] : horizon) hull.push_back({from, to, v});
  }
  return assembled(points, hull);
}

}  // namespace solidspec::shrinking
