#include <catch2/catch.hpp>

#include "checks/motion/suite.hpp"
#include "model/motion/motions.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/campaign/suite.hpp"
#include "spec/motion/image_theorems.hpp"
#include "spec/motion/rotation_theorems.hpp"
#include "spec/motion/translation_theorems.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using namespace motion;

using Body = Structure;
using Motion = Transformation<Rational>;

const Motion quarter_turn{{1, {0, 0, 1}}, {0, 0, 0}};
const RigidSolid<Rational> at_rest{Motion::identity(), 1};

void check_caught(const std::vector<std::string>& ids, const std::function<void(Implementation&)>& spoil) {
  Implementation subject = reference();
  spoil(subject);
  const vdm::Result result = run_campaign(checks::motion_suite(subject), {.cases = 200, .shrink_budget = 0});
  for (const std::string& id : ids) {
    INFO(id);
    CHECK(verdict_on(result, "motion." + id).status == vdm::Status::falsified);
  }
}

TEST_CASE("a quarter turn about z takes x to y, in the contract and in the model") {
  CHECK(vdm::equal(quarter_turn({1, 0, 0}), Point<Rational>(0, 1, 0)));
  const Body turned = reference().rotate({{Motion::translation_by({3, 0, 0}), {}}, {{1, 0, 0}, {0, 0, 2}}, {2, 1}});
  CHECK(vdm::equal(turned.origin(), Point<Rational>(1, 2, 0)));
}

TEST_CASE("each faulty translation is caught by the clauses and theorems that it breaks") {
  check_caught({"translate.distance", "theorem-4", "theorem-5"}, [](Implementation& s) {
    s.translate = [right = s.translate](const auto& in) { return right({in.solid, in.axis, abs(in.distance)}); };
  });
  check_caught({"translate.parallel", "translate.every-line", "theorem-3", "theorem-4-corollary", "theorem-5.reversed"},
               [](Implementation& s) {
                 s.translate = [right = s.translate](const auto& in) {
                   return Body{right(in).frame * quarter_turn, in.solid.shape};
                 };
               });
  check_caught({"translate.parallel"}, [](Implementation& s) {
    s.translate = [right = s.translate](const auto& in) { return Body{right(in).frame, Shape(Cone{7, 7})}; };
  });
}

TEST_CASE("each faulty rotation is caught by the clauses and theorems that it breaks") {
  check_caught({"rotate.angle", "theorem-6", "theorem-8"}, [](Implementation& s) {
    s.rotate = [right = s.rotate](const auto& in) { return right({in.solid, in.axis, -in.angle}); };
  });
  check_caught({"rotate.angle", "lemma-2", "theorem-7", "theorem-8.half-angle"}, [](Implementation& s) {
    s.rotate = [right = s.rotate](const auto& in) { return right({right(in), in.axis, in.angle}); };
  });
  check_caught({"rotate.circles", "rotate.every-circle", "rotate.no-slide", "lemma-1", "theorem-9.slide"},
               [](Implementation& s) {
                 s.rotate = [right = s.rotate](const auto& in) {
                   return Body{Motion::translation_by({1, 0, 0}) * right(in).frame, in.solid.shape};
                 };
               });
  check_caught({"rotate.circles"},
               [](Implementation& s) { s.rotate = [](const auto& in) { return Body{{}, in.solid.shape}; }; });
  check_caught({"image.carries"},
               [](Implementation& s) { s.image = [right = s.image](const auto& in) { return right(in).inverse(); }; });
  check_caught({"circle.through-point"}, [](Implementation& s) {
    s.circle_pt_axis = [](const auto& in) {
      return Circle<Rational>{in.axis.point, (in.point - in.axis.point).squaredNorm()};
    };
  });
}

