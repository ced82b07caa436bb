#include "spec/cell/item.hpp"

#include <numbers>
#include <numeric>

#include <fmt/core.h>

#include "geometry/collision/sweep.hpp"

namespace solidspec::cell {
namespace {

collision::Scene scene_of_two(const Placed& a, const Placed& b) {
  return {.bodies = {{a.item.name, 0, a.pose, a.item.shape}, {b.item.name, 0, b.pose, b.item.shape}}};
}

}  // namespace

std::vector<std::size_t> wholes_of(const assembly::Features& features) {
  std::vector<std::size_t> wholes(features.size());
  std::iota(wholes.begin(), wholes.end(), 0);
  for (std::size_t i = features.size(); i > 0 && features[i - 1].surface == ring_surface; --i) {
    for (const std::size_t facet : features[i - 1].faces) wholes[facet] = i - 1;
  }
  return wholes;
}

double sag_of_ring(const assembly::Features& features, std::size_t feature) {
  const assembly::Feature& ring = features[feature];
  if (ring.surface != ring_surface) return 0;
  double least = ring.carrier.radius;
  for (const std::size_t facet : ring.faces) {
    const assembly::Feature& own = features[facet];
    least = std::min(least, std::abs(dot(ring.carrier.radial(own.centre), own.carrier.axis)));
  }
  return ring.carrier.radius - least;
}

std::vector<std::size_t> pieces_of_wall(const assembly::Features& features, std::size_t feature) {
  constexpr double rounding = 1e-5;  // As a share of the radius, and as a sine.
  const assembly::Carrier& own = features[feature].carrier;
  if (own.kind != assembly::Kind::cylinder) return {feature};
  std::vector<std::size_t> pieces;
  for (std::size_t i = 0; i < features.size(); ++i) {
    const assembly::Carrier& other = features[i].carrier;
    if (other.kind == own.kind && other.is_concave == own.is_concave &&
        length(cross(other.axis, own.axis)) <= rounding &&
        std::max(std::abs(other.radius - own.radius), length(own.radial(other.point))) <= rounding * own.radius)
      pieces.push_back(i);
  }
  return pieces;
}

bool wraps(const assembly::Features& features, std::size_t feature) {
  using std::numbers::pi;
  constexpr double widest_opening = 0.99 * pi;  // Half a cylinder must not pass by rounding.
  const assembly::Carrier& carrier = features[feature].carrier;
  if (carrier.kind != assembly::Kind::cylinder) return false;
  const Vec3 x = assembly::perpendicular_to(carrier.axis);
  std::vector<double> angles;
  for (const std::size_t piece : pieces_of_wall(features, feature)) {
    for (const assembly::Border& border : features[piece].borders) {
      for (const Vec3& p : border.points)
        angles.push_back(std::atan2(dot(carrier.radial(p), cross(carrier.axis, x)), dot(carrier.radial(p), x)));
    }
  }
  if (angles.empty()) return false;
  std::ranges::sort(angles);
  angles.push_back(angles[0] + 2 * pi);
  return std::ranges::adjacent_find(angles, [](double a, double b) { return b - a > widest_opening; }) == angles.end();
}

vdm::Answer keep_out_of_each_other(const Placed& a, const Placed& b, double depth, std::string_view advice) {
  using Kind = collision::Encounter::Kind;
  const std::array pairs{collision::Pair{.first = 0, .second = 1, .depth = depth}};
  const collision::Sweep found = collision::sweep(scene_of_two(a, b), pairs, std::array{collision::Configuration()});
  const double error = a.item.shape->error() + b.item.shape->error();
  std::vector<vdm::Tolerance> used{{"depth", depth}, {"graze", found.graze}};
  if (error > 0) used.push_back({"deflection", error});
  const std::string names = fmt::format("{} and {}", a.item.name, b.item.name);
  if (!found.faults.empty()) {
    const collision::Encounter& fault = found.faults[0];
    vdm::Witness witness{.message = fmt::format("one of {} is inside the other; {}", names, advice),
                         .points = {fault.points[0].at},
                         .tolerance = depth};
    if (fault.kind != Kind::enclosed) {
      witness.message = fmt::format("{} overlap by at least {:.4g} m; {}", names, fault.measure, advice);
      witness.measurement = fault.measure;
    }
    return {vdm::or_else(false, [&] { return witness; }), used};
  }
  if (found.doubts.empty()) return {true, used};
  const collision::Encounter& doubt = found.doubts[0];
  if (doubt.kind == Kind::unsettled)
    return vdm::Answer::undecided({{fmt::format("how far {} overlap was not settled", names)}}, used);
  const std::string message =
      doubt.kind == Kind::half_enclosed
          ? fmt::format("one of {} is mostly surrounded by the other, whose mesh is open", names)
          : fmt::format("{} may overlap by just the tolerance of {:.4g} m, as far as can be told within {:.4g} m",
                        names, depth, error + found.graze);
  return vdm::Answer::undecided({{.message = message, .points = {doubt.points[0].at}, .tolerance = depth}}, used);
}

Approach approach_of(const Placed& a, const Placed& b) {
  constexpr double accuracy = 1e-4;  // Witnesses show four digits.
  const std::optional<collision::Clearance> found = collision::least_clearance(
      scene_of_two(a, b), std::array{collision::Pair{0, 1}}, std::array{collision::Configuration()}, accuracy);
  if (!found || found->nearest.kind != collision::Encounter::Kind::nearest) return {0, {}};
  return {found->nearest.measure, {found->nearest.points[0].at, found->nearest.points[1].at}};
}

}  // namespace solidspec::cell
