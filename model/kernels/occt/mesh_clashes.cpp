#include "model/kernels/occt/mesh_clashes.hpp"

namespace solidspec::curved::meshing {
namespace {

struct Placed {
  Placed(const Corners& corners, const std::vector<Vec3>& points)
      : at{points[corners[0]], points[corners[1]], points[corners[2]]},
        normal(direction_of(cross(at[1] - at[0], at[2] - at[0]))) {}

  /// Of its corners, for the point of its plane under `p`.
  Vec3 weights_of(const Vec3& p) const {
    Vec3 weights{};
    for (std::size_t i = 0; i < 3; ++i) weights[i] = dot(cross(at[next(i)] - p, at[previous(i)] - p), normal);
    return weights / (weights[0] + weights[1] + weights[2]);
  }
  bool is_under(const Vec3& p) const {
    const Vec3 weights = weights_of(p);
    return weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0;
  }
  std::optional<Vec3> pierced_by(const Vec3& from, const Vec3& to) const {
    const double first = dot(from - at[0], normal);
    const double second = dot(to - at[0], normal);
    if (!(first * second < 0)) return std::nullopt;
    const Vec3 p = from + (to - from) * (first / (first - second));
    return is_under(p) ? std::optional(p) : std::nullopt;
  }

  std::array<Vec3, 3> at;
  Vec3 normal;
  std::array<bool, 3> is_shared = {};
};

double distance_of_segments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
  const Vec3 across = cross(b - a, d - c);
  const double squared = dot(across, across);
  const double share = squared > 0 ? std::clamp(dot(cross(c - a, d - c), across) / squared, 0.0, 1.0) : 0;
  const Vec3 on_second = c + (d - c) * share_along(a + (b - a) * share, c, d);
  return std::min({distance_to_segment(on_second, a, b), distance_to_segment(a, c, d), distance_to_segment(b, c, d)});
}

double distance_of_side(const Placed& owner, std::size_t side, const Placed& other) {
  const Vec3& from = owner.at[side];
  const Vec3& to = owner.at[next(side)];
  if (other.pierced_by(from, to)) return 0;
  double least = Box::far;
  for (const Vec3& end : {from, to}) {
    if (other.is_under(end)) least = std::min(least, std::abs(dot(end - other.at[0], other.normal)));
  }
  for (std::size_t i = 0; i < 3; ++i)
    least = std::min(least, distance_of_segments(from, to, other.at[i], other.at[next(i)]));
  return least;
}

/// Whether the plane of `a`, or an upright one through a side, has all the corners that are `b`'s alone beyond it.
bool is_parted(const Placed& a, const Placed& b, double margin) {
  const auto is_beyond = [&](const Vec3& origin, const Vec3& direction) {
    for (std::size_t i = 0; i < 3; ++i) {
      if (!b.is_shared[i] && !(dot(b.at[i] - origin, direction) > margin)) return false;
    }
    return true;
  };
  if (is_beyond(a.at[0], a.normal) || is_beyond(a.at[0], -a.normal)) return true;
  for (std::size_t i = 0; i < 3; ++i) {
    if (!a.is_shared[previous(i)] && is_beyond(a.at[i], direction_of(cross(a.at[next(i)] - a.at[i], a.normal))))
      return true;
  }
  return false;
}

/// Away from a common corner, and no more than the margin.
double distance_up_to(const Placed& a, const Placed& b, double margin) {
  if (is_parted(a, b, margin) || is_parted(b, a, margin)) return Box::far;
  double least = Box::far;
  for (std::size_t i = 0; i < 3 && least > 0; ++i) {
    if (!a.is_shared[i] && !a.is_shared[next(i)]) least = std::min(least, distance_of_side(a, i, b));
    if (!b.is_shared[i] && !b.is_shared[next(i)]) least = std::min(least, distance_of_side(b, i, a));
  }
  return least;
}

int mark_shared(const Corners& one, const Corners& other, Placed& a, Placed& b) {
  int shared = 0;
  for (std::size_t k = 0; k < 9; ++k) {
    if (one[k / 3] != other[k % 3]) continue;
    a.is_shared[k / 3] = b.is_shared[k % 3] = true;
    ++shared;
  }
  return shared;
}

/// Two triangles on one side meet elsewhere only if they are folded flat.
double distance_apart(const Placed& a, const Placed& b, int shared, double margin) {
  if (shared < 2) return distance_up_to(a, b, margin);
  return shared == 2 && (is_parted(a, b, margin) || is_parted(b, a, margin)) ? Box::far : 0;
}

}  // namespace

