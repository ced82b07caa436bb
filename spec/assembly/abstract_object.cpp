#include "spec/assembly/abstract_object.hpp"

#include <algorithm>

namespace solidspec::assembly::abstract {
namespace {

void move_by(const Frame& frame, Xyz<Rational>& point) { point = frame(triple(point)).at; }

void move_by(const Frame& frame, Rectangle<Rational>& it) {
  for (Xyz<Rational>* point : {&it.length.from, &it.length.to, &it.breadth.from, &it.breadth.to})
    move_by(frame, *point);
}

void move_by(const Frame& frame, Circle<Rational>& it) {
  move_by(frame, it.centre);
  move_by(frame, it.in_plane);
  it.normal = frame.rotation(triple(it.normal)).at;
}

void move_by(const Frame& frame, CylindricalSurface<Rational>& it) {
  move_by(frame, it.first);
  move_by(frame, it.second);
}

void move_by(const Frame& frame, ConicalSurface<Rational>& it) {
  move_by(frame, it.base);
  move_by(frame, it.vertex);
}

bool is_at_an_end(const ExactPoint& offset, const ExactPoint& span) {
  const Rational along = dot(offset, span);
  return along == 0 || along == dot(span, span);
}

/// Whether the point is on the edge of any primitive from which the feature is made.
bool is_at_rim(const ExactPoint& p, const Feature& feature) {
  return is_on_primitive(p, feature.primitive) &&
         (is_at_edge(p, feature.primitive) ||
          std::ranges::any_of(feature.removed, [&](const Feature& piece) { return is_at_rim(p, piece); }));
}

}  // namespace

std::vector<FeaturePair> Relations::pairs() const {
  std::vector<FeaturePair> all;
  for (const std::size_t f1 : first) {
    for (const std::size_t f2 : second) all.emplace_back(f1, f2);
  }
  return all;
}

FeatureSet Relations::touching(std::size_t f) const {
  FeatureSet others;
  for (const auto& [pair, pset] : contacts) {
    if (pair.first == f) others.insert(pair.second);
    if (pair.second == f) others.insert(pair.first);
  }
  return others;
}

Relations relations_of(const ObjectOperations& subject, const Object& first, const Object& second,
                       std::vector<ExactPoint> points) {
  Relations all{.points = std::move(points)};
  for (const auto& [object, places] : {std::pair(&first, &all.first), std::pair(&second, &all.second)}) {
    for (const Feature& feature : object->features) {
      places->insert(all.features.size());
      Feature& placed = all.features.emplace_back(moved(feature, object->posi_orie));
      if (!object->name.empty()) placed.name = object->name + '.' + feature.name;
      all.extents.push_back(extent_of(placed, all.points));
      all.connectives.push_back(subject.connectives(placed).value_or(Curves()));
    }
  }
  for (std::size_t f = 0; f < all.features.size(); ++f) all.adjacent.push_back(subject.adjacent(all, f));
  for (std::size_t f = 0; f < all.features.size(); ++f) {
    if (subject.participates_in_hole(all, f)) all.in_holes.insert(f);
  }
  for (const FeaturePair& pair : all.pairs()) {
    if (PointPlaces pset = subject.area_contact(all, pair); !pset.empty()) all.contacts.emplace(pair, std::move(pset));
    if (subject.same_dimensions(all.features[pair.first], all.features[pair.second])) all.same_dimensions.insert(pair);
  }
  all.can_mate = subject.can_mate(all);
  return all;
}

Feature moved(Feature feature, const Frame& frame) {
  std::visit([&](auto& it) { move_by(frame, it); }, feature.primitive);
  for (Feature& piece : feature.removed) piece = moved(std::move(piece), frame);
  return feature;
}

bool same_feature(const Feature& a, const Feature& b) {
  const auto is_also_b = [&]<class Kind>(const Kind& it) -> bool {
    return std::holds_alternative<Kind>(b.primitive) && vdm::equal(it, std::get<Kind>(b.primitive));
  };
  return a.is_reversed == b.is_reversed && std::visit(is_also_b, a.primitive) &&
         std::ranges::equal(a.removed, b.removed, same_feature);
}

bool is_on(const ExactPoint& p, const Feature& feature) {
  const auto spares_it = [&](const Feature& piece) { return !is_on(p, piece) || is_at_rim(p, piece); };
  return is_on_primitive(p, feature.primitive) && std::ranges::all_of(feature.removed, spares_it);
}

bool is_on(const ExactPoint& p, const Curve& curve) {
  if (const auto* const circle = std::get_if<Circle<Rational>>(&curve)) return on(p, *circle) && is_at_edge(p, *circle);
  const auto& side = std::get<Side<Rational>>(curve);
  const ExactPoint offset = p - triple(side.from);
  return is_along(offset, side.span()) && vanishes(cross(offset, side.span()));
}

bool is_at_edge(const ExactPoint& p, const PrimitiveFeature& primitive) {
  return std::visit(
      [&]<class Kind>(const Kind& it) {
        if constexpr (std::same_as<Kind, Rectangle<Rational>>) {
          const ExactPoint offset = p - triple(it.length.from);
          return is_at_an_end(offset, it.length.span()) || is_at_an_end(offset, it.breadth.span());
        } else if constexpr (std::same_as<Kind, Circle<Rational>>) {
          return dot(p - triple(it.centre), p - triple(it.centre)) == it.radius * it.radius;
        } else if constexpr (std::same_as<Kind, CylindricalSurface<Rational>>) {
          return is_at_an_end(p - triple(it.first.centre), it.axis());
        } else {
          return dot(p - triple(it.base.centre), it.axis()) == 0;
        }
      },
      primitive);
}

Extent extent_of(const Feature& feature, Points points) {
  Extent extent;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!is_on(points[i], feature)) continue;
    extent.on.insert(i);
    if (is_at_rim(points[i], feature)) extent.rim.insert(i);
  }
  return extent;
}

