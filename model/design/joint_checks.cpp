#include "model/design/joint_checks.hpp"

namespace solidspec::design {
namespace {

/// How many times the joint's direction the vector is, if it is a multiple of that.
std::optional<Rational> multiple_of_direction(const robot::Joint& joint, const Vector<Rational>& v) {
  const Vector<Rational>& direction = bearing_of(joint).direction;
  const Rational times = v.dot(direction) / direction.dot(direction);
  return is_zero<Rational>(v - direction * times) ? std::optional(times) : std::nullopt;
}

}  // namespace

JointChecks reference_joint_checks() {
  return {[](const TypeQuestion& in) { return in.joint.index() == static_cast<std::size_t>(in.kind); },
          [](const DisplacementQuestion& in) {
            const std::optional<Rational> times = multiple_of_direction(in.joint, in.v);
            return times && *times * times->sign() <= bearing_of(in.joint).high;
          },
          [](const RotationQuestion& in) {
            return multiple_of_direction(in.joint, in.axis).has_value() && in.angle <= bearing_of(in.joint).high;
          }};
}

}  // namespace solidspec::design