bool do_clash(const Corners& one, const Corners& other, const std::vector<Vec3>& points, double touching) {
  Placed a(one, points);
  Placed b(other, points);
  const int shared = mark_shared(one, other, a, b);
  return distance_apart(a, b, shared, touching) <= touching;
}

Boxes boxes_of(const FaceMesh& face, const Wireframe& wireframe) {
  std::vector<Box> boxes;
  boxes.reserve(face.facets().size());
  const std::vector<Vec3>& points = wireframe.points;
  for (const Facet& facet : face.facets()) {
    const auto [a, b, c] = facet.corners;
    boxes.push_back(box_round({points[a], points[b], points[c]}, facet.deviation + wireframe.floor()));
  }
  return Boxes(std::move(boxes));
}

std::vector<Encounter> encounters_of(const FaceMesh& first, const Boxes& first_boxes, const FaceMesh& second,
                                     const Boxes& second_boxes, const Wireframe& wireframe) {
  std::vector<Encounter> all;
  const double touching = wireframe.touching();
  first_boxes.pairs_with(second_boxes, [&](std::uint32_t i, std::uint32_t j) {
    const Facet& one = first.facets()[i];
    const Facet& other = second.facets()[j];
    Placed a(one.corners, wireframe.points);
    Placed b(other.corners, wireframe.points);
    const double facing = dot(a.normal, b.normal);
    if (&first == &second && facing > 0.5) return;
    const int shared = mark_shared(one.corners, other.corners, a, b);
    // Neighbours are parted by their angle, unless that is sharp. Between sheets that face the same way lies a third.
    const bool may_hide = shared > 0 ? facing < -0.7 : facing < 0.5;
    const double reach = may_hide ? double{one.deviation} + other.deviation : 0;
    const double distance = distance_apart(a, b, shared, shared == 0 ? std::max(reach, touching) : touching);
    if (distance <= touching) {
      all.push_back({{i, j}, true, reach});
    } else if (const double depth = shared > 0 ? reach : reach - distance; depth > 0) {
      all.push_back({{i, j}, false, depth});
    }
  });
  return all;
}

std::optional<std::array<Vec3, 2>> piercing_of(const Facet& a, const Facet& b, const Wireframe& wireframe) {
  const std::array both{Placed(a.corners, wireframe.points), Placed(b.corners, wireframe.points)};
  Vec3 sum{};
  double count = 0;
  for (std::size_t k = 0; k < 6; ++k) {
    const Placed& owner = both[k / 3];
    if (const auto p = both[1 - k / 3].pierced_by(owner.at[k % 3], owner.at[next(k % 3)])) {
      sum = sum + *p;
      ++count;
    }
  }
  // Facets may also cross exactly along a side, or at a corner.
  for (std::size_t k = 0; k < 6 && count == 0; ++k) {
    const Placed& other = both[1 - k / 3];
    const Vec3& p = both[k / 3].at[k % 3];
    const Vec3 middle = (p + both[k / 3].at[next(k % 3)]) / 2;
    for (const Vec3& each : {middle, p}) {
      if (count > 0 || std::abs(dot(each - other.at[0], other.normal)) > wireframe.floor() || !other.is_under(each))
        continue;
      sum = each;
      count = 1;
    }
  }
  if (count == 0) return std::nullopt;
  return std::array{both[0].weights_of(sum / count), both[1].weights_of(sum / count)};
}

std::optional<std::array<Vec3, 2>> overlap_of(const Facet& a, const Facet& b, const Wireframe& wireframe) {
  const Placed first(a.corners, wireframe.points);
  const Placed second(b.corners, wireframe.points);
  if (std::abs(dot(first.normal, second.normal)) < 0.9) return std::nullopt;
  std::vector<Vec3> common(first.at.begin(), first.at.end());
  for (std::size_t i = 0; i < 3; ++i) {
    std::vector<Vec3> kept;
    for (std::size_t k = 0; k < common.size(); ++k) {
      const Vec3& p = common[k];
      const Vec3& q = common[(k + 1) % common.size()];
      const double here = second.weights_of(p)[i];
      const double there = second.weights_of(q)[i];
      if (here > 0) kept.push_back(p);
      if ((here > 0) != (there > 0)) kept.push_back(p + (q - p) * (here / (here - there)));
    }
    common = std::move(kept);
  }
  if (common.empty()) return std::nullopt;
  Vec3 middle{};
  for (const Vec3& p : common) middle = middle + p / static_cast<double>(common.size());
  return std::array{first.weights_of(middle), second.weights_of(middle)};
}

}  // namespace solidspec::curved::meshing
