#pragma once

// How a point moves while every joint runs at a steady rate. These steps run on doubles and on the prover's terms.

namespace solidspec::collision {

/// Upper bounds, over a whole segment, on the lengths of a point's position and of its first two derivatives.
template <class Number>
struct MotionBound {
  Number radius;
  Number speed;
  Number acceleration;

  /// As seen from a frame in which this one turns about an axis through the origin, at a rate of this size.
  MotionBound turned(const Number& rate) const {
    return {radius, speed + rate * radius, acceleration + Number(2) * rate * speed + rate * rate * radius};
  }

  /// As seen from a frame in which this one is up to `reach` away, and slides at a rate of this size. A fixed offset
  /// has the rate 0.
  MotionBound shifted(const Number& reach, const Number& rate) const {
    return {radius + reach, speed + rate, acceleration};
  }
};

/// How far a point can stray from its chord, during an interval of this duration.
template <class Number>
Number sag_of(const Number& acceleration, const Number& duration) {
  return acceleration * duration * duration / Number(8);
}

}  // namespace solidspec::collision
