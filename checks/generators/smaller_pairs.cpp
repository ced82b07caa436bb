#include "checks/generators/smaller_pairs.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <ranges>

namespace solidspec::checks {
namespace {

using namespace shapes;
using Change = std::function<SoupPair(SoupPair)>;
using PointMap = std::function<Vec3(Vec3)>;

Polygon corners_of(const Soup& soup) {
  Polygon corners;
  for (const Polygon& facet : soup) corners.insert(corners.end(), facet.begin(), facet.end());
  std::ranges::sort(corners);
  corners.erase(std::ranges::unique(corners).begin(), corners.end());
  return corners;
}

SoupPair both_mapped(const SoupPair& pair, const PointMap& map) { return {mapped(pair[0], map), mapped(pair[1], map)}; }

/// Without the facets that collapsed, next to the origin, and on the coarsest grid.
SoupPair normalised(SoupPair pair) {
  const auto has_collapsed = [](const Polygon& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; };
  for (Soup& soup : pair) std::erase_if(soup, has_collapsed);
  const Polygon corners = corners_of(pair[0] + pair[1]);
  Box box;
  for (const Vec3& p : corners) box.add(p);
  std::int64_t divisor = 0;
  for (const Vec3& p : corners) {
    for (const double x : (p - box.low).at) divisor = std::gcd(divisor, static_cast<std::int64_t>(x));
  }
  return both_mapped(pair, [&](const Vec3& p) { return (p - box.low) / static_cast<double>(std::max(divisor, 1L)); });
}

std::tuple<std::size_t, double, double> size_of(const SoupPair& pair) {
  double largest = 0;
  double sum = 0;
  for (const Soup& soup : pair) {
    for (const Vec3& p : corners_of(soup)) {
      largest = std::max(largest, max_norm(p));
      sum += std::abs(p[0]) + std::abs(p[1]) + std::abs(p[2]);
    }
  }
  return {pair[0].size() + pair[1].size(), largest, sum};
}

/// The hull is computed in doubles, which hold its products only for small coordinates.
Soup hull_or(const Soup& otherwise, const Polygon& corners) {
  if (corners.size() > 24 || std::ranges::any_of(corners, [](const Vec3& p) { return max_norm(p) > 4096; }))
    return otherwise;
  return fanned(convex_hull(corners));
}

/// These keep most incidences between the two solids, which is where faults live.
void add_changes_of_space(std::vector<Change>& changes) {
  const auto add = [&](const PointMap& map) {
    changes.emplace_back([=](const SoupPair& pair) { return both_mapped(pair, map); });
  };
  changes.emplace_back([](const SoupPair& pair) { return pair; });
  for (const double step : {1024.0, 16.0, 4.0, 2.0})
    add([=](const Vec3& p) { return Vec3{std::round(p[0] / step), std::round(p[1] / step), std::round(p[2] / step)}; });
  for (std::size_t axis = 0; axis < 3; ++axis) {
    changes.emplace_back([=](const SoupPair& pair) {
      std::set<double> used;
      for (const Vec3& p : corners_of(pair[0] + pair[1])) used.insert(p[axis]);
      return both_mapped(pair, [&](Vec3 p) {
        p[axis] = static_cast<double>(std::distance(used.begin(), used.find(p[axis])));
        return p;
      });
    });
    const auto add_on_axis = [&](const std::function<double(const Vec3&)>& coordinate) {
      add([=](Vec3 p) {
        p[axis] = coordinate(p);
        return p;
      });
    };
    for (const double step : {3.0, 2.0}) add_on_axis([=](const Vec3& p) { return std::round(p[axis] / step); });
    for (const double shear : {-2.0, 2.0, -1.0, 1.0}) {
      for (const std::size_t other : {next(axis), next(next(axis))})
        add_on_axis([=](const Vec3& p) { return p[axis] + shear * p[other]; });
    }
  }
}

struct ChangesOfOperand {
  std::size_t operand;
  std::vector<Change>& changes;

  void add(const std::function<Soup(const Soup&)>& change) const {
    changes.emplace_back([change, operand = operand](SoupPair pair) {
      pair[operand] = change(pair[operand]);
      return pair;
    });
  }

  void move_corner(const Vec3& from, const Vec3& to) const {
    add([=](const Soup& soup) { return mapped(soup, [&](const Vec3& p) { return p == from ? to : p; }); });
  }

  void add_fewer_facets(const Soup& given) const {
    add([](const Soup& /*soup*/) { return unit_tetrahedron(); });
    const Polygon corners = corners_of(given);
    if (corners.size() <= 4) return;
    add([=](const Soup& soup) { return hull_or(soup, corners); });
    for (const Vec3& corner : corners) {
      Polygon others = corners;
      std::erase(others, corner);
      add([=](const Soup& soup) { return hull_or(soup, others); });
    }
    for (const Polygon& facet : given) {
      for (std::size_t i = 0; i < 3; ++i) move_corner(facet[i], facet[next(i)]);
    }
  }

  void add_smaller_coordinates(const Soup& given) const {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      Vec3 step{};
      step[axis] = -1;
      add([=](const Soup& soup) { return moved(soup, step); });
      for (const Vec3& corner : corners_of(given)) {
        const double x = corner[axis];
        for (const double by : std::set{x, std::ceil(x / 2), std::ceil(x / 8), 1.0} | std::views::reverse) {
          if (by > 0 && by <= x) move_corner(corner, corner + step * by);
        }
      }
    }
  }
};

}  // namespace

std::vector<std::function<std::optional<SoupPair>()>> smaller_pairs(const SoupPair& pair) {
  std::vector<Change> changes{
      [](const SoupPair& /*pair*/) { return SoupPair{unit_tetrahedron(), unit_tetrahedron()}; }};
  add_changes_of_space(changes);
  for (const std::size_t operand : {0U, 1U}) ChangesOfOperand{operand, changes}.add_fewer_facets(pair[operand]);
  for (const std::size_t operand : {0U, 1U}) ChangesOfOperand{operand, changes}.add_smaller_coordinates(pair[operand]);

  const auto given = std::make_shared<const SoupPair>(pair);
  const auto size = size_of(pair);
  std::vector<std::function<std::optional<SoupPair>()>> candidates;
  candidates.reserve(changes.size());
  for (const Change& change : changes) {
    candidates.emplace_back([=]() -> std::optional<SoupPair> {
      SoupPair changed = normalised(change(*given));
      // Empty operands are a trouble of their own, into which no other finding may shrink.
      const bool is_emptied = changed[0].empty() != (*given)[0].empty() || changed[1].empty() != (*given)[1].empty();
      if (is_emptied || size_of(changed) >= size) return std::nullopt;
      return changed;
    });
  }
  return candidates;
}

}  // namespace solidspec::checks
