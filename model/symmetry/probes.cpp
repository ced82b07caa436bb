#include "solidspec/model/symmetry/probes.hpp"

#include "solidspec/model/assembly/interference.hpp"
#include "solidspec/spec/geometry/distance.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// Each step is no longer than the depth where it starts, so nothing is stepped over.
bool holds_circle(const Component& part, const Group& spin, const Vec3& point, double tolerance) {
  if (spin.canon != Canon::so2) return false;
  const double girth = 2 * std::numbers::pi * length(off_axis(spin.at, point));
  double gone = 0;
  for (int step = 0; step < 300; ++step) {
    const double room = least_depth(part, spin.member({girth == 0 ? 0 : gone / girth})(point)) - tolerance;
    if (room <= 0) return false;
    gone += room;
    if (gone >= girth) return true;
  }
  return false;
}

}  // namespace

std::vector<Vec3> probes_of(const Component& part, double tolerance) {
  constexpr std::size_t most_facets = 150;
  const Component unplaced = part.moved_to({});
  const solid::Solid& facets = part.prototype->solid;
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
  const double size = length(part.prototype->bounds().size());
  std::vector<Vec3> probes;
  for (const double step : {size / 25, size / 150}) {
    for (const Sample& sample : samples) {
      const Vec3 p = sample.point - sample.normal * (step + tolerance);
      if (least_depth(unplaced, p) > tolerance) probes.push_back(p);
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
      const Vec3 local = other->component.object.placement.undone(p);
      if (bounds.meets({local, local}) && least_depth(other->component, p) > tolerance) points.push_back(p);
      if (points.size() == most) return points;
    }
  }
  return points;
}

bool is_inevitable(const Posed& a, const Posed& b, const Vec3& point, double tolerance) {
  const auto is_fixed = [](const Posed& part) { return part.freedom.canon == Canon::identity; };
  const auto keeps_it = [&](const Posed& part) {
    return is_fixed(part) || holds_circle(part.component, part.freedom, point, tolerance);
  };
  return (keeps_it(a) && keeps_it(b)) || (is_fixed(a) && holds_circle(a.component, b.freedom, point, tolerance)) ||
         (is_fixed(b) && holds_circle(b.component, a.freedom, point, tolerance));
}

}  // namespace solidspec::symmetry
