#include "spec/robot/theorems.hpp"

#include <catch2/catch.hpp>

#include "spec/robot/wrist_theorems.hpp"

namespace solidspec::testing {
namespace {

struct WithAStuckJoint : robot::TwoSlides<Rational> {
  auto after_both() const { return after_second(); }
};

TEST_CASE("the theorems on chains fail if a static joint moves, or a driven one sticks") {
  const auto at_rest = Transformation<Rational>::identity();
  const auto lifted = Transformation<Rational>::translation_by({0, 0, 1});
  const robot::LinkPair<Rational> pair{at_rest, at_rest};
  CHECK(robot::static_joints_chain.holds(robot::ThreeLinks<Rational>{pair, pair, lifted, lifted}));
  CHECK_FALSE(robot::static_joints_chain.conclusion(robot::ThreeLinks<Rational>{pair, pair, at_rest, lifted}));
  const robot::TwoSlides<Rational> slides{at_rest, {1, 0, 0}, lifted, {0, 2, 0}, lifted};
  CHECK(robot::slides_add_up.holds(slides));
  CHECK_FALSE(robot::slides_add_up.conclusion(WithAStuckJoint{slides}));
}

}  // namespace
}  // namespace solidspec::testing
