#include "solidspec/checks/suites/symmetry.hpp"
#include "solidspec/model/symmetry/cosets.hpp"
#include "solidspec/spec/symmetry/contract.hpp"
#include "solidspec/tests/support/faulty.hpp"

namespace solidspec::testing {
namespace {

using namespace symmetry;
using checks::SymmetrySetting;

TEST_CASE("the symmetry suite passes the reference model") {
  CHECK(holds(run_campaign(checks::symmetry_suite({}), {.cases = 300})));
}

TEST_CASE("wrong groups are caught") {
  SymmetrySetting setting;
  setting.group = [](const Surface& each) { return Group{Canon::so2, each.at}; };
  setting.intersection = [](const Coset& a, const Coset& /*b*/, const Slack& /*slack*/) { return a; };
  setting.compound = [](const std::vector<Surface>& all, const Slack& /*slack*/) { return coset_of(group_of(all[0])); };
  setting.congruence = [](const Surface&, const Surface&, const Slack&) { return Congruence::weak; };
  check_falsified(campaign_like(1, checks::symmetry_suite(setting), 100),
                  {"symmetry.table-1", "group.intersection", "group.coset-intersection", "symmetry.congruence",
                   "symmetry.proposition-3", "symmetry.proposition-4", "symmetry.proposition-5"});
}

TEST_CASE("a library that finds nothing, and a search that loses fits, are caught") {
  SymmetrySetting setting;
  setting.census = [](const Catalogued&, const Slack&) { return std::vector<std::pair<std::string, std::uint64_t>>(); };
  setting.fits = [](const checks::Fitting& /*fitting*/) { return std::vector<checks::Fit>(); };
  check_falsified(campaign_like(0, checks::symmetry_suite(setting), 8), {"mate.library", "mate.mould"});
}

TEST_CASE("a fit needs opposite senses and one radius, and no more freedom than its surfaces leave") {
  const Surface pin{.shape = Shape::cylinder, .radius = 1};
  const Surface wide{.shape = Shape::cylinder, .radius = 2};
  const auto faults_of = [&](const Surface& hole, Canon freedom) {
    return faults(judge_fit(std::vector<SurfacePair>{{"pin=hole", hole, pin}}, {{freedom}}, {1e-6, 4}));
  };
  CHECK(faults_of(pin.complement(), Canon::so2).empty());
  CHECK(faults_of(pin.complement(), Canon::plane) == Faults{{"mate.freedom", 1}});
  CHECK(faults_of(pin, Canon::so2).contains("mate.necessary"));
  CHECK(faults_of(wide.complement(), Canon::so2).contains("mate.necessary"));
}

}  // namespace
}  // namespace solidspec::testing
