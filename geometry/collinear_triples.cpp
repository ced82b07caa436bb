#include "geometry/collinear_triples.hpp"

#include <atomic>
#include <numeric>

#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

/// Whether it turns the same way at every corner, and goes round once.
bool is_strictly_convex(const Vertices& corners, std::size_t axis) {
  const auto count = static_cast<VertexId>(corners.size());
  const int sense = corners.orientation_2d(0, 1, 2, axis);
  int lowest = 0;
  for (VertexId v = 0; v < count; ++v) {
    const VertexId before = (v + count - 1) % count;
    const VertexId after = (v + 1) % count;
    if (sense == 0 || corners.orientation_2d(before, v, after, axis) != sense) return false;
    if (corners.is_before(v, before) && corners.is_before(v, after)) ++lowest;
  }
  return lowest == 1;
}

/// Whether two of the points lie in one direction from the hub. All must be to its right, or straight above it.
bool has_two_in_one_direction(const Vertices& corners, VertexId hub, std::span<const VertexId> points,
                              std::size_t axis) {
  std::vector<std::pair<double, VertexId>> slopes;
  slopes.reserve(points.size());
  double nearest_gap = Box::far;
  for (const VertexId v : points) {
    const Vec3 way = corners[v] * 0.25 - corners[hub] * 0.25;
    const double gap = std::abs(way[next(axis)]) + std::abs(way[previous(axis)]);
    nearest_gap = std::min(nearest_gap, gap);
    slopes.emplace_back(gap > 0 ? way[previous(axis)] / gap : 0, v);
  }
  std::ranges::stable_sort(slopes, {}, &std::pair<double, VertexId>::first);
  // Rounding parts equal slopes by less than this, so only runs of closer ones are compared exactly.
  const double blur = (0x1p-48 * corners.bounds().magnitude() + underflow_margin) / nearest_gap;
  const auto turn = [&](const auto& a, const auto& b) { return corners.orientation_2d(hub, a.second, b.second, axis); };
  for (auto begin = slopes.begin(), end = begin; begin != slopes.end(); begin = end) {
    for (++end; end != slopes.end() && end->first - end[-1].first <= blur;) ++end;
    if (end - begin == 1) continue;
    std::sort(begin, end, [&](const auto& a, const auto& b) { return turn(a, b) > 0; });
    if (std::adjacent_find(begin, end, [&](const auto& a, const auto& b) { return turn(a, b) == 0; }) != end)
      return true;
  }
  return false;
}

}  // namespace

bool has_three_collinear_corners(const Vertices& corners, std::size_t axis) {
  if (corners.size() < 3 || is_strictly_convex(corners, axis)) return false;
  const auto order = [&](VertexId a, VertexId b) {
    const int across = corners.compare(a, b, next(axis));
    return across != 0 ? across : corners.compare(a, b, previous(axis));
  };
  std::vector<VertexId> sorted(corners.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::sort(sorted, [&](VertexId a, VertexId b) { return order(a, b) < 0; });
  if (std::ranges::adjacent_find(sorted, [&](VertexId a, VertexId b) { return order(a, b) == 0; }) != sorted.end())
    return true;
  std::atomic<bool> is_found = false;
  const auto look_from = [&](std::size_t i) {
    if (!is_found && has_two_in_one_direction(corners, sorted[i], std::span(sorted).subspan(i + 1), axis))
      is_found = true;
  };
  for_each_index(sorted.size() - 2, look_from, 64);
  return is_found;
}

}  // namespace solidspec
