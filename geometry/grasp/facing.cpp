#include "geometry/grasp/facing.hpp"

#include <numbers>

#include "geometry/distance.hpp"

namespace solidspec::grasp {
namespace {

using collision::Primitive;
using std::numbers::pi;

// Cosines.
constexpr double parallel = 0.985;    ///< 10 degrees.
constexpr double same_way = 0.9994;   ///< 2 degrees.
constexpr double smooth_edge = 0.64;  ///< 50 degrees: more than an octagon bends, and less than a hexagon.
constexpr double runs_along = 0.05;   ///< A face that is 3 degrees from a slide stops nothing.

/// Round the axis. A sphere then has at most 260,000 triangles.
int sides_of(const Primitive& round, double error) {
  return 4 * static_cast<int>(std::clamp(std::ceil(pi / 4 * std::sqrt(round.half[0] / error)), 4.0, 128.0));
}

std::vector<Corners> box_facets(const Vec3& half) {
  std::vector<Corners> facets;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const double side : {-1.0, 1.0}) {
      const auto corner = [&](double u, double v) {
        Vec3 p = half;
        p[axis] *= side;
        p[next(axis)] *= u * side;
        p[previous(axis)] *= v;
        return p;
      };
      facets.push_back({corner(-1, -1), corner(1, -1), corner(1, 1)});
      facets.push_back({corner(-1, -1), corner(1, 1), corner(-1, 1)});
    }
  }
  return facets;
}

std::vector<Corners> round_facets(const Primitive& round, int sides) {
  const double radius = round.half[0];
  const double end = round.half[2];
  std::vector<std::pair<double, double>> profile{{0, -end}, {radius, -end}, {radius, end}, {0, end}};
  if (round.form != Primitive::Form::cylinder) {
    profile.clear();
    for (const int half : {0, 1}) {
      for (int i = 0; i <= sides / 4; ++i) {
        const double angle = pi / 2 * half + 2 * pi * i / sides;
        profile.emplace_back(radius * std::sin(angle), (half == 0 ? -end : end) - radius * std::cos(angle));
      }
    }
  }
  std::vector<Corners> facets;
  for (int side = 0; side < sides; ++side) {
    const Vec3 from{std::cos(2 * pi * side / sides), std::sin(2 * pi * side / sides), 0};
    const Vec3 to{std::cos(2 * pi * (side + 1) / sides), std::sin(2 * pi * (side + 1) / sides), 0};
    const auto at = [&](const Vec3& way, std::size_t i) {
      return way * profile[i].first + Vec3{0, 0, profile[i].second};
    };
    for (std::size_t i = 1; i < profile.size(); ++i) {
      facets.push_back({at(from, i - 1), at(to, i - 1), at(to, i)});
      facets.push_back({at(from, i - 1), at(to, i), at(from, i)});
    }
  }
  return facets;
}

std::vector<VertexId> corners_in_turn(const collision::Shape& shape) {
  std::vector<VertexId> corners;
  corners.reserve(3 * shape.triangles().size());
  for (const Triangle& t : shape.triangles()) corners.insert(corners.end(), t.begin(), t.end());
  return corners;
}

Box box_round(const Corners& triangle, double margin) {
  Box box;
  for (const Vec3& p : triangle) box.add({p - Vec3{margin, margin, margin}, p + Vec3{margin, margin, margin}});
  return box;
}

/// Round a curve a finger is near the surface well to the side of where it bears, and normals there would widen a grip.
void drop_flanks(std::vector<Patch>& patches, double tolerance) {
  std::ranges::stable_sort(patches, {}, &Patch::gap);
  std::vector<Patch> kept;
  for (const Patch& patch : patches) {
    const auto lower = std::ranges::lower_bound(patches, patch.gap - tolerance / 4, {}, &Patch::gap);
    const auto is_beside = [&](const Patch& other) {
      const double cosine = dot(other.normal, patch.normal);
      return cosine > smooth_edge && cosine < same_way;
    };
    if (patch.is_flat || std::none_of(patches.begin(), lower, is_beside)) kept.push_back(patch);
  }
  patches = std::move(kept);
}

/// From `first` on, the patches are of one facet. On a sheet thinner than the tolerance, it is near the far side too.
void drop_far_sides(std::vector<Patch>& patches, std::size_t first) {
  const std::vector<Patch> own(patches.begin() + static_cast<std::ptrdiff_t>(first), patches.end());
  patches.resize(first);
  std::ranges::copy_if(own, std::back_inserter(patches), [&](const Patch& patch) {
    return patch.gap >= 0 || std::ranges::none_of(own, [&](const Patch& other) {
             return other.gap > patch.gap && dot(other.normal, patch.normal) < -parallel;
           });
  });
}

/// The triangles that face along the direction, with their boxes in a frame whose z it is.
std::vector<std::pair<TriangleId, Box>> facing_along(std::span<const Corners> facets, const Vec3& direction,
                                                     const RotationMatrix<double>& frame) {
  std::vector<std::pair<TriangleId, Box>> found;
  for (TriangleId t = 0; t < facets.size(); ++t) {
    if (dot(Level::of(facets[t]).normal, direction) > runs_along)
      found.emplace_back(t, box_round({frame(facets[t][0]), frame(facets[t][1]), frame(facets[t][2])}, 0));
  }
  return found;
}

}  // namespace

