#pragma once

#include "solidspec/vdm/operation.hpp"
#include "spec/motion/rigid_solid.hpp"
#include "spec/thesis.hpp"

// Periyasamy, section 4.2.2: the contracts of translation. As there, they speak of T = image(S, S′) and of the origin O
// of S. A distance counts lengths of the axis's direction.

namespace solidspec::motion {

/// The line from O to p is parallel to its image.
template <class Number>
auto keeps_direction(const Transformation<Number>& motion, const Point<Number>& origin, const Point<Number>& p) {
  return vdm::named(
      "keeps_direction(motion, origin, p)",
      [](const Transformation<Number>& motion, const Point<Number>& origin, const Point<Number>& p) {
        return parallel<Number>(p - origin, motion(p) - motion(origin));
      },
      motion, origin, p);
}

/// Four lines stand for all: see `translation_keeps_every_line`.
template <class Number>
auto keeps_directions(const Transformation<Number>& motion, const Point<Number>& origin) {
  return vdm::named(
      "keeps_directions(motion, origin)",
      [](const Transformation<Number>& motion, const Point<Number>& origin) {
        const auto [x, y, z] = unit_vectors<Number>();
        return vdm::for_all(std::array<Vector<Number>, 4>{x, y, z, x + y + z}, [&](const Vector<Number>& step) {
          return keeps_direction<Number>(motion, origin, origin + step);
        });
      },
      motion, origin);
}

/// A transformation that is claimed to be a translation.
template <class Number>
struct Translation {
  BOOST_HANA_DEFINE_STRUCT(Translation, (Axis<Number>, axis), (Number, distance), (Transformation<Number>, motion));

  Vector<Number> vector() const { return axis.direction * distance; }
  Vector<Number> travel(const Point<Number>& p) const { return motion(p) - p; }
  Translation back() const { return {axis, -distance, motion.inverse()}; }

  auto is_along_axis(const Point<Number>& origin) const {
    return vdm::named(
        "is_along_axis(self, origin)",
        [](const Translation& self, const Point<Number>& origin) {
          return parallel(self.travel(origin), self.axis.direction) && keeps_directions(self.motion, origin);
        },
        *this, origin);
  }

  /// The printed Translate-dist for a positive distance.
  auto is_unsigned_translation(const Point<Number>& origin) const {
    return vdm::named(
        "is_unsigned_translation(self, origin)",
        [](const Translation& self, const Point<Number>& origin) {
          return self.is_along_axis(origin) && self.travel(origin).dot(self.travel(origin)) ==
                                                   self.distance * self.distance * self.axis.squared_unit();
        },
        *this, origin);
  }

  /// No two points are a negative distance apart.
  auto is_as_printed(const Point<Number>& origin) const {
    return distance >= Number(0) && is_unsigned_translation(origin);
  }

  auto is_translation(const Point<Number>& origin) const {
    return vdm::named(
        "is_translation(self, origin)",
        [](const Translation& self, const Point<Number>& origin) {
          return self.is_along_axis(origin) &&
                 self.travel(origin).dot(self.axis.direction) == self.distance * self.axis.squared_unit();
        },
        *this, origin);
  }
};

template <class Number, class AnyShape = Number>
struct TranslateInput {
  using Solid = RigidSolid<Number, AnyShape>;
  BOOST_HANA_DEFINE_STRUCT(TranslateInput, (Solid, solid), (Axis<Number>, axis), (Number, distance));

  /// `holds(slide, O)` for the motion that gives `result`.
  auto judge(const Solid& result, const auto& holds) const {
    return of_the_image(solid, result, [&](const Transformation<Number>& motion) {
      return holds(Translation<Number>{axis, distance, motion}, solid.origin());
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
                               "the old and the new origin are the given distance apart", "distance(O, O′) = d",
                               a_reading("If d may be negative, no result meets this, not even the right one, for no "
                                         "two points are a negative distance apart. It holds if a negative d is short "
                                         "for its size along the reversed axis, as Theorem 5 explains.",
                                         "motion.translate.refines")),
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

/// The repaired operation does without it.
inline const auto nonzero_distance =
    vdm::rule(as_printed("motion.translate.nonzero", "Translate-dist", "4.2.2",
                         "the printed precondition also asks that the distance is not zero", "d ≠ 0"),
              [](const auto& distance) { return distance != 0; });

}  // namespace solidspec::motion
