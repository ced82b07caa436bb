#include "geometry/overlay/band.hpp"

#include <algorithm>

namespace solidspec::solid {
namespace {

/// Trying this many takes about as long as to split a cell.
constexpr std::size_t triangles_to_a_cell = 256;

Vec3 unit(const Vec3& v) { return v / length(v); }

Vec3 rough_middle(std::span<const FilteredPoint> queries) {
  Vec3 sum{};
  for (const FilteredPoint& query : queries) sum = sum + query.rough / static_cast<double>(queries.size());
  return sum;
}

/// Across the widest axis, through the middle.
Plane bisecting_plane(const ConvexPolyhedron& cell) {
  Box box;
  for (const FilteredPoint& corner : cell.corners) box.add(corner.rough);
  ExactPoint normal{};
  normal[dominant_axis(box.size())] = 1;
  return {normal, exact(box.centre())};
}

}  // namespace

/// Visits those of the triangles within `reach` of the point, and some others. `reach` may shrink; below 0 it ends the
/// search.
void Band::for_each_tube(const Vec3& point, const double& reach, FunctionRef<void(Tube)> visit) const {
  std::size_t tried = 0;
  const auto current = [&] { return reach; };
  tree_.for_each_near({point, point}, current, [&](std::size_t operand) {
    const TriangleIndex& index = operands_[operand].index();
    const auto offer = [&](TriangleId t) {
      ++tried;
      if (reach >= 0) visit({operand, t});
    };
    // The search that goes to the nearest first pays only where the reach takes in many triangles.
    const double size = max_norm(index.scene().vertices().bounds().size());
    if (reach * std::sqrt(static_cast<double>(index.scene().size())) > size && reach < 0x1p100 * size) {
      index.for_each_along(point, point, current, offer);
    } else {
      index.for_each_near({point, point, point}, reach, offer);
    }
  });
  if (tried >= triangles_to_a_cell) tried_.fetch_add(tried, std::memory_order_relaxed);
}

bool Band::charge(std::size_t& budget) const {
  if (budget == 0) return false;
  budget -= std::min(budget, 1 + tried_.exchange(0) / triangles_to_a_cell);
  return true;
}

bool Band::contains(const FilteredPoint& query) const {
  double reach = tolerance_;
  for_each_tube(query.rough, reach, [&](Tube tube) {
    if (contains(tube, query)) reach = -1;
  });
  return reach < 0;
}

bool Band::contains(Tube tube, const FilteredPoint& query) const {
  return is_within(query, vertices(tube), triangle(tube), tolerance_);
}

/// The tube whose triangle the points are nearest, or the first to have them all `near_enough`.
std::optional<Band::Tube> Band::tube_within(std::span<const FilteredPoint> queries, double near_enough) const {
  std::optional<std::pair<double, Tube>> best;
  // No triangle is farther from the middle of the points than from the farthest of them.
  double reach = tolerance_;
  for_each_tube(rough_middle(queries), reach, [&](Tube tube) {
    const auto corners = rough_corners(vertices(tube), triangle(tube));
    double farthest = 0;
    for (const FilteredPoint& query : queries) {
      farthest = std::max(farthest, length(way_to_triangle(query.rough, corners)));
      if (!(farthest <= (best ? best->first : 2 * tolerance_))) return;
    }
    if (!best || std::pair(farthest, tube) < *best) best = {farthest, tube};
    reach = farthest < near_enough ? -1 : std::min(reach, farthest);
  });
  if (!best || !std::ranges::all_of(queries, [&](const FilteredPoint& query) { return contains(best->second, query); }))
    return std::nullopt;
  return best->second;
}

std::optional<Band::Tube> Band::tube_round(std::span<const FilteredPoint> queries) const {
  return tube_within(queries, 0);
}

bool Band::has_tube_round(std::span<const FilteredPoint> queries) const {
  return tube_within(queries, 0.999 * tolerance_).has_value();
}

bool Band::contains_segment(const FilteredPoint& from, const FilteredPoint& to) const {
  std::vector<std::array<FilteredPoint, 2>> pending{{from, to}};
  for (int halvings = 0; !pending.empty(); ++halvings) {
    const std::array<FilteredPoint, 2> ends = std::move(pending.back());
    pending.pop_back();
    if (has_tube_round(ends)) continue;
    const FilteredPoint centre((ends[0].point + ends[1].point) / Rational(2));
    if (halvings > 100'000 || !contains(centre)) return false;
    pending.insert(pending.end(), {{ends[0], centre}, {centre, ends[1]}});
  }
  return true;
}

std::optional<std::pair<double, Band::Tube>> Band::nearest(const Vec3& point) const {
  std::optional<std::pair<double, Tube>> best;
  const auto reach = [&] { return best ? best->first : Box::far; };
  tree_.for_each_near({point, point}, reach, [&](std::size_t operand) {
    const auto found = operands_[operand].index().nearest(point);
    if (found && (!best || found->distance < best->first)) best = {found->distance, {operand, found->triangle}};
  });
  return best;
}

double Band::clearance(const Vec3& point) const {
  const auto found = nearest(point);
  return found ? found->first : Box::far;
}

double Band::fine_clearance(const FilteredPoint& query) const {
  const double rough = clearance(query.rough);
  const double rounding = 0x1p-40 * max_norm(query.rough);
  if (!(rough < 1024 * rounding)) return rough;
  double least = Box::far;
  for_each_tube(query.rough, rough + rounding, [&](Tube tube) {
    least =
        std::min(least, approximate_root(squared_distance(query.point, exact_corners(vertices(tube), triangle(tube)))));
  });
  return std::isfinite(least) ? least : rough;
}

/// A face of the prism that fills most of the tube, if one cuts the cell well.
std::optional<Plane> Band::parting_plane(const ConvexPolyhedron& cell, Tube tube) const {
  const auto t = rough_corners(vertices(tube), triangle(tube));
  // The tube of a small triangle is nearly a ball, which plain halves of the cell fit better.
  if (std::max({length(t[1] - t[0]), length(t[2] - t[1]), length(t[0] - t[2])}) < tolerance_) return std::nullopt;
  const Vec3 normal = unit(rough_direction(vertices(tube).normal(triangle(tube))));
  std::vector<std::pair<Vec3, Vec3>> faces;
  faces.reserve(5);
  for (std::size_t i = 0; i < 3; ++i) faces.emplace_back(cross(normal, unit(t[next(i)] - t[i])), t[i]);
  for (const double side : {-0.98, 0.98}) faces.emplace_back(normal, t[0] + normal * (side * tolerance_));
  for (const auto& [across, through] : faces) {
    std::array<bool, 2> reaches{};
    for (const FilteredPoint& corner : cell.corners) {
      const double height = dot(across, corner.rough - through);
      if (std::isfinite(height) && std::abs(height) > tolerance_ / 64) reaches[height > 0 ? 1 : 0] = true;
    }
    if (reaches[0] && reaches[1]) return Plane(exact(across), exact(through));
  }
  return std::nullopt;
}

Band::Escape Band::escape_from(const ConvexPolyhedron& whole, std::size_t& budget) const {
  Escape escape;
  std::vector<ConvexPolyhedron> pending{whole};
  while (!pending.empty()) {
    const ConvexPolyhedron cell = std::move(pending.back());
    pending.pop_back();
    if (tolerance_ > 0 && has_tube_round(cell.corners)) continue;
    const FilteredPoint centre(middle(cell.corners));
    if (!contains(centre)) return {centre};

    // The band is closed, so a corner outside it has interior points near it that are outside too.
    std::vector<double> clearances(cell.corners.size());
    std::ranges::transform(cell.corners, clearances.begin(),
                           [&](const FilteredPoint& corner) { return clearance(corner.rough); });
    const auto distant = cell.corners.begin() + (std::ranges::max_element(clearances) - clearances.begin());
    if (!contains(*distant)) {
      FilteredPoint inner = centre;
      while (contains(inner)) inner = FilteredPoint(distant->point + (inner.point - distant->point) / Rational(16));
      return {inner};
    }
    std::optional<Halves<ConvexPolyhedron>> halves;
    for (const Vec3& from : {centre.rough, distant->rough}) {
      const auto near = halves ? std::nullopt : nearest(from);
      if (const auto plane = near ? parting_plane(cell, near->second) : std::nullopt) halves = cell.split(*plane);
    }
    if (!halves) halves = cell.split(bisecting_plane(cell));
    if (!charge(budget)) return {std::nullopt, true};
    if (halves) std::ranges::move(*halves, std::back_inserter(pending));
    escape.gave_up = escape.gave_up || !halves;
  }
  return escape;
}

}  // namespace solidspec::solid
