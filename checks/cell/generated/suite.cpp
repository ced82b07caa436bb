#include "checks/cell/generated/suite.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "checks/cell/generated/programmes.hpp"
#include "checks/figure.hpp"
#include "solidspec/vdm/clause_on.hpp"

namespace solidspec::checks {
namespace {

using generated::CellRecipe;
using generated::Expectation;
using generated::Flaw;

vdm::Truth passes_whole(const vdm::Result& judged) {
  vdm::Truth all = vdm::or_else(judged.skipped.empty() && !judged.is_incomplete,
                                [] { return vdm::Witness{"the programme is not judged in full"}; });
  for (const vdm::Verdict& each : judged.verdicts) {
    all &= vdm::or_else(each.holds(), [&] {
      vdm::Witness witness = each.witnesses.empty() ? vdm::Witness() : each.witnesses[0];
      witness.message = fmt::format("{} does not hold: {}", each.clause.id, witness.message);
      return witness;
    });
  }
  return all;
}

vdm::Truth is_caught(const Expectation& expected, const vdm::Result& judged) {
  const std::vector<std::string> violated = vdm::ids_of_violated(judged.verdicts);
  const auto is_related = [&](const std::string& id) {
    return id == expected.clause || std::ranges::count(expected.beside, id) > 0;
  };
  return vdm::or_else(std::ranges::count(violated, expected.clause) > 0 && std::ranges::all_of(violated, is_related),
                      [&] {
                        return vdm::Witness{fmt::format("step {} violates {}, but the checker finds {{{}}}",
                                                        expected.step, expected.clause, fmt::join(violated, ", "))};
                      });
}

vdm::Truth is_located(const Expectation& expected, const vdm::Result& judged) {
  const vdm::Verdict* const found = find_verdict(judged.verdicts, expected.clause);
  if (found == nullptr || found->status != vdm::Status::violated) return vdm::Truth::vacuous();
  const auto is_the_step = [&](const vdm::Fact& fact) {
    const auto* const step = std::get_if<std::uint64_t>(&fact.value);
    return fact.name == "failed_step" && step != nullptr && *step == expected.step;
  };
  const auto names_the_bodies = [&](const vdm::Witness& witness) {
    return std::ranges::all_of(
        expected.bodies, [&](const std::string& body) { return witness.message.find(body) != std::string::npos; });
  };
  return vdm::or_else(
      std::ranges::any_of(judged.facts, is_the_step) && std::ranges::any_of(found->witnesses, names_the_bodies), [&] {
        return vdm::Witness{fmt::format("the flaw is in step {}, with {{{}}}, but the checker says: {}", expected.step,
                                        fmt::join(expected.bodies, ", "), found->witnesses.at(0).message)};
      });
}

struct CellOracles {
  vdm::ClauseOn<vdm::Result> passes;
  vdm::ClauseOn<Expectation, vdm::Result> caught;
  vdm::ClauseOn<Expectation, vdm::Result> located;
};

const CellOracles& of_generated_cells() {
  using vdm::Basis;
  static const CellOracles all{
      vdm::rule(
          with_basis(Basis::toleranced, {"cell.generated.passes", "a right programme is judged in full, and holds",
                                         "flaw = nil ⇒ skipped = {} ∧ ∀ clause · holds(clause)"}),
          passes_whole),
      vdm::rule(with_basis(Basis::toleranced,
                           {"cell.generated.caught",
                            "a flawed programme violates the clause against its flaw, and no unrelated one",
                            "clause(flaw) ∈ violated ∧ violated ⊆ related(flaw)"}),
                is_caught),
      vdm::rule(with_basis(Basis::toleranced, {"cell.generated.located",
                                               "a flaw is found at its own step, and a witness names the bodies in it",
                                               "failed_step = step(flaw) ∧ ∃ w ∈ witnesses · bodies(flaw) ⊆ names(w)"}),
                is_located)};
  return all;
}

void for_each_choice(auto& recipe, const auto& visit) {
  [&]<class... Each>(vdm::Types<Each...>) {
    (visit(std::string(Each::name), Each()(recipe)), ...);
  }(vdm::Fields<CellRecipe>());
}

Trial programmed_and_judged(const CellRecipe& recipe, Flaw flaw, const CellJudge& judge) {
  const auto made = std::make_shared<const generated::GeneratedCell>(cell_of(recipe, flaw));
  const std::string name(generated::flaw_names()[static_cast<std::size_t>(flaw)]);
  vdm::Result judged;
  judge(made->cell, {}, judged);
  const CellOracles& own = of_generated_cells();
  Trial trial;
  if (const std::optional<Expectation>& expected = made->expected) {
    trial.verdicts = {own.caught.judge(*expected, judged), own.located.judge(*expected, judged)};
  } else {
    trial.verdicts = {own.passes.judge(judged)};
  }
  for (vdm::Verdict& each : trial.verdicts) each.kind = each.holds() ? "" : name;
  trial.save = [=] {
    SavedCase saved{{{"flaw", name}}, made->files()};
    for_each_choice(recipe, [&](const std::string& key, int value) { saved.data[key] = value; });
    return saved;
  };
  trial.draw = [=](const vdm::Verdict& /*verdict*/) {
    vdm::Result drawn;
    judge(made->cell, {{figure_budget, figure_budget}}, drawn);
    return drawn.figure ? *drawn.figure : vdm::Figure();
  };
  return trial;
}

Trial replay_cell(const formats::Json& data, const CellJudge& judge) {
  const std::span<const std::string_view> names = generated::flaw_names();
  const auto flaw = std::ranges::find(names, formats::field_of<std::string>(data, "flaw"));
  if (flaw == names.end())
    throw formats::InputError(fmt::format("case.flaw: expected one of {}", fmt::join(names, ", ")));
  CellRecipe recipe{};
  for_each_choice(recipe, [&]<int n>(const std::string& key, Choice<n>& choice) {
    choice.value = formats::field_of<int>(data, key);
    if (choice.value < 0 || choice.value >= n)
      throw formats::InputError(fmt::format("case.{}: expected a number from 0 to {}", key, n - 1));
  });
  return programmed_and_judged(recipe, static_cast<Flaw>(flaw - names.begin()), judge);
}

}  // namespace

Suite cell_suite(const CellJudge& judge) {
  const auto generator = [=](std::size_t index) {
    const std::size_t flaws = generated::flaw_names().size() - 2;
    const auto flaw = static_cast<Flaw>(index % 4 == 0 ? index / 4 % 2 : 2 + (index - index / 4 - 1) % flaws);
    return experiments_on<CellRecipe>(
        [=](const CellRecipe& recipe) { return programmed_and_judged(recipe, flaw, judge); });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    return replay_cell(data, judge);
  };
  return {"cell", cell_oracles(), generator, replay};
}

std::vector<vdm::Clause> cell_oracles() {
  const CellOracles& own = of_generated_cells();
  return {own.passes, own.caught, own.located};
}

SuiteEntry cell_suite_entry() {
  return {"cell", [] { return cell_suite(judge_cell); }};
}

}  // namespace solidspec::checks
