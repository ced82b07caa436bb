#pragma once

#include "geometry/quaternion.hpp"

// Periyasamy, section 4.2.3, with a joint's displacement as part of its state. The thesis recovers it from two points
// on the links.

namespace solidspec::robot {

/// How far a joint has gone or is to go. `angle` is the same amount as a rotation, for contracts have no trigonometry;
/// the proofs hold however the two are paired.
template <class Number>
struct Amount {
  BOOST_HANA_DEFINE_STRUCT(Amount, (Number, size), (Angle<Number>, angle));
};

/// What both kinds of joint have. The axis goes through the origin of `mount`, a frame on the first link.
template <class Number>
struct Bearing {
  BOOST_HANA_DEFINE_STRUCT(Bearing, (Transformation<Number>, mount), (Vector<Number>, direction), (Number, low),
                           (Number, high));

  auto allows(const Number& value) const { return low <= value && value <= high; }
  Axis<Number> axis() const { return {Point<Number>::Zero(), direction}; }
};

template <class Number>
auto invariant_of(const Bearing<Number>& bearing) {
  return !is_zero(bearing.direction);
}

template <class Number>
struct PrismaticJoint {
  BOOST_HANA_DEFINE_STRUCT(PrismaticJoint, (Bearing<Number>, bearing), (Number, value));

  Transformation<Number> step(const Amount<Number>& by) const {
    return Transformation<Number>::translation_by(bearing.direction * by.size);
  }
  Transformation<Number> displacement() const { return step({value, {}}); }
  PrismaticJoint advanced(const Amount<Number>& by) const { return {bearing, value + by.size}; }
};

template <class Number>
struct RevoluteJoint {
  BOOST_HANA_DEFINE_STRUCT(RevoluteJoint, (Bearing<Number>, bearing), (Number, value), (Angle<Number>, angle));

  Transformation<Number> step(const Amount<Number>& by) const {
    return {by.angle.about(bearing.axis()), Vector<Number>::Zero()};
  }
  Transformation<Number> displacement() const { return step({value, angle}); }
  RevoluteJoint advanced(const Amount<Number>& by) const {
    const auto& [run, rise] = by.angle;
    return {bearing,
            value + by.size,
            {angle.run * run - angle.rise * rise * bearing.axis().squared_unit(), angle.run * rise + angle.rise * run}};
  }
};

template <class Number>
auto invariant_of(const PrismaticJoint<Number>& joint) {
  return joint.bearing.allows(joint.value);
}

template <class Number>
auto invariant_of(const RevoluteJoint<Number>& joint) {
  return joint.bearing.allows(joint.value);
}

/// The second link stands where the joint's displacement puts it. `seat` is the mount's frame in space.
template <class Number>
auto sits_on(const Transformation<Number>& link, const Transformation<Number>& seat,
             const Transformation<Number>& displacement) {
  return vdm::named(
      "sits_on(link, seat, displacement)",
      [](const Transformation<Number>& link, const Transformation<Number>& seat,
         const Transformation<Number>& displacement) { return same_transformation(link, seat * displacement); },
      link, seat, displacement);
}

/// A link and the one before it.
template <class Number>
struct LinkPair {
  BOOST_HANA_DEFINE_STRUCT(LinkPair, (Transformation<Number>, parent), (Transformation<Number>, link));
};

/// The joint between them is static.
template <class Number>
auto follows_parent(const LinkPair<Number>& old, const LinkPair<Number>& now) {
  return vdm::named(
      "follows_parent(old, now)",
      [](const LinkPair<Number>& old, const LinkPair<Number>& now) {
        return same_transformation(now.link, now.parent * (old.parent.inverse() * old.link));
      },
      old, now);
}

/// A joint's step, as a motion of space.
template <class Number>
struct Drive {
  BOOST_HANA_DEFINE_STRUCT(Drive, (Transformation<Number>, seat), (Transformation<Number>, step));

  Transformation<Number> operator()(const Transformation<Number>& frame) const {
    return seat * (step * (seat.inverse() * frame));
  }
  auto carries(const Transformation<Number>& old, const Transformation<Number>& now) const {
    return same_transformation(now, (*this)(old));
  }
};

}  // namespace solidspec::robot
