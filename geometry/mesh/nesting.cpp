#include "geometry/mesh/nesting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "geometry/mesh/volume.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// A ray from a + ε(b − a) + ε²(c − a), for a triangle abc and an infinitesimal ε. That point lies on no other
/// triangle, and the ray meets no edge. What is linear in the point has the first sign that is not 0 at a, b, c.
class Probe {
 public:
  /// It takes the first of the directions that is not parallel to the triangle.
  Probe(const Vertices& vertices, const Triangle& start, std::span<const Vec3, 3> independent_directions)
      : vertices_(vertices), start_(start) {
    for (const Vec3& direction : independent_directions) {
      direction_ = direction;
      if (facing(start) != 0) break;
    }
  }

  const Vec3& origin() const { return vertices_[start_[0]]; }
  const Vec3& direction() const { return direction_; }

  /// Positive if the ray would come at the triangle from behind.
  int facing(const Triangle& t) const { return vertices_.orientation_from(t[0], t[1], t[2], direction_); }

  bool hits(const Triangle& t) const {
    return ray_pierces(vertices_, t, direction_, [&](const auto& sign_at) { return sign(sign_at); });
  }

  bool reaches_first(const Triangle& a, const Triangle& b) const {
    return sign([&](VertexId p) { return (distance(p, a) - distance(p, b)).sign(); }) < 0;
  }

 private:
  template <class SignAt>
  int sign(const SignAt& sign_at) const {
    for (const VertexId p : start_) {
      if (const int found = sign_at(p)) return found;
    }
    return 0;
  }

  Rational distance(VertexId from, const Triangle& t) const {
    const ExactPoint normal = vertices_.normal(t);
    return dot(normal, vertices_.exact(t[0]) - vertices_.exact(from)) / dot(normal, exact(direction_));
  }

  const Vertices& vertices_;
  Triangle start_;
  Vec3 direction_{};
};

/// Askew, so as not to graze rows of parts.
constexpr std::array<Vec3, 3> rightwards{Vec3{1024, 379, 613}, Vec3{1024, -557, 283}, Vec3{1024, 211, -701}};

/// Independent directions near that of `v`. Their largest coordinate is a power of two, so they are scaled exactly.
std::array<Vec3, 3> directions_near(const Vec3& v) {
  if (max_norm(v) == 0) return rightwards;
  Vec3 rounded = v / max_norm(v) * 0x1p30;
  for (double& x : rounded.at) x = std::round(x);
  std::array all{rounded, rounded, rounded};
  for (std::size_t i = 1; i < 3; ++i) {
    double& x = all[i][(dominant_axis(rounded) + i) % 3];
    x -= std::copysign(1024.0, x);
  }
  return all;
}

/// A ray from a vertex has to be tried against every triangle there. So rays avoid one with this many fans.
constexpr std::size_t least_busy_fans = 32;

class Nesting {
 public:
  Nesting(const Surface& surface, const TriangleIndex& index, const Topology& topology, Buffer<std::uint32_t> body_of,
          std::size_t count)
      : surface_(surface),
        index_(index),
        body_of_(std::move(body_of)),
        is_busy_(surface.vertices().size()),
        bodies_(count) {
    for (const PinchedVertex& pinched : topology.pinched)
      is_busy_[pinched.vertex] = pinched.fans.size() >= least_busy_fans;
    const Groups triangles(surface.size(), count, [&](std::size_t t) { return body_of_[t]; });
    volumes_ = signed_volumes(surface, triangles);
    const auto describe = [&](std::size_t b) { bodies_[b] = described(triangles[b], volumes_[b].sign() > 0); };
    for_each_index(count, describe, 64);
  }