TEST_CASE("the preconditions of motion refuse what they should") {
  const Axis<Rational> none{{0, 0, 0}, {0, 0, 0}};
  const Axis<Rational> up{{0, 0, 0}, {0, 0, 1}};
  CHECK_FALSE(image.precondition.holds(TwoSolids<Rational>{at_rest, {Motion::identity(), 2}}));
  CHECK_FALSE(translate.precondition.holds(TranslateInput<Rational>{at_rest, none, 1}));
  CHECK_FALSE(translate.precondition.holds(TranslateInput<Rational>{{}, up, 1}));
  CHECK_FALSE(circle_pt_axis.precondition.holds(PointAndAxis<Rational>{{1, 0, 0}, none}));
  CHECK_FALSE(rotate.precondition.holds(RotateInput<Rational>{at_rest, up, {0, 0}}));
  CHECK_FALSE(nonzero_distance.holds(Rational(0)));
  CHECK_FALSE(nonzero_angle.holds(Angle<Rational>{1, 0}));
}

/// Moves its solid's origin but forgets to turn its axes.
struct WithoutRotation : MovedSolid<Rational> {
  RigidSolid<Rational> moved() const { return {{solid.frame.rotation, motion(solid.origin())}, solid.shape}; }
};

/// Leaves its part behind.
struct WithoutPart : MovedPart<Rational> {
  Motion moved() const { return composite * part; }
};

TEST_CASE("the theorems that no implementation can break have conclusions that can fail") {
  const FramedVector<Rational> x{{1, 0, 0}, Quaternion<Rational>::identity()};
  const ThreeVectors<Rational> vectors{x, {x.vector, quarter_turn.rotation}, {x.vector * Rational(2), x.axes}};
  CHECK_FALSE(theorem_1_symmetry.conclusion(vectors));
  CHECK_FALSE(theorem_1_transitivity.conclusion(vectors));
  const MovedSolid<Rational> placement{at_rest, quarter_turn, {quarter_turn, 1}, at_rest, {1, 0, 0}};
  CHECK_FALSE(rigid.conclusion(WithoutRotation{placement}));
  CHECK_FALSE(theorem_2.conclusion(placement));
  CHECK_FALSE(image_keeps_every_point.conclusion(MovedSolid<Rational>{at_rest, quarter_turn, at_rest, {}, {1, 0, 0}}));
  CHECK_FALSE(part_moves_with_composite.conclusion(WithoutPart{{quarter_turn, quarter_turn, quarter_turn, {1, 0, 0}}}));

  const Axis<Rational> up{{0, 0, 0}, {0, 0, 1}};
  const Translation<Rational> slide{up, 1, Motion::translation_by({0, 0, 1})};
  CHECK_FALSE(translation_is_unique.conclusion(Translations<Rational>{{}, slide, slide, quarter_turn, {}}));
  const Translations<Rational> too_far{{}, {up, 1, Motion::translation_by({0, 0, 2})}, slide, {}, {}};
  CHECK_FALSE(directed_translation_is_unique.conclusion(too_far));
  CHECK_FALSE(translation_refines_the_print.conclusion(too_far));
  const Rotation<Rational> rotation{up, {1, 1}, quarter_turn};
  const Rotations<Rational> coaxial{{}, rotation, rotation, rotation.back(), {}, {}, {}};
  CHECK_FALSE(rotation_is_unique.conclusion(coaxial));
  CHECK_FALSE(
      rotation_refines_the_print.conclusion(Rotations<Rational>{{}, {up, {2, -1}, quarter_turn}, {}, {}, {}, {}, {}}));
  CHECK_FALSE(theorem_8_corollary.conclusion(coaxial));
}

TEST_CASE("opposite turns about parallel axes are a translation, which Theorem 9 as printed overlooks") {
  const Rotation<Rational> there{{{0, 0, 0}, {0, 0, 1}}, {1, 1}, quarter_turn};
  const Rotation<Rational> back{
      {{1, 0, 0}, {0, 0, -1}}, {1, 1}, Motion::rotation_about({1, 0, 0}, quarter_turn.rotation.conjugate())};
  const Rotations<Rational> rotations{{}, there, back, there, {}, {}, {}};
  CHECK(same_transformation(rotations.both(), Motion::translation_by({1, 1, 0})));
  CHECK_FALSE(theorem_9_as_printed.holds(rotations));
  CHECK(theorem_9.applies_to(rotations));
  CHECK(theorem_9.holds(rotations));
}

}  // namespace
}  // namespace solidspec::testing
