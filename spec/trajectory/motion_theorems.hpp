#pragma once

#include "geometry/collision/motion_bound.hpp"
#include "solidspec/numbers/triple.hpp"
#include "solidspec/vdm/record.hpp"
#include "solidspec/vdm/theorem.hpp"

// Why a sweep may skip what happens between two moments. The conclusions call the code of motion_bound.hpp, which the
// sweep runs on doubles. Lengths are compared by their squares, so that no root is needed.

namespace solidspec::trajectory {

template <class Number>
using Coordinates = std::array<Number, 3>;

template <class Number>
Triple<Number> vector_of(const Coordinates<Number>& coordinates) {
  return {coordinates};
}

template <class Number>
auto is_no_longer(const Triple<Number>& vector, const Number& bound) {
  return bound >= 0 && dot(vector, vector) <= bound * bound;
}

/// A point at one moment, with its first two derivatives.
template <class Number>
struct MovingPoint {
  BOOST_HANA_DEFINE_STRUCT(MovingPoint, (Coordinates<Number>, position), (Coordinates<Number>, velocity),
                           (Coordinates<Number>, acceleration));

  auto is_within(const collision::MotionBound<Number>& bound) const {
    return is_no_longer(vector_of(position), bound.radius) && is_no_longer(vector_of(velocity), bound.speed) &&
           is_no_longer(vector_of(acceleration), bound.acceleration);
  }
};

/// A point in a link's frame, with bounds on it, and the rate of the link's joint, with a bound on its size.
template <class Number>
struct BeforeJoint {
  BOOST_HANA_DEFINE_STRUCT(BeforeJoint, (MovingPoint<Number>, point), (Number, radius), (Number, speed),
                           (Number, acceleration), (Coordinates<Number>, axis), (Number, rate), (Number, fastest));

  collision::MotionBound<Number> bound() const { return {radius, speed, acceleration}; }
};

template <class Number>
struct Turning {
  BOOST_HANA_DEFINE_STRUCT(Turning, (BeforeJoint<Number>, joint), (Number, cosine), (Number, sine));

  /// Rodrigues's formula has these three terms.
  Triple<Number> mixed(const Coordinates<Number>& of, const Number& same, const Number& across,
                       const Number& along) const {
    const Triple<Number> u = vector_of(joint.axis);
    const Triple<Number> w = vector_of(of);
    return w * same + cross(u, w) * across + u * (dot(u, w) * along);
  }
  /// The rotation, and its first two derivatives by the angle.
  Triple<Number> rotated(const Coordinates<Number>& w) const { return mixed(w, cosine, sine, 1 - cosine); }
  Triple<Number> first(const Coordinates<Number>& w) const { return mixed(w, -sine, cosine, sine); }
  Triple<Number> second(const Coordinates<Number>& w) const { return mixed(w, -cosine, -sine, cosine); }

  /// By the product rule.
  MovingPoint<Number> seen() const {
    const auto& [p, v, a] = joint.point;
    const Number& rate = joint.rate;
    return {rotated(p).at, (rotated(v) + first(p) * rate).at,
            (rotated(a) + first(v) * rate * Number(2) + second(p) * rate * rate).at};
  }
};

template <class Number>
struct Sliding {
  BOOST_HANA_DEFINE_STRUCT(Sliding, (BeforeJoint<Number>, joint), (Coordinates<Number>, offset), (Number, reach));

  MovingPoint<Number> seen() const {
    const auto& [p, v, a] = joint.point;
    return {(vector_of(p) + vector_of(offset)).at, (vector_of(v) + vector_of(joint.axis) * joint.rate).at, a};
  }
};

/// A point at a share of an interval, and where it is at the interval's ends.
template <class Number>
struct OnTheWay {
  BOOST_HANA_DEFINE_STRUCT(OnTheWay, (Coordinates<Number>, start), (Coordinates<Number>, point),
                           (Coordinates<Number>, finish), (Number, share), (Number, duration), (Number, acceleration));

  Number sag() const { return collision::sag_of(acceleration, duration); }
  Triple<Number> off_the_chord() const {
    return vector_of(point) - (vector_of(start) * (1 - share) + vector_of(finish) * share);
  }
};

template <class Number>
struct Sagging {
  BOOST_HANA_DEFINE_STRUCT(Sagging, (OnTheWay<Number>, way), (Coordinates<Number>, velocity));

