#include "model/symmetry/probes.hpp"

#include "geometry/distance.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// Each step is no longer than the depth where it starts, so nothing is stepped over.
bool holds_circle(const Posed& part, const Group& spin, const Vec3& point, double tolerance) {
  if (spin.canonical != CanonicalGroup::so2) return false;
  const double girth = 2 * std::numbers::pi * length(off_axis(spin.at, point));
  double gone = 0;
  for (int step = 0; step < 300; ++step) {
    const double room = part.depth(spin.member({girth == 0 ? 0 : gone / girth})(point)) - tolerance;
    if (room <= 0) return false;
    gone += room;
    if (gone >= girth) return true;
  }
  return false;
}

/// How far one can go from the point and stay deeper than the tolerance and the leeway.
double run_within(const Posed& part, const Vec3& point, const Vec3& direction, double tolerance, const Leeway& leeway) {
  double gone = 0;
  for (int step = 0; step < 400; ++step) {
    const Vec3 p = point + direction * gone;
    const double needed = tolerance + leeway.at(p);
    const double room = part.depth(p) - needed;
    gone += std::max(room, 0.0);
    if (room < needed / 8) break;
  }
  return gone;
}

/// Where the segment goes through the facet.
std::optional<Vec3> crossing_of(const Vec3& from, const Vec3& to, const std::array<Vec3, 3>& corners,
                                const Vec3& normal, double tolerance) {
  const double before = dot(from - corners[0], normal);
  const double after = dot(to - corners[0], normal);
  if (std::min(before, after) >= -tolerance || std::max(before, after) < -tolerance) return std::nullopt;
  const Vec3 p = from + (to - from) * std::clamp(before / (before - after), 0.0, 1.0);
  return length(way_to_triangle(p, corners)) <= 2 * tolerance ? std::optional(p) : std::nullopt;
}

}  // namespace

std::vector<Vec3> probes_of(const Prototype& part, const Facets& precise, double tolerance) {
  constexpr std::size_t most_facets = 150;
  const solid::Solid& facets = part.solid;
  std::vector<Sample> samples;
  const std::size_t count = facets.surface().size();
  for (std::size_t t = 0; t < count; t += count / most_facets + 1) {
    const auto corners = rough_corners(facets.mesh().vertices, facets.surface().triangle(t));
    const Vec3 centre = (corners[0] + corners[1] + corners[2]) / 3;
    const Vec3 normal = unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
    samples.push_back({centre, normal});
    for (std::size_t k = 0; k < 3 && count < most_facets; ++k)
      samples.push_back({corners[k] * 0.9 + centre * 0.1, normal});
  }
  const double size = length(part.bounds().size());
  std::vector<Vec3> probes;
  for (const double step : {size / 25, size / 150}) {
    for (const Sample& sample : samples) {
      const Vec3 p = sample.point - sample.normal * (step + tolerance);
      if (precise.depth(p) > tolerance) probes.push_back(p);
    }
  }
  return probes;
}

