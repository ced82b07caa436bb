#include "checks/symmetry/suite.hpp"
#include "model/symmetry/cosets.hpp"
#include "spec/symmetry/contract.hpp"
#include "spec/symmetry/feature_union.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace {

using namespace symmetry;
using checks::SymmetrySetting;

TEST_CASE("the symmetry suite passes the reference model") {
  CHECK(holds(run_campaign(checks::symmetry_suite({}), {.cases = 300})));
}

TEST_CASE("wrong groups are caught") {
  SymmetrySetting setting;
  setting.group = [](const Surface& each) { return Group{CanonicalGroup::so2, each.at}; };
  setting.intersection = [](const Coset& a, const Coset& /*b*/, const Slack& /*slack*/) { return a; };
  setting.compound = [](const std::vector<Surface>& all, const Slack& /*slack*/) { return coset_of(group_of(all[0])); };
  setting.congruence = [](const Surface&, const Surface&, const Slack&) { return Congruence::weak; };
  check_falsified(campaign_like(1, checks::symmetry_suite(setting), 100),
                  {"symmetry.table-1", "group.intersection", "group.coset-intersection", "symmetry.congruence",
                   "symmetry.proposition-3", "symmetry.proposition-4", "symmetry.proposition-5"});
}

TEST_CASE("a compound's group that forgets one feature breaks both lemmas") {
  SymmetrySetting setting;
  setting.compound = [](const std::vector<Surface>& all, const Slack& /*slack*/) {
    return coset_of({CanonicalGroup::so3, all[0].at});
  };
  check_falsified(campaign_like(2, checks::symmetry_suite(setting), 5), {"symmetry.lemma-1.surfaces"});
  check_falsified(campaign_like(3, checks::symmetry_suite(setting), 5), {"symmetry.lemma-2.surfaces"});
}

TEST_CASE("a coset that leaves out the second feature's location is caught") {
  SymmetrySetting setting;
  setting.carrying = [](const Surface& /*from*/, const Surface& to, const Slack& /*slack*/) {
    return coset_of(group_of(to), to.at);
  };
  check_falsified(campaign_like(1, checks::symmetry_suite(setting), 10), {"symmetry.equation-1"});
}

TEST_CASE("a union of two features is kept as a set of points with their outward sides") {
  const Surface floor{};
  const Slack slack{1e-7, 4};
  const Placement over = assembly::about_z(0, 1) * assembly::half_turn_about_x;
  const FeatureUnion facing(floor, floor.placed(over), slack);
  const FeatureUnion stacked(floor, floor.placed(assembly::about_z(0, 1)), slack);
  CHECK(facing.is_kept_by(over));
  CHECK_FALSE(stacked.is_kept_by(over));
  CHECK(stacked.is_kept_by(assembly::about_z(0.3)));
  CHECK_FALSE(stacked.is_kept_by(assembly::about_z(0, 1)));
  CHECK(stacked.is_known_to_be_separated());
  const Surface ball{.shape = Shape::sphere, .radius = 1};
  CHECK_FALSE(FeatureUnion(ball, ball.placed(assembly::about_z(0, 2)), slack).is_known_to_be_separated());
  CHECK(FeatureUnion(ball, ball.placed(assembly::about_z(0, 2.1)), slack).is_known_to_be_separated());
}

TEST_CASE("a library that finds nothing, and a search that loses fits, are caught") {
  SymmetrySetting setting;
  setting.census = [](const Catalogued&, const Slack&) { return std::vector<std::pair<std::string, std::uint64_t>>(); };
  setting.compounds = [](const Catalogued& /*part*/) { return std::vector<Compound>(); };
  setting.fits = [](const symmetry::Fitting& /*fitting*/) { return std::vector<symmetry::Fit>(); };
  check_falsified(campaign_like(0, checks::symmetry_suite(setting), 8),
                  {"mate.library", "mate.fits", "mate.mould", "mate.insertor"});
}

TEST_CASE("a fit needs opposite senses and one radius, and no more freedom than its surfaces leave") {
  const Surface pin{.shape = Shape::cylinder, .radius = 1};
  const Surface wide{.shape = Shape::cylinder, .radius = 2};
  const auto faults_of = [&](const Surface& hole, CanonicalGroup freedom) {
    return faults(judge_fit(std::vector<SurfacePair>{{"pin=hole", hole, pin}}, {{freedom}}, {1e-6, 4}));
  };
  CHECK(faults_of(pin.complement(), CanonicalGroup::so2).empty());
  CHECK(faults_of(pin.complement(), CanonicalGroup::plane) == Faults{{"mate.freedom", 1}});
  CHECK(faults_of(pin, CanonicalGroup::so2).contains("mate.necessary"));
  CHECK(faults_of(wide.complement(), CanonicalGroup::so2).contains("mate.necessary"));
}

}  // namespace
}  // namespace solidspec::testing
