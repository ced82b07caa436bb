#include "checks/gate/known_faults.hpp"

#include <catch2/catch.hpp>

#include "checks/gate/baseline.hpp"
#include "checks/gate/fault_matching.hpp"
#include "solidspec/report/report.hpp"

namespace solidspec::checks {
namespace {

using vdm::Status;
using vdm::Witness;

vdm::Verdict faulty(const std::string& id, std::vector<Witness> witnesses, std::uint64_t undescribed = 0) {
  const std::uint64_t count = witnesses.size() + undescribed;
  return {.clause = {id, "it holds"}, .status = Status::violated, .count = count, .witnesses = std::move(witnesses)};
}

vdm::Result excused(const KnownFaults& known, std::vector<vdm::Verdict> verdicts) {
  vdm::Result result{"part", std::move(verdicts)};
  excuse(known, result);
  return result;
}

/// The second, with the first as its baseline.
vdm::Verdict against(const vdm::Verdict& before, const vdm::Verdict& now) {
  const auto empty = std::make_shared<const Baseline>(std::vector<vdm::Result>(), "known.json");
  const auto known =
      std::make_shared<const Baseline>(std::vector{excused({.baseline = empty}, {before})}, "known.json");
  return excused({.baseline = known}, {now}).verdicts.at(0);
}

Witness fault_at_x(double x, const std::string& part = "") {
  return {.message = "a fault", .points = {{x, 0, 0}, {x, 1, 0}}, .part = part};
}

TEST_CASE("faults that have no place are never forgiven by a baseline", "[known]") {
  const auto some = [](std::uint64_t undescribed) { return faulty("solid.closed", {fault_at_x(1)}, undescribed); };
  CHECK(against(some(0), some(0)).status == Status::forgiven);
  CHECK(against(some(5), some(5)).status == Status::undecided);
  CHECK(against(some(5), some(6)).status == Status::violated);
  vdm::Verdict unfinished = some(0);
  unfinished.count_is_lower_bound = true;
  CHECK(against(unfinished, unfinished).status == Status::undecided);
  CHECK(against(faulty("solid.closed", {fault_at_x(2)}), unfinished).faults->gone.empty());
  const vdm::Verdict first_only = faulty("boolean.point-set", {fault_at_x(1)});
  CHECK(against(first_only, first_only).status == Status::undecided);
}

TEST_CASE("a forgiven fault in one part does not settle another that is undecided", "[known]") {
  const vdm::Verdict bad = faulty("brep.outward", {fault_at_x(1)});
  std::vector<vdm::Verdict> totals{bad};
  accumulate(totals, vdm::undecided(bad.clause));
  CHECK(against(totals[0], totals[0]).status == Status::undecided);
  totals = {vdm::blocked(bad.clause, {"a"})};
  accumulate(totals, vdm::blocked(bad.clause, {"b"}));
  CHECK(totals[0].blocked_by == std::vector<std::string>{"a", "b"});
  accumulate(totals, vdm::undecided(bad.clause));
  CHECK(totals[0].status == Status::undecided);
}

TEST_CASE("a fault that got worse at its place is new, and not gone", "[known]") {
  const auto measuring = [](const std::string& id, double measurement) {
    Witness witness = fault_at_x(1);
    witness.measurement = measurement;
    return faulty(id, {witness});
  };
  for (const auto& [id, better, worse] : {std::tuple("solid.wall-thickness", 0.6, 0.4), {"face.planar", 0.4, 0.6}}) {
    CHECK(against(measuring(id, 0.5), measuring(id, better)).status == Status::forgiven);
    const vdm::Verdict verdict = against(measuring(id, 0.5), measuring(id, worse));
    CHECK(verdict.status == Status::violated);
    CHECK_THAT(verdict.witnesses.at(0).message, Catch::EndsWith("in the baseline it measures 0.5"));
    CHECK(verdict.faults->gone.empty());
  }
}

TEST_CASE("a mesh's object may be renamed, but a fault may not move to another part of an assembly", "[known]") {
  const auto in = [](const std::string& id, const std::string& part) { return faulty(id, {fault_at_x(1, part)}); };
  CHECK(against(in("solid.closed", ""), in("solid.closed", "lid")).status == Status::forgiven);
  CHECK(against(in("brep.outward", "base"), in("brep.outward", "lid")).status == Status::violated);
}

TEST_CASE("faults without points are known by their words", "[known]") {
  const auto is_same = [](const std::string& before, const std::string& now) {
    return against(faulty("robot.tree", {{before}}), faulty("robot.tree", {{now}})).status == Status::forgiven;
  };
  CHECK(is_same("see lines 3, 4 and 7, at edge #12", "see lines 5, 6 and 90, at edge #8"));
  CHECK(is_same("volume is 13", "volume is 13.00001"));
  CHECK(!is_same("volume is 13", "volume is 13.1"));
  CHECK(!is_same("facets is 100000", "facets is 100001"));
  CHECK(!is_same("link 'arm_1.00001'", "link 'arm_1.00002'"));

  const vdm::Verdict first = faulty("require.1", {{"volume is 13"}});
  vdm::Verdict second = faulty("require.2", {{"volume is 13"}});
  CHECK(against(first, second).status == Status::forgiven);
  second.clause = {"require.1", "something else holds"};
  CHECK(against(first, second).status == Status::violated);
}

TEST_CASE("each known fault is given out once, among many that have all moved a little", "[known]") {
  std::vector<vdm::Fault> known;
  std::vector<vdm::Fault> found;
  for (int i = 0; i < 3000; ++i) {
    const vdm::Place p{i % 10 * 1.0, std::floor(i / 10.0), 0};
    known.push_back({.points = {p}});
    found.push_back({.points = {{p[0] + 1e-3, p[1] - 1e-3, 1e-3}}});
  }
  found.push_back(found[0]);
  const PlaceTolerance tolerance({.name = "", .facts = {{"size", vdm::Fact::List{{{"", 300.0}}}}}});
  const std::vector<FaultMatch> matches = match_faults(found, known, Worse::never, tolerance);
  std::size_t right = 0;
  for (std::size_t i = 0; i < known.size(); ++i) right += static_cast<std::size_t>(matches[i].known == i);
  CHECK(right == known.size());
  CHECK(!matches.back().known);
}

TEST_CASE("a waiver forgives its clause or its part, and its reason is reported", "[known]") {
  const vdm::Verdict open = faulty("solid.closed", {fault_at_x(1, "lid"), fault_at_x(2, "base")});
  const vdm::Result partly = excused({.waivers = {{"solid.closed", "never <seen>", "lid"}}}, {open});
  CHECK(outcome(partly) == vdm::Outcome::violated);
  CHECK(partly.verdicts[0].witnesses == std::vector{open.witnesses[1]});
  const cli::Report report{"check", {}, {partly}};
  CHECK_THAT(as_text(report, false),
             Catch::Contains("1 forgiven by the waiver of solid.closed in 'lid': never <seen>"));
  CHECK_THAT(as_json(report), Catch::Contains("never <seen>"));
  CHECK_THAT(as_junit(report), Catch::Contains("never &#60;seen&#62;"));
  CHECK_THAT(as_html(report), Catch::Contains("never &#60;seen&#62;"));

  const vdm::Verdict many = faulty("solid.closed", {fault_at_x(1, "lid")}, 7);
  CHECK(outcome(excused({.waivers = {{"solid", "why", "lid"}}}, {many})) == vdm::Outcome::undecided);
  const vdm::Result wholly = excused({.waivers = {{"solid", "why"}}}, {many, vdm::undecided({"solid.other", ""})});
  CHECK(outcome(wholly) == vdm::Outcome::holds);
  CHECK(forgiven_faults(wholly.verdicts.at(0)) == 8);
  CHECK(wholly.skipped.at(0).name == "solid.other");

  const vdm::Verdict clash = faulty("assembly.no-interference", {{"pin and plate share the volume 2"}});
  CHECK(outcome(excused({.waivers = {{"assembly", "press fit", "plate"}}}, {clash})) == vdm::Outcome::holds);
  CHECK(outcome(excused({.waivers = {{"assembly", "press fit", "late"}}}, {clash})) == vdm::Outcome::violated);
}

TEST_CASE("a waiver that forgives nothing in any file is noted once", "[known]") {
  const KnownFaults known{.waivers = {{"solid.closed", "in use"}, {"face", "idle"}}};
  std::vector results{excused(known, {}), excused(known, {faulty("solid.closed", {fault_at_x(1)})})};
  note_idle_waivers_once(results);
  CHECK(results[0].notes == std::vector<std::string>{"nothing is forgiven by the waiver of face: idle"});
  CHECK(results[1].notes.empty());
}

}  // namespace
}  // namespace solidspec::checks
