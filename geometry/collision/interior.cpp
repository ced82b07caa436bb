#include "geometry/collision/interior.hpp"

#include <numbers>
#include <numeric>

#include "geometry/collision/core.hpp"
#include "geometry/collision/triangle_tree.hpp"
#include "geometry/distance.hpp"
#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::collision {
namespace {

constexpr int ray_count = 64;
/// A point this near a triangle is on it, for the purpose of measuring.
constexpr double least_length = 1e-12;

/// Spread evenly over the sphere, with no two in a row close together and none along an axis.
Vec3 ray_direction(int ray) {
  const int place = (ray * 27 + 11) % ray_count;
  const double z = 1 - (2 * place + 1.0) / ray_count;
  const double angle = 0.3 + place * 2 * std::numbers::pi / std::numbers::phi;
  return {std::sqrt(1 - z * z) * std::cos(angle), std::sqrt(1 - z * z) * std::sin(angle), z};
}

/// What a ray has crossed. Triangles that lie on each other are one layer.
struct RayTally {
  int winding = 0;
  int layers = 0;
  double last = -Box::far;

  /// In the order of their distances.
  void add(int sign, double distance) {
    winding += sign;
    if (distance - std::exchange(last, distance) > 1e-9) ++layers;
  }
};

/// Calls `visit(vertex, uses, balance)` for each edge, with one of its ends. The balance counts directions.
template <class Visit>
void for_each_edge_use(const solid::Mesh& mesh, const Visit& visit) {
  const auto for_each_side = [&](const auto& take) {
    for (std::size_t i = 0; i < mesh.corners.size(); ++i) {
      const VertexId from = mesh.corners[i];
      const VertexId to = mesh.corners[i % 3 == 2 ? i - 2 : i + 1];
      if (from != to) take(std::min(from, to), std::pair{std::max(from, to), from < to ? 1 : -1});
    }
  };
  std::vector<std::size_t> starts(mesh.vertices.size() + 1);
  for_each_side([&](VertexId low, const auto& /*side*/) { ++starts[low]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::pair<VertexId, int>> sides(starts.back());
  for_each_side([&](VertexId low, const auto& side) { sides[--starts[low]] = side; });
  for (VertexId v = 0; v < mesh.vertices.size(); ++v) {
    const std::span own = std::span(sides).subspan(starts[v], starts[v + 1] - starts[v]);
    std::ranges::sort(own);
    for (std::size_t i = 0; i < own.size();) {
      const std::size_t first = i;
      int balance = 0;
      for (; i < own.size() && own[i].first == own[first].first; ++i) balance += own[i].second;
      visit(v, i - first, balance);
    }
  }
}

/// One vertex of each triangle that is given more than once, among those whose first vertex is chosen.
std::vector<VertexId> repeated_triangles(const solid::Mesh& mesh, const auto& is_chosen) {
  std::vector<Triangle> triangles;
  for (std::size_t t = 0; t < mesh.facet_count(); ++t) {
    if (is_chosen(mesh.corners[3 * t])) std::ranges::partial_sort_copy(mesh.facet(t), triangles.emplace_back());
  }
  std::ranges::sort(triangles);
  std::vector<VertexId> repeated;
  for (std::size_t i = 1; i < triangles.size(); ++i) {
    if (triangles[i] == triangles[i - 1]) repeated.push_back(triangles[i][0]);
  }
  return repeated;
}

/// By how much the point is beyond the primitive's faces, in the directions that are independent of each other.
Vec3 excess_over(const Primitive& primitive, const Vec3& p) {
  if (primitive.form == Primitive::Form::box) return abs(p) - primitive.half;
  const double along = std::abs(p[2]) - primitive.half[2];
  if (primitive.form == Primitive::Form::cylinder)
    return {std::hypot(p[0], p[1]) - primitive.half[0], along, -Box::far};
  return {std::hypot(p[0], p[1], std::max(along, 0.0)) - primitive.half[0], -Box::far, -Box::far};
}

bool is_as_deep_in_primitive(const Primitive& primitive, const Vec3& point, double depth) {
  const ExactPoint p = exact(abs(point));
  const auto square_of_excess = [](const Rational& x) { return x.sign() > 0 ? x * x : Rational(); };
  const Rational aside = p[0] * p[0] + p[1] * p[1];
  if (primitive.form == Primitive::Form::sphere || primitive.form == Primitive::Form::capsule) {
    const Rational radius = Rational(primitive.half[0]) - depth;
    return radius.sign() >= 0 && aside + square_of_excess(p[2] - primitive.half[2]) <= radius * radius;
  }
  const Rational inward = std::max(depth, 0.0);
  const ExactPoint half = exact(primitive.half) - ExactPoint{inward, inward, inward};
  const Rational room = square_of_excess(Rational(-depth)) - square_of_excess(p[2] - half[2]);
  if (primitive.form == Primitive::Form::box)
    return square_of_excess(p[0] - half[0]) + square_of_excess(p[1] - half[1]) <= room;
  // √aside ≤ radius + √room, without roots.
  const Rational squared = half[0] * half[0];
  return half[0].sign() >= 0 && room.sign() >= 0 && square_of_excess(aside - squared - room) <= 4 * squared * room;
}

}  // namespace

Interior::Interior(const Shape& shape) : shape_(shape) {
  if (shape.primitive()) {
    seeds_.push_back({0, 0, 0});
    return;
  }
  const solid::Mesh mesh = welded_mesh(shape);
  DisjointSets sets(mesh.vertices.size());
  for (std::size_t i = 0; i < mesh.corners.size(); ++i) sets.join(mesh.corners[i - i % 3], mesh.corners[i]);
  std::vector<std::uint32_t> shell_at(mesh.vertices.size());
  for (VertexId v = 0; v < shell_at.size(); ++v) {
    const VertexId root = sets.find(v);
    shell_at[v] = root == v ? static_cast<std::uint32_t>(seeds_.size()) : shell_at[root];
    if (root == v) seeds_.push_back(mesh.vertices[v]);
  }
  shell_of_.resize(shape.triangles().size());
  for (TriangleId t = 0; t < shell_of_.size(); ++t) shell_of_[t] = shell_at[mesh.corners[std::size_t{3} * t]];
  closures_.resize(seeds_.size(), shape.filling() == Filling::solid ? Closure::oriented : Closure::open);
  if (shape.filling() == Filling::none) return;
  for_each_edge_use(mesh, [&](VertexId v, std::size_t uses, int balance) {
    Closure& closure = closures_[shell_at[v]];
    if (balance != 0) closure = std::max(closure, uses % 2 == 0 ? Closure::even : Closure::open);
  });
  // To give every triangle twice makes any surface even.
  for (const VertexId v :
       repeated_triangles(mesh, [&](VertexId at) { return closures_[shell_at[at]] == Closure::even; }))
    closures_[shell_at[v]] = Closure::open;

  // A surface that is given from both sides is balanced, yet winds round nothing. Its volume gives it away.
  std::vector<std::array<double, 2>> volumes(seeds_.size());
  for (TriangleId t = 0; t < shell_of_.size(); ++t) {
    const std::uint32_t shell = shell_of_[t];
    const auto [a, b, c] = shape.corners(t);
    const double volume = dot(a - seeds_[shell], cross(b - a, c - a));
    volumes[shell] = {volumes[shell][0] + volume, volumes[shell][1] + std::abs(volume)};
  }
  for (std::size_t shell = 0; shell < seeds_.size(); ++shell) {
    if (closures_[shell] == Closure::oriented && std::abs(volumes[shell][0]) <= 1e-9 * volumes[shell][1])
      closures_[shell] = Closure::open;
    has_closed_shell_ = has_closed_shell_ || closures_[shell] != Closure::open;
  }
  for (VertexId v = 0; v < shell_at.size(); ++v) {
    if (closures_[shell_at[v]] == Closure::open) open_bounds_.add(mesh.vertices[v]);
  }
}

std::optional<std::vector<Interior::Crossing>> Interior::crossings(const Vec3& point, int ray) const {
  const Vec3 far = point + ray_direction(ray) * (4 * shape_.bounds().magnitude() + least_length);
  std::vector<Crossing> found;
  bool is_generic = true;
  shape_.tree().for_each_on(point, far, [&](TriangleId t) {
    const auto [a, b, c] = shape_.corners(t);
    if (a == b || b == c || c == a) return;
    const auto [low, high] =
        std::minmax({orientation(point, far, a, b), orientation(point, far, b, c), orientation(point, far, c, a)});
    if (low * high < 0) return;
    const int start = orientation(a, b, c, point);
    const int end = orientation(a, b, c, far);
    if (start * end > 0) return;
    is_generic = is_generic && low * high * start * end != 0;
    const Vec3 normal = cross(b - a, c - a);
    const double distance = dot(normal, a - point) / dot(normal, far - point);
    found.push_back({shell_of_[t], end, std::isfinite(distance) ? distance : 0});
  });
  return is_generic ? std::optional(std::move(found)) : std::nullopt;
}

Enclosure Interior::among_open_shells(const Vec3& point, int closed_winding) const {
  constexpr double but_for_cracks = 0.95;
  int rays = 0;
  int inner = 0;
  int inward = 0;
  // Each shell votes alone too, since a floor can cancel a solid on it, or seem to make one with a ceiling.
  std::map<std::uint32_t, int> inner_of_shell;
  int most_of_one = 0;
  int from_behind = 0;  // Rays that meet the back of a triangle first.
  for (int ray = 0; ray < ray_count; ++ray) {
    auto found = crossings(point, ray);
    if (!found) continue;
    std::erase_if(*found, [&](const Crossing& it) { return closures_[it.shell] != Closure::open; });
    std::ranges::sort(*found, {}, &Crossing::distance);
    RayTally all{closed_winding};
    std::map<std::uint32_t, RayTally> of_shell;
    for (const Crossing& each : *found) {
      all.add(each.sign, each.distance);
      of_shell[each.shell].add(each.sign, each.distance);
    }
    for (const auto& [shell, own] : of_shell) {
      if (own.winding != 0 || own.layers % 2 == 1) most_of_one = std::max(most_of_one, ++inner_of_shell[shell]);
    }
    ++rays;
    if (!found->empty() && found->front().sign > 0) ++from_behind;
    if (all.winding != 0 || (closed_winding == 0 && all.layers % 2 == 1)) ++inner;
    if (all.winding < 0) ++inward;
    if (closed_winding == 0 && 2 * (rays - inner) >= ray_count &&
        std::max(most_of_one, from_behind) < but_for_cracks * rays - 1)
      return {};
  }
  using enum Enclosure::Kind;
  if (rays == 0) return {ambiguous};
  const double share = static_cast<double>(inner) / rays;
  // An open shell can undo a closed one only by being its cavity or its outer wall.
  if (closed_winding != 0 && share <= 1 - but_for_cracks) return {};
  if (closed_winding != 0) return {closed_winding > 0 && share > 0.5 ? inside : ambiguous, share};
  const bool faces_inward = inward >= but_for_cracks * inner;
  if (share >= but_for_cracks) return {faces_inward || 2 * most_of_one <= rays ? ambiguous : enclosed, share};
  if (std::max(most_of_one, from_behind) >= but_for_cracks * rays) return {ambiguous, share};
  return {share > 0.5 && !faces_inward ? mostly : outside, share};
}

Enclosure Interior::enclosure_of(const Vec3& point) const {
  if (shape_.filling() == Filling::none || !shape_.bounds().meets({point, point})) return {};
  std::optional<std::vector<Crossing>> found;
  for (int ray = 0; ray < ray_count / 8 && !found; ++ray) found = crossings(point, ray);
  using enum Enclosure::Kind;
  if (!found) return {ambiguous};
  int winding = 0;
  std::map<std::uint32_t, bool> is_in_even_shell;
  for (const Crossing& crossing : *found) {
    if (closures_[crossing.shell] == Closure::oriented) winding += crossing.sign;
    if (closures_[crossing.shell] == Closure::even) is_in_even_shell[crossing.shell] ^= true;
  }
  const auto even_shells = std::ranges::count_if(is_in_even_shell, [](const auto& it) { return it.second; });
  // Without an orientation, a shell within another may be a cavity or may overlap it.
  if (even_shells > 0) return {even_shells == 1 && winding == 0 ? inside : ambiguous, 1};
  if (open_bounds_.meets({point, point})) return among_open_shells(point, winding);
  if (winding == 0) return {};
  return {winding > 0 ? inside : ambiguous, 1};
}

double depth_in(const Shape& shape, const Vec3& point) {
  if (const auto& primitive = shape.primitive()) {
    const Vec3 excess = excess_over(*primitive, point);
    const double most = std::ranges::max(excess.at);
    return most <= 0 ? -most
                     : -std::hypot(std::max(excess[0], 0.0), std::max(excess[1], 0.0), std::max(excess[2], 0.0));
  }
  double distance = Box::far;
  shape.tree().for_each_near(point, distance, [&](TriangleId t) {
    distance = std::min(distance, norm(way_to_triangle(point, shape.corners(t))));
  });
  const bool is_inside = distance > least_length && shape.interior().encloses(point);
  return is_inside ? distance : -distance;
}

bool is_as_deep(const Shape& shape, const Vec3& point, double depth) {
  if (const auto& primitive = shape.primitive()) return is_as_deep_in_primitive(*primitive, point, depth);
  const FilteredPoint query(point);
  bool is_near = false;
  double reach = std::abs(depth);
  shape.tree().for_each_near(point, reach, [&](TriangleId t) {
    const auto corners = shape.corners(t);
    is_near = is_near || is_within(query, Vertices(Buffer<Vec3>(corners.begin(), corners.end())), {0, 1, 2}, reach);
    if (is_near) reach = -Box::far;
  });
  return is_near ? depth <= 0 : shape.interior().encloses(point);
}

}  // namespace solidspec::collision
