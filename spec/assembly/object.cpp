#include "spec/assembly/object.hpp"

#include <map>
#include <numbers>
#include <ranges>

#include <fmt/core.h>

#include "spec/assembly/tolerances.hpp"

namespace solidspec::assembly {
namespace {

using std::numbers::pi;

auto points_of(const Feature& feature) {
  return feature.borders | std::views::transform(&Border::points) | std::views::join;
}

/// The least and the greatest of a measure over the border.
std::pair<double, double> range_of(const Feature& feature, const auto& measure) {
  std::pair range(Box::far, -Box::far);
  for (const Vec3& p : points_of(feature))
    range = {std::min(range.first, measure(p)), std::max(range.second, measure(p))};
  return range;
}

double extent(const Feature& feature, const Vec3& direction) {
  const auto [low, high] = range_of(feature, [&](const Vec3& p) { return dot(p, direction); });
  return high - low;
}

Vec3 normal_near(const Feature& feature, const Vec3& p) {
  if (feature.carrier.kind != Kind::other) return feature.carrier.normal(p);
  return feature.samples.empty()
             ? Vec3{}
             : std::ranges::min(feature.samples, {}, [&](const Sample& each) { return length(each.point - p); }).normal;
}

/// A cone that has its vertex has only one rim.
bool has_vertex(const Feature& feature) {
  const Carrier& cone = feature.carrier;
  if (cone.kind != Kind::cone) return false;
  double turned = 0;
  for (const Border& border : feature.borders) {
    for (std::size_t i = 1; i < border.points.size(); ++i) {
      const Vec3 from = cone.radial(border.points[i - 1]);
      const Vec3 to = cone.radial(border.points[i]);
      turned += std::atan2(dot(cross(from, to), cone.axis), dot(from, to));
    }
  }
  return std::abs(turned) > 1.9 * pi;
}

}  // namespace

double Feature::perimeter() const {
  double sum = 0;
  for (const Border& border : borders) {
    for (std::size_t i = 1; i < border.points.size(); ++i) sum += length(border.points[i] - border.points[i - 1]);
  }
  return sum;
}

double Feature::height() const {
  const auto [low, high] = range_of(*this, [&](const Vec3& p) { return carrier.height_of(p); });
  return high - (has_vertex(*this) ? carrier.height_of(carrier.vertex()) : low);
}

bool Feature::goes_round() const {
  const Vec3 x = perpendicular_to(carrier.axis);
  std::vector<double> angles;
  for (const Vec3& p : points_of(*this))
    angles.push_back(std::atan2(dot(carrier.radial(p), cross(carrier.axis, x)), dot(carrier.radial(p), x)));
  if (!carrier.has_axis() || angles.empty()) return false;
  std::ranges::sort(angles);
  angles.push_back(angles[0] + 2 * pi);
  return std::ranges::adjacent_find(angles, [](double a, double b) { return b - a > 0.15; }) == angles.end();
}

Box Object::box(std::size_t i) const {
  const Box& own = (*this)[i].box;
  const Vec3 half = own.size() / 2;
  const Vec3 reach{dot(abs(placement.rotation.rows[0]), half), dot(abs(placement.rotation.rows[1]), half),
                   dot(abs(placement.rotation.rows[2]), half)};
  return {placement(own.centre()) - reach, placement(own.centre()) + reach};
}

Box Object::box() const {
  Box whole;
  for (std::size_t i = 0; i < size(); ++i) whole.add(box(i));
  return whole;
}

std::string shape_of(const Feature& feature, double tolerance) {
  const Carrier& carrier = feature.carrier;
  if (carrier.kind == Kind::other) return feature.surface;
  if (feature.borders.empty()) return "composite";
  const auto has_area = [&](double area) { return std::abs(area - feature.area) <= tolerance * feature.perimeter(); };
  if (carrier.kind == Kind::cylinder)
    return has_area(2 * pi * carrier.radius * feature.height()) ? "cylinder" : "composite";
  if (carrier.kind == Kind::cone) {
    const double base = range_of(feature, [&](const Vec3& p) { return length(carrier.radial(p)); }).second;
    return has_area(pi * base * std::hypot(base, base / carrier.slope)) ? "cone" : "composite";
  }
  const double farthest = range_of(feature, [&](const Vec3& p) { return length(p - feature.centre); }).second;
  if (has_area(pi * farthest * farthest)) return "circle";
  const Vec3 side = unit(feature.borders[0].points.back() - feature.borders[0].points[0]);
  return has_area(extent(feature, side) * extent(feature, cross(side, carrier.axis))) ? "rectangle" : "composite";
}

std::vector<std::vector<Connective>> connectives_of(const Features& features) {
  std::multimap<std::size_t, std::size_t> users;
  for (std::size_t i = 0; i < features.size(); ++i) {
    for (const Border& border : features[i].borders) users.emplace(border.edge, i);
  }
  std::vector<std::vector<Connective>> all(features.size());
  for (std::size_t i = 0; i < features.size(); ++i) {
    std::map<std::size_t, Connective> by_neighbour;
    for (const Border& border : features[i].borders) {
      const std::size_t middle = border.points.size() / 2;
      const Vec3 at = (border.points[middle - 1] + border.points[middle]) / 2;
      for (auto [user, end] = users.equal_range(border.edge); user != end; ++user) {
        if (user->second == i) continue;
        const Vec3 bend = cross(normal_near(features[i], at), normal_near(features[user->second], at));
        const bool is_concave =
            dot(bend, unit(border.points[middle] - border.points[middle - 1])) < -Tolerances::least_bend;
        by_neighbour.try_emplace(user->second, Connective{user->second, &border, false}).first->second.is_concave |=
            is_concave;
      }
    }
    std::ranges::copy(by_neighbour | std::views::values, std::back_inserter(all[i]));
  }
  return all;
}

std::vector<bool> participation_in_holes(const Features& features) {
  const auto is_curved_hole = [&](std::size_t i) {
    return features[i].carrier.has_axis() && features[i].carrier.is_concave;
  };
  const auto is_flat = [&](std::size_t i) { return features[i].carrier.kind == Kind::plane; };
  const auto leads_into_hole = [&](const Connective& each) {
    return is_curved_hole(each.neighbour) || (is_flat(each.neighbour) && each.is_concave);
  };
  const auto connectives = connectives_of(features);
  std::vector<bool> in_hole(features.size());
  for (std::size_t i = 0; i < features.size(); ++i)
    in_hole[i] = is_flat(i) ? std::ranges::any_of(connectives[i], leads_into_hole) : is_curved_hole(i);
  return in_hole;
}

bool same_dimensions(const Feature& a, const Feature& b, double tolerance) {
  const auto agree = [](double x, double y, double margin) { return std::abs(x - y) <= margin; };
  const Carrier& first = a.carrier;
  const Carrier& second = b.carrier;
  if (first.kind != second.kind || !agree(a.area, b.area, tolerance * a.perimeter()) ||
      !agree(a.perimeter(), b.perimeter(), 16 * tolerance))
    return false;
  if (!first.has_axis()) return shape_of(a, tolerance) == shape_of(b, tolerance);
  return agree(a.height(), b.height(), tolerance) && agree(first.slope, second.slope, tolerance / a.height()) &&
         (first.kind == Kind::cone || agree(first.radius, second.radius, tolerance));
}

std::optional<std::string> obstacle_to_mating(const Feature& a, const Feature& b, double tolerance) {
  const Carrier& first = a.carrier;
  const Carrier& second = b.carrier;
  if (first.kind == Kind::other || second.kind == Kind::other) return "only planes, cylinders and cones are mated";
  if (first.kind != second.kind) return "their surfaces are of different kinds";
  if (first.kind == Kind::plane) return std::nullopt;
  if (first.is_concave == second.is_concave) return first.is_concave ? "both are holes" : "neither is a hole";
  if (first.kind == Kind::cylinder && std::abs(first.radius - second.radius) > tolerance)
    return fmt::format("their radii are {:.9g} and {:.9g}", first.radius, second.radius);
  if (first.kind == Kind::cone && std::abs(first.slope - second.slope) * std::min(a.height(), b.height()) > tolerance)
    return fmt::format("their half angles are {:.9g} and {:.9g} degrees", std::atan(first.slope) * 180 / pi,
                       std::atan(second.slope) * 180 / pi);
  return std::nullopt;
}

bool share_a_surface(const Feature& a, const Placement& of_a, const Feature& b, const Placement& of_b, double sense,
                     double tolerance) {
  if (a.carrier.kind != b.carrier.kind || a.carrier.kind == Kind::other) return false;
  if (b.area < a.area) return share_a_surface(b, of_b, a, of_a, sense, tolerance);
  const auto lies_on = [&](const Carrier& carrier) {
    const auto is_on_it = [&](const Vec3& p) { return carrier.distance(of_a(p)) <= tolerance; };
    const auto agrees = [&](const Sample& each) {
      return is_on_it(each.point) &&
             sense * dot(carrier.normal(of_a(each.point)), of_a.rotation(each.normal)) > Tolerances::least_cosine;
    };
    return std::ranges::all_of(a.samples, agrees) &&
           std::ranges::all_of(a.borders, [&](const Border& border) { return is_on_it(border.points[0]); });
  };
  Carrier carrier = b.carrier.placed(of_b);
  if (lies_on(carrier)) return true;
  if (sense > 0 || carrier.kind != Kind::cylinder || std::abs(carrier.radius - a.carrier.radius) > tolerance)
    return false;
  carrier.radius = a.carrier.radius;
  return lies_on(carrier) && a.goes_round() && b.goes_round();
}

double contact_margin(const Feature& a, const Feature& b, double tolerance) {
  // A long strip's area over its perimeter is half its width.
  return std::min({tolerance, a.area / a.perimeter() / 4, b.area / b.perimeter() / 4});
}

double area_ratio(const Carrier& first, const Carrier& second, const Vec3& near) {
  const auto radius_of = [&](const Carrier& it) { return it.radius + it.slope * it.height_of(near); };
  return first.has_axis() && second.has_axis() ? radius_of(second) / radius_of(first) : 1;
}

std::vector<std::pair<std::size_t, std::size_t>> meeting_pairs(const std::vector<Box>& boxes, double margin) {
  std::vector<std::size_t> order;
  Box centres;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (boxes[i].empty()) continue;
    order.push_back(i);
    centres.add(boxes[i].centre());
  }
  const std::size_t axis = order.empty() ? 0 : dominant_axis(centres.size());
  std::ranges::sort(order, {}, [&](std::size_t i) { return boxes[i].low[axis]; });
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (auto first = order.begin(); first != order.end(); ++first) {
    const Box near = grown(boxes[*first], margin);
    for (auto second = first + 1; second != order.end() && boxes[*second].low[axis] <= near.high[axis]; ++second) {
      if (near.meets(boxes[*second])) pairs.emplace_back(std::minmax(*first, *second));
    }
  }
  std::ranges::sort(pairs);
  return pairs;
}

}  // namespace solidspec::assembly
