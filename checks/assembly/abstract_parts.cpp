#include "checks/assembly/abstract_parts.hpp"

namespace solidspec::checks {
namespace abstract_parts {
namespace {

using assembly::Circle;
using assembly::ConicalSurface;
using assembly::CylindricalSurface;
using assembly::Rectangle;
using assembly::triple;
using assembly::abstract::Feature;

/// Anticlockwise about z.
constexpr std::array<std::pair<int, int>, 4> compass{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

Circle<Rational> circle_of(const Rim& rim) { return {{0, 0, rim.z}, rim.size, {1, 0, rim.z}, {0, 0, 1}}; }

Rectangle<Rational> rectangle_from(const ExactPoint& corner, const ExactPoint& length, const ExactPoint& breadth) {
  return {{corner.at, (corner + length).at}, {corner.at, (corner + breadth).at}};
}

Feature disc_of(const Rim& rim, const char* name, bool faces_down) {
  if (rim.is_round) return {name, circle_of(rim), faces_down};
  return {name, rectangle_from({-rim.size, -rim.size, rim.z}, {2 * rim.size, 0, 0}, {0, 2 * rim.size, 0}), faces_down};
}

void add_between(const Rim& from, const Rim& to, std::vector<Feature>& features) {
  const bool widens = from.size < to.size;
  const Rim& outer = widens ? to : from;
  const Rim& inner = widens ? from : to;
  const bool faces_axis = to.z < from.z;
  if (from.z == to.z) {
    features.push_back(disc_of(outer, from.feature, widens));
    if (inner.size > 0) features.back().removed = {disc_of(inner, from.feature, widens)};
  } else if (inner.size == 0) {
    features.push_back({from.feature, ConicalSurface<Rational>{circle_of(outer), {0, 0, inner.z}}, faces_axis});
  } else if (from.is_round) {
    features.push_back({from.feature, CylindricalSurface<Rational>{circle_of(from), circle_of(to)}, faces_axis});
  } else {
    int number = 0;
    for (const auto& [x, y] : compass) {
      const ExactPoint corner{(x + y) * from.size, (y - x) * from.size, std::min(from.z, to.z)};
      features.push_back(
          {from.feature + ('-' + std::to_string(++number)),
           rectangle_from(corner, {-2 * y * from.size, 2 * x * from.size, 0}, {0, 0, abs(Rational(to.z - from.z))}),
           faces_axis});
    }
  }
}

/// Along a vector that is parallel to an axis: both ends, and the middle of each unit.
std::vector<ExactPoint> steps_along(const ExactPoint& span) {
  const Rational size = abs(span[0] + span[1] + span[2]);
  std::vector<ExactPoint> steps{{0, 0, 0}, span};
  for (Rational at = 0.5; at < size; at += 1) steps.push_back(span / size * at);
  return steps;
}

void add_ring(const ExactPoint& centre, const Rational& radius, std::vector<ExactPoint>& points) {
  for (const auto& [x, y] : compass) points.push_back(centre + ExactPoint{x, y, 0} * radius);
}

void add_samples(const Feature& feature, std::vector<ExactPoint>& points) {
  if (const auto* const rectangle = std::get_if<Rectangle<Rational>>(&feature.primitive)) {
    const std::vector<ExactPoint> across = steps_along(rectangle->breadth.span());
    for (const ExactPoint& along : steps_along(rectangle->length.span())) {
      for (const ExactPoint& each : across) points.push_back(triple(rectangle->length.from) + along + each);
    }
  } else if (const auto* const circle = std::get_if<Circle<Rational>>(&feature.primitive)) {
    for (const ExactPoint& step : steps_along({circle->radius, 0, 0}))
      add_ring(triple(circle->centre), step[0], points);
  } else if (const auto* const cylinder = std::get_if<CylindricalSurface<Rational>>(&feature.primitive)) {
    for (const ExactPoint& step : steps_along(cylinder->axis()))
      add_ring(triple(cylinder->first.centre) + step, cylinder->first.radius, points);
  } else {
    const auto& cone = std::get<ConicalSurface<Rational>>(feature.primitive);
    for (const double share : {0.25, 0.5, 1.0})
      add_ring(triple(cone.vertex) + cone.axis() * share, cone.base.radius * share, points);
  }
  for (const Feature& piece : feature.removed) add_samples(piece, points);
}

}  // namespace
}  // namespace abstract_parts

assembly::abstract::Object object_through(std::string name, const std::vector<Rim>& rims) {
  assembly::abstract::Object object{std::move(name)};
  for (std::size_t i = 1; i < rims.size(); ++i) abstract_parts::add_between(rims[i - 1], rims[i], object.features);
  return object;
}

void add_points_of(const assembly::abstract::Object& object, assembly::PointSet& points) {
  std::vector<ExactPoint> own;
  for (const assembly::abstract::Feature& feature : object.features) abstract_parts::add_samples(feature, own);
  for (const ExactPoint& p : own) points.insert(object.posi_orie(p));
}

}  // namespace solidspec::checks
