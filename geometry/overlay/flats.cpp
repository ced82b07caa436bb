#include "geometry/overlay/flats.hpp"

#include <algorithm>

#include "geometry/rough_cross.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

// A flat is a line or a plane, and a simplex an edge or a triangle. The direction of a plane is that of its normal.

namespace solidspec::solid {
namespace flats {

/// A bearing is computed from a direction that is off by at most this share of its size.
constexpr double direction_error = 0x1p-32;
/// So the bearings of parallel simplices differ by less than this.
constexpr double bearing_error = 16 * direction_error;

ExactPoint direction_of(const PointTable& points, const VertexPair& e) { return points[e[1]] - points[e[0]]; }
ExactPoint direction_of(const PointTable& points, const Triangle& t) {
  return cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]);
}

RoughVector estimate_direction(const PointTable& points, const VertexPair& e) {
  return RoughVector::between(points.rough(e[0]), points.rough(e[1]));
}
RoughVector estimate_direction(const PointTable& points, const Triangle& t) {
  return rough_cross(estimate_direction(points, VertexPair{t[0], t[1]}),
                     estimate_direction(points, VertexPair{t[0], t[2]}));
}

/// The same for all points of one flat with this direction, and for no others.
template <class Simplex>
ExactPoint moment(const ExactPoint& direction, const ExactPoint& point) {
  if constexpr (std::same_as<Simplex, Triangle>) return {dot(direction, point), 0, 0};
  return cross(point, direction);
}

/// A number that nearly agrees for parallel simplices, and seldom for others. None for one that spans no flat.
template <class Simplex>
std::optional<double> bearing_of(const PointTable& points, const Simplex& simplex) {
  const auto is_in_range = [](const Vec3& v) { return max_norm(v) > 0x1p-900 && max_norm(v) < 0x1p900; };
  auto [direction, slack] = estimate_direction(points, simplex);
  if (!is_in_range(direction) || slack > direction_error * max_norm(direction)) {
    const ExactPoint exactly = direction_of(points, simplex);
    if (exactly == ExactPoint{}) return std::nullopt;
    direction = nearest(exactly);
    if (!is_in_range(direction)) direction = rough_direction(exactly);
  }
  return std::abs(dot(direction, {0.3183099, 0.5772157, 0.8346268})) / max_norm(direction);
}

/// Takes out the simplices that lie in one flat, which is spanned by one with the simplest corners.
template <class Simplex>
std::vector<Simplex> take_one_flat(const PointTable& points, std::vector<Simplex>& simplices) {
  if (simplices.size() == 1) return std::exchange(simplices, {});
  const Simplex base = std::ranges::max(simplices, {}, [&](const Simplex& simplex) {
    return std::ranges::count_if(simplex, [&](VertexId v) { return is_double(points[v]); });
  });
  const ExactPoint direction = direction_of(points, base);
  const VertexId origin = std::ranges::max(base, {}, [&](VertexId v) { return is_double(points[v]); });
  std::vector<VertexId> off;
  for (const Simplex& simplex : simplices) off.insert(off.end(), simplex.begin(), simplex.end());
  std::ranges::sort(off);
  off.erase(std::ranges::unique(off).begin(), off.end());
  std::erase_if(off, [&](VertexId v) {
    return std::ranges::count(base, v) > 0 || moment<Simplex>(direction, points[v] - points[origin]) == ExactPoint{};
  });
  if (off.empty()) return std::exchange(simplices, {});
  std::vector<Simplex> taken;
  std::erase_if(simplices, [&](const Simplex& simplex) {
    if (std::ranges::any_of(simplex, [&](VertexId v) { return std::ranges::binary_search(off, v); })) return false;
    taken.push_back(simplex);
    return true;
  });
  return taken;
}

/// For many parallel flats. Each is named exactly, which takes divisions.
template <class Simplex>
void group_by_name(const PointTable& points, const std::vector<Simplex>& simplices,
                   std::vector<std::vector<Simplex>>& groups) {
  using Named = std::pair<std::array<ExactPoint, 2>, Simplex>;
  std::vector<Named> named;
  named.reserve(simplices.size());
  for (const Simplex& simplex : simplices) {
    const ExactPoint direction = canonical_direction(direction_of(points, simplex));
    named.push_back({{moment<Simplex>(direction, points[simplex[0]]), direction}, simplex});
  }
  std::ranges::sort(named);
  for_each_run(named, &Named::first, [&](std::span<const Named> run) {
    std::ranges::transform(run, std::back_inserter(groups.emplace_back()), &Named::second);
  });
}

template <class Simplex>
std::vector<std::vector<Simplex>> grouped(const PointTable& points, const std::vector<Simplex>& simplices) {
  using Borne = std::pair<double, Simplex>;
  const auto take_bearing = [&](std::size_t i, std::vector<Borne>& out) {
    if (const auto bearing = bearing_of(points, simplices[i])) out.emplace_back(*bearing, simplices[i]);
  };
  std::vector<Borne> sorted = collect<Borne>(simplices.size(), take_bearing, 2048);
  std::ranges::sort(sorted);
  const auto starts_run = [&](std::size_t i) {
    return i == 0 || sorted[i].first - sorted[i - 1].first > bearing_error;
  };
  const auto group_run = [&](std::size_t i, std::vector<std::vector<Simplex>>& groups) {
    if (!starts_run(i)) return;
    std::vector<Simplex> run{sorted[i].second};
    for (++i; i < sorted.size() && !starts_run(i); ++i) run.push_back(sorted[i].second);
    for (int round = 0; round < 4 && !run.empty(); ++round) groups.push_back(take_one_flat(points, run));
    group_by_name(points, run, groups);
  };
  return collect<std::vector<Simplex>>(sorted.size(), group_run, 512);
}

}  // namespace flats

std::vector<std::vector<Triangle>> grouped_by_plane(const PointTable& points, const std::vector<Triangle>& triangles) {
  return flats::grouped(points, triangles);
}

std::vector<std::vector<VertexPair>> grouped_by_line(const PointTable& points, const std::vector<VertexPair>& edges) {
  return flats::grouped(points, edges);
}

}  // namespace solidspec::solid