  std::vector<MisplacedShell> misplaced() {
    for_each_index(bodies_.size(), [&](std::size_t b) { look_around(b); }, 64);
    std::vector<std::size_t> order(bodies_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return comes_before(a, b); });
    for (const std::size_t b : order) {
      if (const auto other = bodies_[b].relative_to) bodies_[b].winding_outside += bodies_[*other].winding_outside;
    }
    std::vector<MisplacedShell> found;
    for (const Body& body : bodies_) {
      if (body.winding_outside == (body.faces_outward ? 0 : 1)) continue;
      found.push_back({body.first, body.faces_outward, body.winding_outside});
    }
    return found;
  }

 private:
  struct Body {
    TriangleId first = 0;
    bool faces_outward = true;
    Triangle outpost{};                ///< A triangle whose first corner has the body's greatest x.
    Triangle start{};                  ///< Of its ray.
    std::optional<VertexId> hub = {};  ///< A busy vertex of the body, from which the ray leads away.
    int winding_outside = 0;
    std::optional<std::size_t> relative_to = {};
  };

  Body described(std::span<const TriangleId> triangles, bool faces_outward) const {
    Body body{triangles[0], faces_outward, surface_.triangle(triangles[0])};
    for (const TriangleId id : triangles) {
      const Triangle t = surface_.triangle(id);
      for (std::size_t i = 0; i < 3; ++i) {
        if (surface_.vertices().is_before(body.outpost[0], t[i])) body.outpost = {t[i], t[next(i)], t[previous(i)]};
        if (is_busy_[t[i]]) body.hub = t[i];
      }
    }
    body.start = body.outpost;
    if (!body.hub) return body;
    if (const auto tip = farthest_from(*body.hub, triangles)) {
      body.start = *tip;
    } else {
      body.hub.reset();
    }
    return body;
  }

  Vec3 half_way(VertexId from, VertexId to) const {
    return surface_.vertices()[to] * 0.5 - surface_.vertices()[from] * 0.5;
  }

  /// A triangle whose first corner is about the farthest from the hub, of those that are not busy.
  std::optional<Triangle> farthest_from(VertexId hub, std::span<const TriangleId> triangles) const {
    std::optional<Triangle> best;
    double farthest = -1;
    for (const TriangleId id : triangles) {
      const Triangle t = surface_.triangle(id);
      for (std::size_t i = 0; i < 3; ++i) {
        const double distance = length(half_way(hub, t[i]));
        if (is_busy_[t[i]] || distance <= farthest) continue;
        farthest = distance;
        best = {t[i], t[next(i)], t[previous(i)]};
      }
    }
    return best;
  }

  /// An order in which no body comes before one that it is inside: by how far they reach, and then by size.
  bool comes_before(std::size_t a, std::size_t b) const {
    const int further = surface_.vertices().compare(bodies_[a].outpost[0], bodies_[b].outpost[0], 0);
    if (further != 0) return further > 0;
    const auto size = [&](std::size_t body) { return bodies_[body].faces_outward ? volumes_[body] : -volumes_[body]; };
    return size(b) < size(a);
  }

  /// Only the first hit is needed if it is on a body that comes before this, for that one is not inside this and gets
  /// its own number first. So deep nesting costs no more than shallow.
  void look_around(std::size_t b) {
    Body& body = bodies_[b];
    const Probe probe(surface_.vertices(), body.start,
                      body.hub ? directions_near(half_way(*body.hub, body.start[0])) : rightwards);
    const auto is_hit = [&](TriangleId t) { return body_of_[t] != b && probe.hits(surface_.triangle(t)); };
    const auto shoot = [&](TriangleIndex::Hits wanted) {
      return index_.shoot(probe.origin(), probe.direction(), wanted, is_hit);
    };

    const std::vector<TriangleId> nearest = shoot(TriangleIndex::Hits::nearest);
    if (nearest.empty()) return;
    const TriangleId first = std::ranges::min(nearest, [&](TriangleId s, TriangleId t) {
      return probe.reaches_first(surface_.triangle(s), surface_.triangle(t));
    });
    if (const std::size_t other = body_of_[first]; comes_before(other, b)) {
      const bool from_behind = probe.facing(surface_.triangle(first)) > 0;
      body.winding_outside = static_cast<int>(from_behind) - static_cast<int>(!bodies_[other].faces_outward);
      body.relative_to = other;
      return;
    }
    for (const TriangleId t : shoot(TriangleIndex::Hits::all))
      body.winding_outside += probe.facing(surface_.triangle(t));
  }

  const Surface& surface_;
  const TriangleIndex& index_;
  Buffer<std::uint32_t> body_of_;  ///< By triangle.
  std::vector<bool> is_busy_;      ///< By vertex.
  std::vector<Body> bodies_;
  std::vector<Rational> volumes_;  ///< By body.
};

}  // namespace

std::vector<MisplacedShell> find_misplaced_shells(const Surface& surface, const TriangleIndex& index,
                                                  const Topology& topology, const std::vector<Seam>& seams,
                                                  const Rational& volume) {
  const auto shell_of = [&](std::size_t t) { return topology.shell_of[surface.facet_of(t)]; };
  DisjointSets joined(topology.shell_count);
  for (std::size_t i = 1; i < seams.size(); ++i) {
    if (seams[i].edge == seams[i - 1].edge) joined.join(shell_of(seams[i].triangle), shell_of(seams[i - 1].triangle));
  }
  std::vector<std::uint32_t> body_of_shell(topology.shell_count);
  std::uint32_t count = 0;
  for (std::uint32_t s = 0; s < topology.shell_count; ++s) {
    body_of_shell[s] = joined.find(s) == s ? count++ : body_of_shell[joined.find(s)];
  }
  if (count <= 1) return volume.sign() < 0 ? std::vector{MisplacedShell{0, false, 0}} : std::vector<MisplacedShell>();

  Buffer<std::uint32_t> body_of(surface.size());
  for_each_index(surface.size(), [&](std::size_t t) { body_of[t] = body_of_shell[shell_of(t)]; });
  return Nesting(surface, index, topology, std::move(body_of), count).misplaced();
}

}  // namespace solidspec::solid
