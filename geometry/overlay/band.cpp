#include "geometry/overlay/band.hpp"

#include "geometry/locate.hpp"

namespace solidspec::solid {
namespace {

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

bool Band::contains(const FilteredPoint& query) const {
  return std::ranges::any_of(operands_,
                             [&](const Polyhedron& each) { return is_within(query, each.index(), tolerance_); });
}

bool Band::contains(Tube tube, const FilteredPoint& query) const {
  return is_within(query, vertices(tube), triangle(tube), tolerance_);
}

std::optional<Band::Tube> Band::tube_round(std::span<const FilteredPoint> queries) const {
  const Vec3 centre = rough_middle(queries);
  std::vector<std::pair<double, Tube>> candidates;
  for (std::size_t operand = 0; operand < operands_.size(); ++operand) {
    operands_[operand].index().for_each_near({centre, centre, centre}, tolerance_, [&](TriangleId t) {
      const Tube tube{operand, t};
      const auto corners = rough_corners(vertices(tube), triangle(tube));
      double farthest = 0;
      for (const FilteredPoint& query : queries) {
        farthest = std::max(farthest, length(way_to_triangle(query.rough, corners)));
        if (!(farthest <= 2 * tolerance_)) return;
      }
      candidates.emplace_back(farthest, tube);
    });
  }
  if (candidates.empty()) return std::nullopt;
  const Tube best = std::ranges::min(candidates).second;
  return std::ranges::all_of(queries, [&](const FilteredPoint& query) { return contains(best, query); })
             ? std::optional(best)
             : std::nullopt;
}

bool Band::contains_segment(const FilteredPoint& from, const FilteredPoint& to) const {
  std::vector<std::array<FilteredPoint, 2>> pending{{from, to}};
  for (int halvings = 0; !pending.empty(); ++halvings) {
    const std::array<FilteredPoint, 2> ends = std::move(pending.back());
    pending.pop_back();
    if (tube_round(ends)) continue;
    const FilteredPoint centre((ends[0].point + ends[1].point) / Rational(2));
    if (halvings > 100'000 || !contains(centre)) return false;
    pending.insert(pending.end(), {{ends[0], centre}, {centre, ends[1]}});
  }
  return true;
}

std::optional<std::pair<double, Band::Tube>> Band::nearest(const Vec3& point) const {
  std::optional<std::pair<double, Tube>> best;
  for (std::size_t operand = 0; operand < operands_.size(); ++operand) {
    const auto found = operands_[operand].index().nearest(point);
    if (found && (!best || found->distance < best->first)) best = {found->distance, {operand, found->triangle}};
  }
  return best;
}

double Band::clearance(const Vec3& point) const {
  const auto found = nearest(point);
  return found ? found->first : Box::far;
}

/// A face of the prism that fills most of the tube, if one cuts the cell well.
std::optional<Plane> Band::parting_plane(const ConvexPolyhedron& cell, Tube tube) const {
  const auto t = rough_corners(vertices(tube), triangle(tube));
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
    if (tolerance_ > 0 && tube_round(cell.corners)) continue;
    const FilteredPoint centre(middle(cell.corners));
    if (!contains(centre)) return {centre};

    // The band is closed, so a corner outside it has interior points near it that are outside too.
    const auto distant = std::ranges::max_element(cell.corners, {},
                                                  [&](const FilteredPoint& corner) { return clearance(corner.rough); });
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
    if (budget == 0) return {std::nullopt, true};
    --budget;
    if (halves) std::ranges::move(*halves, std::back_inserter(pending));
    escape.gave_up = escape.gave_up || !halves;
  }
  return escape;
}

}  // namespace solidspec::solid
