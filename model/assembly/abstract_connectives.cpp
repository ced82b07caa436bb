#include "model/assembly/abstract_connectives.hpp"

#include <algorithm>

namespace solidspec::assembly::abstract {
namespace {

/// A flat primitive: the points of its plane within `radius` of a rectangle, which for a circle is just its centre.
struct Flat {
  std::vector<ExactPoint> corners;
  std::vector<ExactPoint> spans;  ///< From the first corner.
  Rational radius;

  bool is_circle() const { return spans.empty(); }

  ExactPoint corner_or_foot_nearest(const ExactPoint& p) const {
    ExactPoint foot = corners[0];
    for (const ExactPoint& span : spans)
      foot = foot + span * std::clamp(dot(p - corners[0], span) / dot(span, span), Rational(0), Rational(1));
    return foot;
  }

  /// It lies wholly and strictly on the side of the line through `start` to which `way` points.
  bool is_past(const ExactPoint& start, const ExactPoint& way) const {
    return std::ranges::all_of(corners, [&](const ExactPoint& p) {
      const Rational along = dot(p - start, way);
      return along > 0 && along * along > radius * radius * dot(way, way);
    });
  }
};

Flat flat_of(const PrimitiveFeature& primitive) {
  if (const auto* const circle = std::get_if<Circle<Rational>>(&primitive))
    return {{triple(circle->centre)}, {}, circle->radius};
  const auto& rectangle = std::get<Rectangle<Rational>>(primitive);
  Flat flat{{}, {rectangle.length.span(), rectangle.breadth.span()}, 0};
  for (const Side<Rational>& side : sides_of(rectangle)) flat.corners.push_back(triple(side.from));
  return flat;
}

bool is_strictly_inside(const Flat& inner, const Flat& outer) {
  const ExactPoint& origin = outer.corners[0];
  const Rational room = outer.radius - inner.radius;
  if (outer.is_circle())
    return room > 0 && std::ranges::all_of(inner.corners, [&](const ExactPoint& p) {
             return dot(p - origin, p - origin) < room * room;
           });
  return std::ranges::all_of(outer.spans, [&](const ExactPoint& span) {
    return inner.is_past(origin, span) && inner.is_past(origin + span, -span);
  });
}

bool is_past_a_side(const Flat& a, const Flat& b) {
  return std::ranges::any_of(b.spans, [&](const ExactPoint& span) {
    return a.is_past(b.corners[0], -span) || a.is_past(b.corners[0] + span, span);
  });
}

bool are_disjoint(const Flat& a, const Flat& b) {
  if (!b.is_circle()) return a.is_circle() ? are_disjoint(b, a) : is_past_a_side(a, b) || is_past_a_side(b, a);
  const ExactPoint gap = a.corner_or_foot_nearest(b.corners[0]) - b.corners[0];
  return dot(gap, gap) > (a.radius + b.radius) * (a.radius + b.radius);
}

bool has_only_inner_holes(const Feature& feature) {
  std::vector<Flat> holes;
  for (const Feature& piece : feature.removed) {
    if (!feature.is_flat() || !piece.is_flat() || !piece.removed.empty()) return false;
    const Surface plane = surface_of(feature);
    const Flat hole = flat_of(piece.primitive);
    if (plane(hole.corners[0]) != 0 || !vanishes(cross(plane.axis, surface_of(piece).axis)) ||
        !is_strictly_inside(hole, flat_of(feature.primitive)) ||
        !std::ranges::all_of(holes, [&](const Flat& other) { return are_disjoint(hole, other); }))
      return false;
    holes.push_back(hole);
  }
  return true;
}

/// A rectangle's sides go anticlockwise about `way`.
void add_edges(const PrimitiveFeature& primitive, const ExactPoint& way, Curves& curves) {
  if (const auto* const rectangle = std::get_if<Rectangle<Rational>>(&primitive)) {
    const bool is_anticlockwise = dot(cross(rectangle->length.span(), rectangle->breadth.span()), way) > 0;
    for (const Side<Rational>& side : sides_of(*rectangle))
      curves.emplace_back(is_anticlockwise ? side : Side<Rational>{side.to, side.from});
  } else if (const auto* const cylinder = std::get_if<CylindricalSurface<Rational>>(&primitive)) {
    curves.insert(curves.end(), {cylinder->first, cylinder->second});
  } else if (const auto* const cone = std::get_if<ConicalSurface<Rational>>(&primitive)) {
    curves.emplace_back(cone->base);
  } else {
    curves.emplace_back(std::get<Circle<Rational>>(primitive));
  }
}

}  // namespace

std::optional<Curves> computed_connectives(const Feature& feature) {
  if (!has_only_inner_holes(feature)) return std::nullopt;
  const ExactPoint outward = normal_of(feature, {0, 0, 0});
  Curves curves;
  add_edges(feature.primitive, outward, curves);
  for (const Feature& piece : feature.removed) add_edges(piece.primitive, -outward, curves);
  return curves;
}

}  // namespace solidspec::assembly::abstract