  Number since_start() const { return way.share * way.duration; }
  Number until_finish() const { return (1 - way.share) * way.duration; }
  /// From where the point is after this time, to where its present velocity would take it.
  Triple<Number> remainder(const Coordinates<Number>& place, const Number& time) const {
    return vector_of(way.point) + vector_of(velocity) * time - vector_of(place);
  }
  Number taylor_bound(const Number& time) const { return way.acceleration * (time * time) / Number(2); }
};

/// `other` is any point of what stands still.
template <class Number>
struct Separated {
  BOOST_HANA_DEFINE_STRUCT(Separated, (OnTheWay<Number>, way), (Coordinates<Number>, other),
                           (Coordinates<Number>, direction), (Number, gap));

  Triple<Number> way_from(const Coordinates<Number>& place) const { return vector_of(other) - vector_of(place); }
  Number lead_over(const Coordinates<Number>& place) const { return dot(vector_of(direction), way_from(place)); }
};

inline auto across_a_joint(vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("the point is within its bound", [](const auto& x) { return x.joint.point.is_within(x.joint.bound()); })
      .given("the axis has the length 1",
             [](const auto& x) { return dot(vector_of(x.joint.axis), vector_of(x.joint.axis)) == 1; })
      .given("the joint runs steadily, and no faster than stated",
             [](const auto& x) { return -x.joint.fastest <= x.joint.rate && x.joint.rate <= x.joint.fastest; });
}

inline auto bound_survives_a_turn() {
  return across_a_joint(
             {"trajectory.bound.turn",
              "a point that turns steadily about any axis, at any angle, is within the turned bound",
              "|p| ≤ r ∧ |p′| ≤ v ∧ |p″| ≤ a ⇒ |R p| ≤ r ∧ |(R p)′| ≤ v + ω r ∧ |(R p)″| ≤ a + 2 ω v + ω² r"})
      .given("the cosine and the sine are those of an angle",
             [](const auto& x) { return x.cosine * x.cosine + x.sine * x.sine == 1; })
      .then([](const auto& x) { return x.seen().is_within(x.joint.bound().turned(x.joint.fastest)); });
}

inline auto bound_survives_a_slide() {
  return across_a_joint({"trajectory.bound.slide",
                         "a point that is offset, and slides steadily or not at all, is within the shifted bound",
                         "|p| ≤ r ∧ |p′| ≤ v ∧ |p″| ≤ a ∧ |o| ≤ d ⇒ |p + o| ≤ r + d ∧ |p′ + w u| ≤ v + w ∧ |p″| ≤ a"})
      .given("the offset is within the reach", [](const auto& x) { return is_no_longer(vector_of(x.offset), x.reach); })
      .then([](const auto& x) { return x.seen().is_within(x.joint.bound().shifted(x.reach, x.joint.fastest)); });
}

inline auto during_an_interval(vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("the share is from 0 to 1, and the bound on acceleration is not negative",
             [](const auto& x) { return x.way.share >= 0 && x.way.share <= 1 && x.way.acceleration >= 0; });
}

inline auto point_stays_near_its_chord() {
  return during_an_interval({"trajectory.bound.sag",
                             "at every moment of an interval, a point is within the sag of its chord",
                             "|p″| ≤ a ⇒ |p(s h) − ((1 − s) p(0) + s p(h))| ≤ a h² / 8"})
      .given("both ends are as near the tangent as Taylor's theorem says",
             [](const auto& x) {
               return is_no_longer(x.remainder(x.way.start, -x.since_start()), x.taylor_bound(x.since_start())) &&
                      is_no_longer(x.remainder(x.way.finish, x.until_finish()), x.taylor_bound(x.until_finish()));
             })
      .then([](const auto& x) { return is_no_longer(x.way.off_the_chord(), x.way.sag()); });
}

inline auto ends_apart_stay_apart() {
  return during_an_interval(
             {"trajectory.bound.separation",
              "if one direction parts two points at both ends of an interval by a gap and the sag, they are never "
              "nearer than the gap",
              "|n| ≤ 1 ∧ n·(q − p(0)) ≥ g + sag ∧ n·(q − p(h)) ≥ g + sag ⇒ |q − p(s h)| ≥ g"})
      .given("the point is within the sag of its chord",
             [](const auto& x) { return is_no_longer(x.way.off_the_chord(), x.way.sag()); })
      .given("the direction is no longer than 1",
             [](const auto& x) { return dot(vector_of(x.direction), vector_of(x.direction)) <= 1; })
      .given("along it, the other point is ahead at both ends by the gap and the sag",
             [](const auto& x) {
               return x.gap >= 0 && x.lead_over(x.way.start) >= x.gap + x.way.sag() &&
                      x.lead_over(x.way.finish) >= x.gap + x.way.sag();
             })
      .then([](const auto& x) { return dot(x.way_from(x.way.point), x.way_from(x.way.point)) >= x.gap * x.gap; });
}

std::vector<vdm::Clause> motion_theorems();

}  // namespace solidspec::trajectory
