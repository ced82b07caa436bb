#include "spec/robot/joint_invariants.hpp"

#include <algorithm>
#include <numbers>

#include "spec/motion/point_set.hpp"
#include "spec/thesis.hpp"

namespace solidspec::robot {
namespace {

/// The searches halve a length this often.
constexpr int halvings = 8;

/// Whether cos x is above `value`. The cosine of a rational other than zero is irrational, so its series will tell.
bool is_cosine_above(const Rational& x, const Rational& value) {
  Rational sum = 1;
  Rational term = 1;
  for (int n = 2;; n += 2) {
    term *= -x * x / (n * (n - 1));
    if (abs(sum - value) > abs(term)) return sum > value;
    sum += term;
  }
}

bool is_beyond_pi(const Rational& x) { return x > 3 && (x > 4 || !is_cosine_above(x / 2, 0)); }

/// The sign of θ − x, for the angle θ from 0 to π that has this cosine.
int compare_angle(const Rational& cosine, const Rational& x) {
  if (x <= 0) return x == 0 && cosine == 1 ? 0 : 1;
  return !is_beyond_pi(x) && is_cosine_above(x, cosine) ? 1 : -1;
}

vdm::Answer no_such_points(std::string why, const Axis<Rational>& axis) {
  return vdm::or_else(false, [&] { return vdm::Witness{std::move(why), {place_of(axis.point)}}; });
}

vdm::Answer none_found(const Axis<Rational>& axis) {
  return vdm::Answer::undecided(
      {{"no such points were found, but the search is not complete", {place_of(axis.point)}}});
}

/// The two solids of a joint, and its axis.
struct Coupling {
  motion::PointSet s1;
  motion::PointSet s2;
  Axis<Rational> axis;

  Coupling(const motion::Structure& first, const motion::Structure& second, Axis<Rational> line)
      : s1(first), s2(second), axis(std::move(line)) {}

  Point<Rational> at(const Rational& distance) const { return axis.point + axis.direction * distance; }

  /// Tries the axis's own point, then each place where the axis meets a surface, and one between each two. That is
  /// `is_complete` unless a place is irrational.
  bool has_on_axis(FunctionRef<bool(const Point<Rational>&)> holds, bool& is_complete) const {
    if (holds(axis.point)) return true;
    std::vector<Rational> places;
    for (const motion::PointSet* solid : {&s1, &s2}) {
      const motion::PointSet::Crossings crossings = solid->crossings(axis);
      places.insert(places.end(), crossings.distances.begin(), crossings.distances.end());
      is_complete = is_complete && crossings.are_exact;
    }
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (holds(at(places[i])) || (i > 0 && holds(at((places[i - 1] + places[i]) / 2)))) return true;
    }
    return false;
  }
};

bool is_on(const Point<Rational>& p, const motion::PointSet& solid) { return solid.contains(p) == true; }

vdm::Answer has_common_point(const Coupling& joint) {
  bool is_complete = true;
  const auto is_on_both = [&](const Point<Rational>& p) {
    const std::optional<bool> first = joint.s1.contains(p);
    const std::optional<bool> second = joint.s2.contains(p);
    if (first == false || second == false) return false;
    is_complete = is_complete && first && second;
    return first && second;
  };
  if (joint.has_on_axis(is_on_both, is_complete)) return true;
  return is_complete ? no_such_points("no point of the axis is on both solids", joint.axis) : none_found(joint.axis);
}

/// p₁ and p₂ are sought on the axis itself.
vdm::Answer is_displaced_within_limits(const Coupling& joint, const Rational& min, const Rational& max) {
  if (max < min || max + min <= 0)
    return no_such_points("no positive distance, less the minimum, is within the limits", joint.axis);
  std::vector<Rational> displacements{min};
  for (int i = halvings; i >= 0; --i)
    displacements.push_back(std::max(min, -min) + (max - std::max(min, -min)) / (1 << i));
  const auto is_p2 = [&](const Point<Rational>& p2) {
    return is_on(p2, joint.s2) && std::ranges::any_of(displacements, [&](const Rational& d) {
             const Vector<Rational> apart = joint.axis.direction * (d + min);
             return d + min > 0 && (is_on(p2 - apart, joint.s1) || is_on(p2 + apart, joint.s1)) &&
                    (d <= 0 || is_on(p2 - joint.axis.direction * d, joint.s2));
           });
  };
  bool is_complete = true;
  return joint.has_on_axis(is_p2, is_complete) ? true : none_found(joint.axis);
}

/// Of none, half a turn and one midway, those that are within the limits.
std::vector<Angle<Rational>> angles_within(const Axis<Rational>& axis, const Rational& min, const Rational& max) {
  const double midway = (std::max(min.nearest(), 0.0) + std::min(max.nearest(), std::numbers::pi)) / 2;
  const double rise = std::tan(midway / 2) / approximate_root(axis.squared_unit());
  std::vector<Angle<Rational>> angles{{1, 0}, {1, std::isfinite(rise) ? rise : 0.0}, {0, 1}};
  std::erase_if(angles, [&](const Angle<Rational>& angle) {
    const Rational cosine = angle.cosine(axis);
    return compare_angle(cosine, min) < 0 || compare_angle(cosine, max) > 0;
  });
  return angles;
}

/// p₁ is sought in four directions across the axis, and p₂ on the same circle.
vdm::Answer is_turned_within_limits(const Coupling& joint, const Rational& min, const Rational& max) {
  if (max < min || max < 0 || is_beyond_pi(min))
    return no_such_points("no angle between two lines is within the limits", joint.axis);
  const Axis<Rational>& axis = joint.axis;
  const Vector<Rational> up(0, 0, 1);
  Vector<Rational> across = axis.direction.cross(parallel(axis.direction, up) ? Vector<Rational>(1, 0, 0) : up);
  across = across / (abs(across.x()) + abs(across.y()) + abs(across.z()));
  const Vector<Rational> other = axis.direction.cross(across);
  const std::vector<Angle<Rational>> angles = angles_within(axis, min, max);
  const auto has_p2 = [&](const Point<Rational>& p, const Vector<Rational>& radius, const Angle<Rational>& theta) {
    const bool is_past_minimum = compare_angle(theta.cosine(axis), min) > 0;
    return std::ranges::any_of(std::array{theta, -theta}, [&](const Angle<Rational>& either_way) {
      const Vector<Rational> to_p2 = either_way.about(axis)(radius);
      return is_on(p + to_p2, joint.s2) &&
             (!is_past_minimum || is_on(p + theta.about(axis).apply_inverse(to_p2), joint.s2));
    });
  };
  const auto is_p = [&](const Point<Rational>& p) {
    if (!is_on(p, joint.s1) || !is_on(p, joint.s2)) return false;
    for (int i = halvings; i >= 0; --i) {
      for (const Vector<Rational>& direction : {across, -across, other, -other}) {
        const Vector<Rational> radius = direction / Rational(1 << i);
        const auto suits = [&](const Angle<Rational>& theta) { return has_p2(p, radius, theta); };
        if (is_on(p + radius, joint.s1) && std::ranges::any_of(angles, suits)) return true;
      }
    }
    return false;
  };
  bool is_complete = true;
  return joint.has_on_axis(is_p, is_complete) ? true : none_found(axis);
}

struct JointInvariant {
  vdm::ClauseOn<Coupling> connected;
  vdm::ClauseOn<Coupling, Rational, Rational> within_limits;

