#include <catch2/catch.hpp>

#include "solidspec/checks/campaign/campaign.hpp"
#include "solidspec/checks/suites/suites.hpp"
#include "solidspec/model/motion/motions.hpp"
#include "solidspec/spec/motion/rotation_theorems.hpp"
#include "solidspec/spec/motion/translation_theorems.hpp"
#include "solidspec/tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using namespace motion;

using Body = RigidSolid<Rational>;
using Motion = Transformation<Rational>;

const Motion quarter_turn{{1, {0, 0, 1}}, {0, 0, 0}};
const Body at_rest{Motion::identity(), 1};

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
  const Body turned = reference().rotate({{Motion::shift_by({3, 0, 0}), 1}, {{1, 0, 0}, {0, 0, 2}}, {2, 1}});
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
    s.translate = [right = s.translate](const auto& in) { return Body{right(in).frame, 2}; };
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
                   return Body{Motion::shift_by({1, 0, 0}) * right(in).frame, in.solid.shape};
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
}

/// Moves its solid's origin but forgets to turn its axes.
struct Unturned : Placement<Rational> {
  Body moved() const { return {{solid.frame.turn, motion(solid.origin())}, solid.shape}; }
};

TEST_CASE("the theorems that no implementation can break have conclusions that can fail") {
  const FramedVector<Rational> x{{1, 0, 0}, Quaternion<Rational>::identity()};
  const ThreeVectors<Rational> vectors{x, {x.vector, quarter_turn.turn}, {x.vector * Rational(2), x.axes}};
  CHECK_FALSE(theorem_1_symmetry.conclusion(vectors));
  CHECK_FALSE(theorem_1_transitivity.conclusion(vectors));
  const Placement<Rational> placement{at_rest, quarter_turn, {quarter_turn, 1}, at_rest, {1, 0, 0}};
  CHECK_FALSE(rigid.conclusion(Unturned{placement}));
  CHECK_FALSE(theorem_2.conclusion(placement));

  const Axis<Rational> up{{0, 0, 0}, {0, 0, 1}};
  const Slide<Rational> slide{up, 1, Motion::shift_by({0, 0, 1})};
  CHECK_FALSE(translation_is_unique.conclusion(Slides<Rational>{{}, slide, slide, quarter_turn, {}}));
  const Turn<Rational> turn{up, {1, 1}, quarter_turn};
  const Turns<Rational> coaxial{{}, turn, turn, turn.back(), {}, {}, {}};
  CHECK_FALSE(rotation_is_unique.conclusion(coaxial));
  CHECK_FALSE(theorem_8_corollary.conclusion(coaxial));
}

TEST_CASE("opposite turns about parallel axes are a translation, which Theorem 9 as printed overlooks") {
  const Turn<Rational> there{{{0, 0, 0}, {0, 0, 1}}, {1, 1}, quarter_turn};
  const Turn<Rational> back{
      {{1, 0, 0}, {0, 0, -1}}, {1, 1}, Motion::turn_about({1, 0, 0}, quarter_turn.turn.conjugate())};
  const Turns<Rational> turns{{}, there, back, there, {}, {}, {}};
  CHECK(same_transformation(turns.both(), Motion::shift_by({1, 1, 0})));
  CHECK_FALSE(theorem_9_as_printed.holds(turns));
  CHECK(theorem_9.applies_to(turns));
  CHECK(theorem_9.holds(turns));
}

}  // namespace
}  // namespace solidspec::testing