std::vector<Corners> facets_of(const collision::Shape& shape, const collision::Frame& frame, double error) {
  std::vector<Corners> facets;
  if (const std::optional<Primitive>& primitive = shape.primitive()) {
    facets = primitive->form == Primitive::Form::box ? box_facets(primitive->half)
                                                     : round_facets(*primitive, sides_of(*primitive, error));
  } else {
    for (TriangleId t = 0; t < shape.triangles().size(); ++t) facets.push_back(shape.corners(t));
  }
  for (Corners& each : facets) each = {frame(each[0]), frame(each[1]), frame(each[2])};
  return facets;
}

double facet_error(const collision::Shape& shape, double error) {
  const std::optional<Primitive>& primitive = shape.primitive();
  if (!primitive) return shape.error();
  if (primitive->form == Primitive::Form::box) return 0;
  return primitive->half[0] * std::pow(pi / sides_of(*primitive, error), 2);
}

Gripped::Gripped(const collision::Shape& shape)
    : shape_(shape),
      vertices_(Buffer<Vec3>(shape.points().begin(), shape.points().end())),
      corners_(corners_in_turn(shape)),
      index_(vertices_, corners_) {}

bool Gripped::is_near_sharp_edge(const Vec3& p, const Vec3& normal, double distance) const {
  bool is_near = false;
  index_.for_each_near({p, p, p}, distance, [&](TriangleId t) {
    if (is_near) return;
    const Corners other = shape_.corners(t);
    const Vec3 own = Level::of(other).normal;
    // The far side of a thin wall is no edge.
    is_near = own != Vec3{} && dot(own, normal) < smooth_edge && dot(own, normal) > -parallel &&
              length(way_to_triangle(p, other)) < distance;
  });
  return is_near;
}

std::vector<Patch> Gripped::patches(std::span<const Corners> finger, double tolerance) const {
  std::vector<Patch> found;
  for (const Corners& facet : finger) {
    if (!box_round(facet, tolerance).meets(shape_.bounds())) continue;
    const Vec3 own = Level::of(facet).normal;
    const std::size_t first = found.size();
    index_.for_each_near(facet, tolerance, [&](TriangleId t) {
      const Corners base = shape_.corners(t);
      const Level level = Level::of(base);
      if (level.normal == Vec3{}) return;
      Patch patch{
          t, level.normal, {facet.begin(), facet.end()}, tolerance, std::abs(dot(own, level.normal)) > parallel};
      keep_between(patch.corners, level, -tolerance, tolerance);
      keep_over(patch.corners, base, level.normal);
      if (patch.corners.empty()) return;
      for (Vec3& p : patch.corners) {
        patch.gap = std::min(patch.gap, level.height_of(p));
        p = level.foot_of(p);
      }
      // A pad that presses on a side, and overhangs it, also crosses the top along a strip no wider than the tolerance.
      const bool is_broad =
          patch.is_flat && 4 * area_along(patch.corners, level.normal) > tolerance * perimeter_of(patch.corners);
      if (is_broad || !is_near_sharp_edge(middle_of(patch.corners), level.normal, 2 * tolerance))
        found.push_back(std::move(patch));
    });
    drop_far_sides(found, first);
  }
  drop_flanks(found, tolerance);
  return found;
}

double Gripped::area_under(const Polygon& outline, double inset, const Level& level, double tolerance) const {
  Box near;
  for (const Vec3& p : outline) near.add(p);
  double area = 0;
  for (TriangleId t = 0; t < shape_.triangles().size(); ++t) {
    const Corners facet = shape_.corners(t);
    if (!box_round(facet, tolerance).meets(near) || dot(Level::of(facet).normal, level.normal) < same_way) continue;
    Polygon piece(facet.begin(), facet.end());
    keep_between(piece, level, -tolerance, tolerance);
    keep_over(piece, outline, level.normal, inset);
    area += area_along(piece, level.normal);
  }
  return area;
}

std::optional<Stop> first_stop(std::span<const Corners> sliding, std::span<const Corners> fixed, const Vec3& direction,
                               double behind, double reach) {
  Vec3 x{};
  x[next(dominant_axis(direction))] = 1;
  x = cross(x, direction) / length(cross(x, direction));
  const RotationMatrix<double> frame{{x, cross(direction, x), direction}};
  std::vector<std::pair<TriangleId, Box>> fronts = facing_along(sliding, direction, frame);
  Box swept;
  for (auto& [t, box] : fronts) {
    box.low[2] -= behind;
    box.high[2] += reach;
    swept.add(box);
  }
  std::optional<Stop> first;
  for (const auto& [stopper, box] : facing_along(fixed, -direction, frame)) {
    if (!box.meets(swept)) continue;
    const Level level = Level::of(fixed[stopper]);
    for (const auto& [t, ahead] : fronts) {
      if (!ahead.meets(box)) continue;
      Polygon piece(sliding[t].begin(), sliding[t].end());
      // Walls that slide along each other share a sliver, by rounding.
      keep_over(piece, fixed[stopper], -direction, 0x1p-20 * length(box.size()));
      for (const Vec3& p : piece) {
        const double distance = -level.height_of(p) / dot(level.normal, direction);
        if (distance >= -behind && distance <= (first ? first->distance : reach))
          first = Stop{distance, {p, p + direction * distance}, {t, stopper}};
      }
    }
  }
  return first;
}

}  // namespace solidspec::grasp
