#include "checks/clearance/suite.hpp"
#include "formats/clearance/polynomial_text.hpp"
#include "model/clearance/implicit.hpp"
#include "spec/clearance/clauses.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace {

using namespace clearance;
using checks::clearance_suite;

TEST_CASE("the clearance suite passes the reference model") {
  CHECK(holds(run_campaign(clearance_suite({}), {.cases = 200})));
}

TEST_CASE("a search that looks only at waypoints is caught") {
  const auto at_rest = [](const solid::Solid& solid, const Path& path, double radius) {
    return judge_path(solid, {{path.points[0]}}, radius);
  };
  check_falsified(campaign_like(1, clearance_suite({.path = at_rest}), 20), {"clearance.decision"});
}

TEST_CASE("obstacles of a wrong radius are caught") {
  const auto scaled = [](double factor) {
    return clearance_suite({.offset = [=](const Faceted& solid, double radius, const Accuracy& accuracy) {
      return offset_by(solid, factor * radius, accuracy);
    }});
  };
  check_falsified(campaign_like(0, scaled(0.7), 1),
                  {"offset.boundary", "offset.near-inside", "offset.steiner", "offset.theorem-1", "offset.theorem-2"});
  check_falsified(campaign_like(0, scaled(1.3), 1), {"offset.far-outside"});
}

TEST_CASE("a lost patch, a lost neighbour, and an obstacle that does not grow are caught") {
  const auto spoiled = [](const Faceted& solid, double /*radius*/, const Accuracy& /*accuracy*/) {
    Offset made = offset_by(solid, 1, {0.1});
    made.convolution.patches.back().fate = Patch::Fate::colliding;
    for (Patch& patch : made.convolution.patches) patch.neighbours.clear();
    return made;
  };
  check_falsified(campaign_like(0, clearance_suite({.offset = spoiled}), 1),
                  {"offset.theorem-1.convex", "offset.graph", "offset.grows"});
}

TEST_CASE("a vertex's patch that lacks a piece, or faces inward, is caught") {
  const bool is_turned = GENERATE(false, true);
  const auto spoiled = [=](const Faceted& solid, double radius, const Accuracy& accuracy) {
    Offset made = offset_by(solid, radius, {accuracy.deflection});
    std::vector<Piece>& pieces = made.convolution.patches.back().pieces;
    for (Spoke& spoke : pieces[0]) spoke.direction = is_turned ? -spoke.direction : pieces[0][0].direction;
    return made;
  };
  check_falsified(campaign_like(0, clearance_suite({.offset = spoiled}), 1), {"offset.vertex"});
}

TEST_CASE("the equation of another radius is refused") {
  const Polynomial ball = formats::parse_quotients("x^2 + y^2 + z^2 = 4")[0].above;
  const Polynomial plane = formats::parse_quotients("z")[0].above;
  const auto is_refused = [](const auto& clause, const ImplicitOffset& one, const ImplicitOffset& other) {
    return clause.judge(one.equation, other.samples).status == vdm::Status::violated &&
           clause.judge({}, other.samples).status == vdm::Status::violated;
  };
  CHECK(is_refused(clearance_clauses().equation, offset_of_surface(ball, 1), offset_of_surface(ball, 2)));
  CHECK(is_refused(clearance_clauses().edge_equation, offset_of_edge(ball, plane, 1), offset_of_edge(ball, plane, 2)));
  CHECK(
      is_refused(clearance_clauses().auxiliary, auxiliary_surface(plane, ball, 1), auxiliary_surface(plane, ball, 2)));
}

}  // namespace
}  // namespace solidspec::testing
