#include "checks/cell/generated/suite.hpp"

#include <catch2/catch.hpp>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

/// A judge that is given the cell after this change.
checks::CellJudge judge_after(const std::function<void(checks::LoadedCell&)>& change) {
  return [=](checks::LoadedCell cell, const checks::CellOptions& options, vdm::Result& result) {
    change(cell);
    judge_cell(cell, options, result);
  };
}

void lose_the_post(checks::LoadedCell& cell) {
  std::erase_if(cell.fixtures, [](const cell::Item& each) { return each.name == "post"; });
  std::erase_if(cell.description.fixtures, [](const cell::ItemEntry& each) { return each.name == "post"; });
}

std::set<std::string> flaws_missed(const checks::CellJudge& judge, const std::string& id) {
  const vdm::Result result = run_campaign(checks::cell_suite(judge), {.cases = 32, .shrink_budget = 0});
  std::set<std::string> kinds;
  for (const vdm::Finding& each : verdict_for(result.verdicts, id).findings) kinds.insert(each.kind);
  return kinds;
}

TEST_CASE("generated cells hold, or are caught at their flaw", "[gripping]") {
  const Workplace place;
  const Ran ran = place.campaign(96, {"cell"});
  CHECK(ran.code == 0);
  CHECK(ran.clause("cell.generated.passes")["cases"] == 24);
  CHECK(ran.clause("cell.generated.located")["cases"] == 72);
}

TEST_CASE("the suite of cells catches faulty judges", "[gripping]") {
  using Kinds = std::set<std::string>;
  CHECK(flaws_missed(judge_after(lose_the_post), "cell.generated.caught") ==
        Kinds{"start-in-post", "post-in-arms-way", "post-in-parts-way", "within-margin"});
  const auto allow_any_depth = [](checks::LoadedCell& cell) {
    for (cell::ContactEntry& each : cell.description.contacts) each.depth = 0.0025;
  };
  CHECK(flaws_missed(judge_after(allow_any_depth), "cell.generated.caught").contains("inserted-too-deep"));
  const auto allow_no_contact = [](checks::LoadedCell& cell) { cell.description.contacts.clear(); };
  CHECK(flaws_missed(judge_after(allow_no_contact), "cell.generated.passes") == Kinds{"none", "near-miss"});
  const auto count_from_two = [](checks::LoadedCell& cell) {
    cell.description.steps.insert(cell.description.steps.begin(), {cell::JointMove{{{{"roll", 0.1}}}}});
  };
  CHECK(flaws_missed(judge_after(count_from_two), "cell.generated.located").contains("loose-grip"));
}

TEST_CASE("a cell that was misjudged is shrunk and saved, for replay and for check", "[gripping]") {
  const Scratch folder;
  checks::Suite suite = checks::cell_suite(judge_after(lose_the_post));
  suite.generator = [all = suite.generator](std::size_t /*index*/) { return all(5); };  // A post in the arm's way.
  const vdm::Result result = run_campaign(suite, {.cases = 1, .folder = folder.path()});
  const std::filesystem::path saved = verdict_for(result.verdicts, "cell.generated.caught").replay.value_or("");
  const std::filesystem::path home = saved.filename() == "case.json" ? saved.parent_path() : saved;
  nlohmann::json file = nlohmann::json::parse(content_of(home / "case.json"));
  for (const auto& [name, value] : file["case"].items())
    CHECK(value == (name == "flaw" ? nlohmann::json("post-in-arms-way") : nlohmann::json(0)));
  CHECK(run({"replay", home}).code == 0);
  const Ran checked(Words{"check", home / "case.cell"});
  CHECK(checked.status("cell.move.collision-free") == "violated");
  CHECK(checked.fact("failed_step") == 6);

  file["case"]["tool"] = 3;
  CHECK_THAT(Ran(Words{"replay", folder.write("bad/case.json", file.dump())}).error(),
             Catch::Contains("case.tool: expected a number from 0 to 2"));
}

}  // namespace
}  // namespace solidspec::testing