  std::vector<vdm::Verdict> judge(const motion::Structure& s1, const motion::Structure& s2, const Axis<Rational>& axis,
                                  const Rational& min, const Rational& max) const {
    std::vector<vdm::Verdict> verdicts;
    if (vdm::is_valid(s1) && vdm::is_valid(s2) && vdm::is_valid(axis)) {
      const Coupling joint(s1, s2, axis);
      verdicts.push_back(connected.judge(joint));
      if (verdicts[0].holds()) verdicts.push_back(within_limits.judge(joint, min, max));
    } else {
      verdicts.push_back(vdm::violated(connected, {"a solid is not rigid, or the axis has no direction"}));
    }
    if (verdicts.size() == 1) verdicts.push_back(vdm::blocked(within_limits, {connected.id}));
    return verdicts;
  }
};

const JointInvariant& inv_prisjoint() {
  static const JointInvariant invariant{
      vdm::rule(as_printed("arm.inv-prisjoint.connected", "inv-Prisjoint", "4.2.3",
                           "some point of a prismatic joint's axis is on both its solids",
                           "∃ p · on(p, S1) ∧ on(p, S2) ∧ lie-on-line(p, AXIS-OF-MOVE)"),
                has_common_point),
      vdm::rule(
          as_printed("arm.inv-prisjoint.displaced", "inv-Prisjoint", "4.2.3",
                     "a line parallel to the axis joins a point of each solid; its length less the minimum is within "
                     "the limits, and the second point is still on the second solid when that is moved so far",
                     "∃ p₁, p₂ · on(p₁, S1) ∧ on(p₂, S2) ∧ p₁p₂ ∥ axis ∧ let d = distance(p₁, p₂) − MIN in MIN ≤ d ≤ "
                     "MAX ∧ (d > 0 ⇒ on(p₂, translate-dist(S2, axis, d)))"),
          is_displaced_within_limits)};
  return invariant;
}

const JointInvariant& inv_revoljoint() {
  static const JointInvariant invariant{
      vdm::rule(as_printed("arm.inv-revoljoint.connected", "inv-Revoljoint", "4.2.3",
                           "some point of a revolute joint's axis is on both its solids",
                           "∃ p · on(p, S1) ∧ on(p, S2) ∧ lie-on-line(p, AXIS-OF-ROTATION)"),
                has_common_point),
      vdm::rule(
          as_printed("arm.inv-revoljoint.turned", "inv-Revoljoint", "4.2.3",
                     "from such a point, lines across the axis lead to a point of each solid; their angle is within "
                     "the limits, and the second point is still on the second solid when that is turned so far",
                     "∃ p₁, p₂ · on(p₁, S1) ∧ on(p₂, S2) ∧ pp₁ ⊥ axis ∧ pp₂ ⊥ axis ∧ let θ = angle(pp₁, pp₂) in MIN ≤ "
                     "θ ≤ MAX ∧ (θ − MIN > 0 ⇒ on(p₂, rotate-angle(S2, axis, θ)))"),
          is_turned_within_limits)};
  return invariant;
}

}  // namespace

std::vector<vdm::Verdict> judge_joint(const Jointtype& joint) {
  if (const auto* const own = std::get_if<Prisjoint>(&joint))
    return inv_prisjoint().judge(own->s1, own->s2, own->axis_of_move, own->min_displ, own->max_displ);
  const auto& own = std::get<Revoljoint>(joint);
  return inv_revoljoint().judge(own.s1, own.s2, own.axis_of_rotation, own.min_rotation, own.max_rotation);
}

std::vector<vdm::Clause> joint_invariant_clauses() {
  return {inv_prisjoint().connected, inv_prisjoint().within_limits, inv_revoljoint().connected,
          inv_revoljoint().within_limits};
}

}  // namespace solidspec::robot
