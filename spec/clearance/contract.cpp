#include "spec/clearance/contract.hpp"

#include <fmt/core.h>

#include "geometry/locate.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/clearance/clauses.hpp"
#include "spec/clearance/tolerances.hpp"

namespace solidspec::clearance {
namespace {

using solid::Solid;

constexpr std::size_t chunk_size = 256;

std::array<Vec3, 3> corners_of(const Solid& solid, std::size_t t) {
  return rough_corners(solid.mesh().vertices, solid.surface().triangle(t));
}

Box reach_of(const OffsetClaim& claim) {
  const Vec3 pad = Vec3{1, 1, 1} * claim.radius;
  const Box& own = claim.solid.mesh().vertices.bounds();
  return {own.low - pad, own.high + pad};
}

double allowance_of(const OffsetClaim& claim) {
  return claim.tolerance + Tolerances::rounding * reach_of(claim).magnitude();
}

std::array<Vec3, 8> corners_round(const Vec3& centre, double half) {
  std::array<Vec3, 8> corners{};
  for (std::size_t i = 0; i < 8; ++i)
    corners[i] = centre + Vec3{i % 2 == 0 ? -half : half, i % 4 < 2 ? -half : half, i < 4 ? -half : half};
  return corners;
}

std::vector<Vec3> boundary_points(const OffsetClaim& claim) {
  const Vertices& vertices = claim.obstacle.mesh().vertices;
  std::vector<Vec3> points(vertices.rounded().begin(), vertices.rounded().end());
  const double spacing = length(reach_of(claim).size()) / claim.density;
  const double most = 1 + 2e6 / static_cast<double>(claim.obstacle.surface().size() + 1);
  for (std::size_t t = 0; t < claim.obstacle.surface().size(); ++t) {
    const auto [a, b, c] = corners_of(claim.obstacle, t);
    const Vec3 first = (b - a) / spacing;
    const Vec3 second = (c - a) / spacing;
    const double count = std::min({most, 1e5, std::max({length(cross(first, second)), length(first), length(second)})});
    points.push_back((a + b + c) / 3);
    for (int i = 1; i < count; ++i) {
      // The steps of the plastic number spread evenly, however many are taken.
      const double u = std::fmod(0.7548776662 * i, 1);
      const double v = std::fmod(0.5698402910 * i, 1);
      points.push_back(u + v < 1 ? a + (b - a) * u + (c - a) * v : a + (b - a) * (1 - u) + (c - a) * (1 - v));
    }
  }
  return points;
}

std::vector<Vec3> points_about_the_radius(const OffsetClaim& claim) {
  std::vector<Vec3> points;
  const auto add = [&](const Vec3& foot, const Vec3& direction) {
    const double step = 1.25 * claim.tolerance + 1e-9 * claim.radius;
    for (const double height : {0.0, claim.radius - step, claim.radius + step})
      points.push_back(foot + direction * (height / length(direction)));
  };
  const std::size_t count = claim.solid.surface().size();
  const auto wanted = static_cast<std::size_t>(claim.density) * 50;
  for (std::size_t t = 0; t < count; t += count / wanted + 1) {
    const auto corners = corners_of(claim.solid, t);
    const Vec3 centre = (corners[0] + corners[1] + corners[2]) / 3;
    const Vec3 normal = rough_direction(claim.solid.mesh().vertices.normal(claim.solid.surface().triangle(t)));
    add(centre, normal);
    for (const Vec3& corner : corners) add(corner, normal + (corner - centre) / length(corner - centre));
  }
  return points;
}

std::vector<OffsetSample> measured(const OffsetClaim& claim, const std::vector<Vec3>& points, bool with_depth) {
  std::vector<OffsetSample> samples(points.size());
  const auto measure = [&](std::size_t i) {
    samples[i] = {points[i], signed_distance(claim.solid, points[i]) - claim.radius,
                  with_depth ? -signed_distance(claim.obstacle, points[i]) : 0};
  };
  for_each_index(points.size(), measure, chunk_size);
  return samples;
}

/// The distance to a triangle is convex, and so is the mean of two. That settles a cell between walls that face each
/// other, however little their offsets overlap.
bool is_near_throughout(const OffsetClaim& claim, const Vec3& centre, double half) {
  const auto nearest_to = [&](const Vec3& p) {
    return corners_of(claim.solid, claim.solid.index().nearest(p).value_or(TriangleIndex::Nearest{}).triangle);
  };
  const auto wall = nearest_to(centre);
  const Vec3 way = way_to_triangle(centre, wall);
  const auto other = way == Vec3{} ? wall : nearest_to(centre - way * (std::min(half, claim.radius) / length(way)));
  return std::ranges::all_of(corners_round(centre, half), [&](const Vec3& p) {
    return length(way_to_triangle(p, wall)) + length(way_to_triangle(p, other)) <= 2 * (claim.radius + claim.tolerance);
  });
}

/// A distance changes no faster than its point moves, so most cells that miss the obstacle's boundary are settled.
std::vector<OffsetSample> octree_samples(const OffsetClaim& claim) {
  const Box box = reach_of(claim);
  const auto budget = static_cast<std::size_t>(claim.density) * 400;
  std::vector<OffsetSample> all;
  std::vector centres{box.centre()};
  for (double half = max_norm(box.size()) * 0.51; !centres.empty(); half /= 2) {
    centres.resize(std::min(centres.size(), budget));
    std::vector<OffsetSample> level = measured(claim, std::exchange(centres, {}), true);
    all.insert(all.end(), level.begin(), level.end());
    // If there are too many, those go on that come nearest to being wrong.
    std::ranges::stable_sort(level, {},
                             [](const OffsetSample& each) { return each.depth > 0 ? -each.excess : each.excess; });
    const double radius = half * std::sqrt(3.0);
    for (const OffsetSample& each : level) {
      bool is_open = half * claim.density > 2 * max_norm(box.size());
      if (each.depth <= -radius) is_open = radius - each.excess > claim.tolerance;
      if (each.depth >= radius)
        is_open = each.excess + radius > claim.tolerance && !is_near_throughout(claim, each.point, half);
      if (is_open && radius > claim.tolerance / 2)
        std::ranges::copy(corners_round(each.point, half / 2), std::back_inserter(centres));
    }
  }
  return all;
}

/// The worst first.
vdm::Answer none_is_wrong(const OffsetClaim& claim, std::vector<OffsetSample> samples,
                          FunctionRef<bool(const OffsetSample&)> is_wrong, std::string_view where) {
  const std::size_t count = samples.size();
  std::erase_if(samples, [&](const OffsetSample& each) { return !is_wrong(each); });
  std::ranges::stable_sort(samples, {}, [](const OffsetSample& each) { return -std::abs(each.excess); });
  vdm::Truth truth;
  for (const OffsetSample& each : samples) {
    truth.add_fault([&] {
      const double distance = each.excess + claim.radius;
      return vdm::Witness{
          .message = fmt::format("this point is {}, but {}", where,
                                 distance <= 0 ? "in the solid" : fmt::format("{:.9g} from the solid", distance)),
          .points = {each.point.at},
          .measurement = std::abs(each.excess),
          .tolerance = allowance_of(claim)};
    });
  }
  return vdm::Answer::sampled(truth, count, {{"distance", allowance_of(claim)}});
}

}  // namespace

double signed_distance(const Solid& solid, const Vec3& p) {
  const auto found = solid.is_empty() ? std::nullopt : solid.index().nearest(p);
  if (!found) return Box::far;
  return winding_number(solid.index(), FilteredPoint(p)).value_or(0) > 0 ? -found->distance : found->distance;
}

vdm::Verdict judge_solid(const Solid& solid, const std::string& name) {
  return clearance_clauses().valid_solid.judge(solid, name);
}

vdm::Answer is_at_the_radius(const OffsetClaim& claim, const std::vector<OffsetSample>& on_the_boundary) {
  const double allowed = allowance_of(claim);
  const auto is_wrong = [&](const OffsetSample& each) { return !(std::abs(each.excess) <= allowed); };
  return none_is_wrong(claim, on_the_boundary, is_wrong, "on the obstacle's boundary");
}

vdm::Answer has_all_that_is_near(const OffsetClaim& claim, std::vector<OffsetSample> samples) {
  std::erase_if(samples, [allowed = allowance_of(claim)](const OffsetSample& each) { return each.excess >= -allowed; });
  return none_is_wrong(
      claim, std::move(samples), [](const OffsetSample& each) { return each.depth < 0; }, "outside the obstacle");
}

vdm::Answer has_nothing_that_is_far(const OffsetClaim& claim, std::vector<OffsetSample> samples) {
  std::erase_if(samples, [allowed = allowance_of(claim)](const OffsetSample& each) { return each.excess <= allowed; });
  return none_is_wrong(
      claim, std::move(samples), [](const OffsetSample& each) { return each.depth > 0; }, "inside the obstacle");
}

std::vector<vdm::Verdict> judge_offset(const OffsetClaim& claim) {
  const ClearanceClauses& clauses = clearance_clauses();
  std::vector verdicts{clauses.boundary.judge(claim, measured(claim, boundary_points(claim), false))};
  const bool has_an_inside = claim.obstacle.is_valid();
  std::vector<OffsetSample> in_space;
  if (has_an_inside) {
    in_space = measured(claim, points_about_the_radius(claim), true);
    std::ranges::move(octree_samples(claim), std::back_inserter(in_space));
  }
  for (const auto* each : {&clauses.near_inside, &clauses.far_outside})
    verdicts.push_back(has_an_inside ? each->judge(claim, in_space)
                                     : blocked(*each, ids_of_violated(claim.obstacle.verdicts())));
  return verdicts;
}

}  // namespace solidspec::clearance