std::vector<Vec3> points_in_both(const Posed& a, const Posed& b, double tolerance, std::size_t most) {
  std::vector<Vec3> points;
  for (const auto& [own, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    const Box bounds = other->component.prototype->solid.mesh().vertices.bounds();
    for (const Vec3& probe : *own->probes) {
      const Vec3 p = own->component.object.placement(probe);
      const Vec3 local = other->component.object.placement.apply_inverse(p);
      if (bounds.meets({local, local}) && other->facets->depth(local) > tolerance) points.push_back(p);
      if (points.size() == most) return points;
    }
  }
  return points;
}

std::optional<Vec3> point_at_crossing(const Posed& a, const Posed& b, double tolerance) {
  constexpr std::size_t most_tried = 16;
  if (b.facets->all().empty()) return std::nullopt;
  const Placement relative = b.placement().inverse() * a.placement();
  std::vector<Sample> crossings;  // Each with the mean of the two normals.
  // Facets that only rest on each other do not.
  const auto reaches_behind = [&](const std::array<Vec3, 3>& corners, const Vec3& point, const Vec3& normal) {
    return std::ranges::any_of(corners, [&](const Vec3& p) { return dot(p - point, normal) < -2 * tolerance; });
  };
  for (const Facets::Facet& facet : a.facets->all()) {
    const std::array own{relative(facet.corners[0]), relative(facet.corners[1]), relative(facet.corners[2])};
    const Vec3 normal = relative.rotation(facet.normal);
    b.facets->index().for_each_near(own, tolerance, [&](TriangleId t) {
      const Facets::Facet& other = b.facets->all()[t];
      if (!reaches_behind(own, other.corners[0], other.normal) || !reaches_behind(other.corners, own[0], normal))
        return;
      for (std::size_t k = 0; k < 3; ++k) {
        auto p = crossing_of(own[k], own[next(k)], other.corners, other.normal, tolerance);
        if (!p) p = crossing_of(other.corners[k], other.corners[next(k)], own, normal, tolerance);
        if (p) crossings.push_back({*p, unit(normal + other.normal)});
      }
    });
  }
  const double size = std::min(length(a.component.object.box().size()), length(b.component.object.box().size()));
  const double least = 3 * (tolerance + std::max(a.facets->error(), b.facets->error()));
  for (const double step : {least + size / 100, least, 3 * tolerance}) {
    for (std::size_t i = 0; i < crossings.size(); i += crossings.size() / most_tried + 1) {
      const Vec3 p = b.placement()(crossings[i].point - crossings[i].normal * step);
      if (a.depth(p) > tolerance && b.depth(p) > tolerance) return p;
    }
  }
  return std::nullopt;
}

bool collides_all_along(const Posed& a, const Posed& b, const Vec3& direction, double least, double most,
                        double tolerance, const std::function<Leeway(const Posed&)>& leeway_at) {
  constexpr std::size_t most_followed = 6;
  std::vector<std::pair<double, double>> open{{least, most}};
  for (int round = 0; round < 40 && !open.empty(); ++round) {
    const auto [low, high] = open.back();
    open.pop_back();
    const double middle = (low + high) / 2;
    const Posed moved = a.moved_by({.translation = direction * middle});
    const Leeway leeway = leeway_at(moved);
    const double depth = tolerance + leeway.shift;
    std::vector<Vec3> points = points_in_both(moved, b, depth, 48);
    if (const auto p = points.empty() ? point_at_crossing(moved, b, depth) : std::nullopt) points = {*p};
    std::erase_if(points,
                  [&](const Vec3& p) { return std::min(moved.depth(p), b.depth(p)) <= tolerance + leeway.at(p); });
    if (points.empty()) return false;
    // Each part has a stretch of the line through such a point, and they collide as long as those overlap.
    double back = 0;
    double on = 0;
    for (std::size_t i = 0; i < points.size(); i += points.size() / most_followed + 1) {
      const Vec3& p = points[i];
      const auto run = [&](const Vec3& way) {
        return run_within(moved, p, way, tolerance, leeway) + run_within(b, p, -way, tolerance, leeway);
      };
      back = std::max(back, run(direction));
      on = std::max(on, run(-direction));
    }
    const double negligible = FitTolerances::least_engagement * depth;
    if (middle - back > low + (low == least ? negligible : 0)) open.emplace_back(low, middle - back);
    if (middle + on < high - (high == most ? negligible : 0)) open.emplace_back(middle + on, high);
  }
  return open.empty();
}

bool is_inevitable(const Posed& a, const Posed& b, const Vec3& point, double tolerance, double room) {
  if (room > tolerance && a.depth(point) + b.depth(point) <= 2 * tolerance + room) return false;
  const double depth = tolerance + room;
  const auto is_fixed = [](const Posed& part) { return part.freedom.canonical == CanonicalGroup::identity; };
  const auto keeps_it = [&](const Posed& part) {
    return is_fixed(part) || holds_circle(part, part.freedom, point, depth);
  };
  return (keeps_it(a) && keeps_it(b)) || (is_fixed(a) && holds_circle(a, b.freedom, point, depth)) ||
         (is_fixed(b) && holds_circle(b, a.freedom, point, depth));
}

}  // namespace solidspec::symmetry
