#include <catch2/catch.hpp>

#include "geometry/collision/scene.hpp"
#include "proofs/trajectory/examples.hpp"
#include "proofs/trajectory/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"

// The theorems are those of spec/, untouched. They are shown bounds that lack a little of one term.

namespace solidspec::testing {
namespace weakened_bounds {

using collision::MotionBound;
using vdm::Status;

enum class Lack : std::uint8_t { nothing, tangential, coriolis, centripetal, reach, sliding, sag };

template <class Number>
Number lacking(Lack lack, Lack here, const Number& term) {
  return lack == here ? term / Number(1000) : Number(0);
}

template <class Number>
struct WeakBound : MotionBound<Number> {
  Lack lack;

  MotionBound<Number> turned(const Number& rate) const {
    const auto [r, v, a] = MotionBound<Number>::turned(rate);
    return {r, v - lacking(lack, Lack::tangential, rate * this->radius),
            a - lacking(lack, Lack::coriolis, rate * this->speed) -
                lacking(lack, Lack::centripetal, rate * rate * this->radius)};
  }
  MotionBound<Number> shifted(const Number& reach, const Number& rate) const {
    const auto [r, v, a] = MotionBound<Number>::shifted(reach, rate);
    return {r - lacking(lack, Lack::reach, reach), v - lacking(lack, Lack::sliding, rate), a};
  }
};

template <class Number>
struct WeakJoint : trajectory::BeforeJoint<Number> {
  Lack lack;
  WeakBound<Number> bound() const { return {trajectory::BeforeJoint<Number>::bound(), lack}; }
};

template <class Number>
struct WeakWay : trajectory::OnTheWay<Number> {
  Lack lack;
  Number sag() const {
    const Number real = trajectory::OnTheWay<Number>::sag();
    return real - lacking(lack, Lack::sag, real);
  }
};

template <template <class> class Record, class Number>
auto weakened(const Record<Number>& x, Lack lack) {
  if constexpr (requires { x.joint; }) {
    struct Weak : Record<Number> {
      WeakJoint<Number> joint;
    };
    return Weak{x, {x.joint, lack}};
  } else {
    struct Weak : Record<Number> {
      WeakWay<Number> way;
    };
    return Weak{x, {x.way, lack}};
  }
}

bool is_refuted(const auto& theorem, const auto& example, Lack lack) {
  const auto weak = theorem.through([lack](const auto& x) { return weakened(x, lack); });
  if (lack == Lack::nothing) return !weak.holds(example);
  return discharge(proofs::state(weak, example)).verdict.value_or(vdm::Verdict{}).status == Status::refuted;
}

TEST_CASE("the bounds on motion are proved", "[motion-bound]") {
  const proofs::Obligations all = proofs::trajectory_obligations();
  CHECK(all.size() == trajectory::motion_theorems().size());
  for (const proofs::Obligation& each : all)
    CHECK(discharge(each).verdict.value_or(vdm::Verdict{}).status == Status::proved);
}

TEST_CASE("a bound on motion that lacks a thousandth of any term is refuted", "[motion-bound]") {
  using enum Lack;
  const proofs::TightMotions tight;
  for (const Lack lack : {nothing, tangential, coriolis, centripetal})
    CHECK(is_refuted(trajectory::bound_survives_a_turn(), tight.turning, lack) == (lack != nothing));
  for (const Lack lack : {nothing, reach, sliding})
    CHECK(is_refuted(trajectory::bound_survives_a_slide(), tight.sliding, lack) == (lack != nothing));
  for (const Lack lack : {nothing, sag})
    CHECK(is_refuted(trajectory::point_stays_near_its_chord(), tight.sagging, lack) == (lack != nothing));
}

TEST_CASE("points that are parted at both ends by less than the gap and the sag can come too near", "[motion-bound]") {
  const auto theorem = trajectory::ends_apart_stay_apart();
  auto example = proofs::TightMotions().separated;
  CHECK(theorem.applies_to(example));
  CHECK(theorem.conclusion(example));
  example.other[1] -= Rational(1) / 1000;
  CHECK_FALSE(theorem.applies_to(example));
  CHECK_FALSE(theorem.conclusion(example));
}

/// The proof takes the derivatives of a rotation from calculus, and the rotation for that of the sweep.
TEST_CASE("the turn of the theorem is that of a link, with its derivatives", "[motion-bound]") {
  constexpr double angle = 0.7;
  constexpr double rate = -1.3;
  constexpr double step = 1e-4;
  const collision::Link link{"arm", 0, {}, collision::JointKind::turns, Vec3{2, -1, 2} / 3.0};
  const Vec3 p{0.3, 0.5, -0.2};
  const Vec3 v{-0.4, 0.1, 0.9};
  const Vec3 a{0.6, -0.7, 0.8};
  const auto at = [&](double t) {
    return frame_in_parent(link, std::array{angle + rate * t})(p + v * t + a * (t * t / 2));
  };
  const auto seen =
      trajectory::Turning<double>{
          {{p.at, v.at, a.at}, 0, 0, 0, link.axis.at, rate, 0}, std::cos(angle), std::sin(angle)}
          .seen();
  CHECK(length(Vec3{seen.position} - at(0)) < 1e-14);
  CHECK(length(Vec3{seen.velocity} - (at(step) - at(-step)) / (2 * step)) < 1e-6);
  CHECK(length(Vec3{seen.acceleration} - (at(step) - at(0) * 2.0 + at(-step)) / (step * step)) < 1e-6);
}

}  // namespace weakened_bounds
}  // namespace solidspec::testing