bool same_points(const Curve& a, const Curve& b) {
  if (a.index() != b.index()) return false;
  if (const auto* const side = std::get_if<Side<Rational>>(&a)) {
    const auto& other = std::get<Side<Rational>>(b);
    return (side->from == other.from && side->to == other.to) || (side->from == other.to && side->to == other.from);
  }
  const auto& circle = std::get<Circle<Rational>>(a);
  const auto& other = std::get<Circle<Rational>>(b);
  return circle.centre == other.centre && circle.radius == other.radius &&
         vanishes(cross(triple(circle.normal), triple(other.normal)));
}

ExactPoint normal_of(const Feature& feature, const ExactPoint& p) {
  return outward_at(feature.primitive, p) * (feature.is_reversed ? -1 : 1);
}

Surface surface_of(const Feature& feature) {
  const auto surface = [&]<class Kind>(const Kind& it) {
    if constexpr (std::same_as<Kind, Rectangle<Rational>>) {
      return Surface::plane(triple(it.length.from), cross(it.length.span(), it.breadth.span()));
    } else if constexpr (std::same_as<Kind, Circle<Rational>>) {
      return Surface::plane(triple(it.centre), triple(it.normal));
    } else if constexpr (std::same_as<Kind, CylindricalSurface<Rational>>) {
      return Surface::cylinder(triple(it.first.centre), it.axis(), it.first.radius);
    } else {
      return Surface::cone(triple(it.vertex), it.axis(), it.base.radius * it.base.radius / dot(it.axis(), it.axis()));
    }
  };
  return std::visit(surface, feature.primitive).scaled(feature.is_reversed ? -1 : 1);
}

std::array<Side<Rational>, 4> sides_of(const Rectangle<Rational>& rectangle) {
  const auto& [length, breadth] = rectangle;
  const Xyz<Rational> opposite = (triple(length.to) + breadth.span()).at;
  return {{length, {length.to, opposite}, {opposite, breadth.to}, {breadth.to, breadth.from}}};
}

vdm::Truth unless(bool holds, const std::string& subject, std::string_view fault) {
  return vdm::or_else(holds, [&] { return vdm::Witness{subject + ' ' + std::string(fault)}; });
}

}  // namespace solidspec::assembly::abstract
