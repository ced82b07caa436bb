#pragma once

#include "solidspec/spec/motion/rigid_solid.hpp"

// Periyasamy, section 4.2.2: the contracts of translation. As there, they speak of T = image(S, S′) and of the origin O
// of S. A distance counts lengths of the axis's direction.

namespace solidspec::motion {

/// The line from O to p is parallel to its image.
template <class Number>
auto keeps_direction(const Transformation<Number>& motion, const Point<Number>& origin, const Point<Number>& p) {
  return parallel<Number>(p - origin, motion(p) - motion(origin));
}

/// Four lines stand for all: see `translation_keeps_every_line`.
template <class Number>
auto keeps_directions(const Transformation<Number>& motion, const Point<Number>& origin) {
  const auto [x, y, z] = unit_vectors<Number>();
  return vdm::for_all(std::array<Vector<Number>, 4>{x, y, z, x + y + z}, [&](const Vector<Number>& step) {
    return keeps_direction<Number>(motion, origin, origin + step);
  });
}

/// A transformation that is claimed to be a translation.
template <class Number>
struct Slide {
  BOOST_HANA_DEFINE_STRUCT(Slide, (Axis<Number>, axis), (Number, distance), (Transformation<Number>, motion));

  Vector<Number> vector() const { return axis.direction * distance; }
  Vector<Number> travel(const Point<Number>& p) const { return motion(p) - p; }
  Slide back() const { return {axis, -distance, motion.inverse()}; }

  auto is_along_axis(const Point<Number>& origin) const {
    return parallel(travel(origin), axis.direction) && keeps_directions(motion, origin);
  }

  /// The printed Translate-dist for a positive distance.
  auto is_unsigned_translation(const Point<Number>& origin) const {
    return is_along_axis(origin) && travel(origin).dot(travel(origin)) == distance * distance * axis.squared_unit();
  }

  /// No two points are a negative distance apart.
  auto is_as_printed(const Point<Number>& origin) const {
    return distance >= Number(0) && is_unsigned_translation(origin);
  }

  auto is_translation(const Point<Number>& origin) const {
    return is_along_axis(origin) && travel(origin).dot(axis.direction) == distance * axis.squared_unit();
  }
};

template <class Number>
struct TranslateInput {
  BOOST_HANA_DEFINE_STRUCT(TranslateInput, (RigidSolid<Number>, solid), (Axis<Number>, axis), (Number, distance));

  /// `holds(slide, O)` for the motion that gives `result`.
  auto judge(const RigidSolid<Number>& result, const auto& holds) const {
    return of_the_image(solid, result, [&](const Transformation<Number>& motion) {
      return holds(Slide<Number>{axis, distance, motion}, solid.origin());
    });
  }
};

inline const auto translate =
    vdm::operation("motion.translate", {{"periyasamy:Translate-dist", "4.2.2"}})
        .pre(repaired("admissible", "Translate-dist", "4.2.2",
                      "the solid is rigid and the axis has a direction; the distance may be zero or negative",
                      "rigid(S) ∧ direction(A) ≠ 0"),
             is_valid)
        .post(as_printed("parallel", "Translation", "4.2.2",
                         "the origin moves parallel to the axis, and every line from it stays parallel to itself",
                         "OO′ ∥ A ∧ ∀ p · Op ∥ O′p′"),
              [](const auto& in, const auto& out) {
                return in.judge(out, [](const auto& slide, const auto& origin) { return slide.is_along_axis(origin); });
              })
        .post(false_as_printed("distance", "Translate-dist", "4.2.2",
                               "the old and the new origin are the given distance apart", "distance(O, O′) = d"),
              [](const auto& in, const auto& out) {
                return in.judge(out, [](const auto& slide, const auto& origin) { return slide.is_as_printed(origin); });
              })
        .post(repaired("distance", "Translate-dist", "4.2.2",
                       "the origin advances along the axis by the distance, or goes back if that is negative",
                       "OO′ · direction(A) / |direction(A)| = d"),
              [](const auto& in, const auto& out) {
                return in.judge(out,
                                [](const auto& slide, const auto& origin) { return slide.is_translation(origin); });
              });

}  // namespace solidspec::motion
