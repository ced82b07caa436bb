#include "checks/gate/requirements.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "checks/gate/fact_table.hpp"
#include "formats/requirement/parser.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/requirement/judge.hpp"

namespace solidspec::checks {
namespace {

void require_fit_for_an_id(const std::string& name) {
  constexpr std::size_t longest = 100;
  const auto is_allowed = [](char c) {
    return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || ('0' <= c && c <= '9') || c == '-' || c == '_' ||
           c == '.';
  };
  const std::string dotted = '.' + name + '.';
  if (name.size() > longest || !std::ranges::all_of(name, is_allowed) || dotted.find("..") != std::string::npos) {
    throw formats::InputError(fmt::format(
        "{} cannot name a requirement; use up to {} letters, digits, '-' and '_', with single dots between them",
        formats::quoted(name), longest));
  }
  if (dotted.ends_with(".printed."))
    throw formats::InputError(
        "'printed' cannot end a requirement's name, since it marks claims that are known to be false");
}

vdm::Verdict verdict_on_requirement(const Requirement& wanted, const vdm::Result& result) {
  const requirement::Formula& formula = *wanted.formula;
  vdm::Clause clause{.id = wanted.id, .statement = formula.words_of(formula.root)};
  clause.formula = clause.statement;
  if (result.error || result.is_incomplete)
    return vdm::undecided(clause, {{"the input is not fully understood, so its facts may be wrong"}});

  std::vector<KnownFact> known;
  std::vector<requirement::Value> facts;
  std::vector<vdm::Tolerance> tolerances;
  for (const std::string& name : free_names(formula.root)) {
    const KnownFact& fact = known.emplace_back(known_fact(name, result));
    facts.push_back(fact.value);
    if (fact.is_toleranced) clause.basis = vdm::Basis::toleranced;
    for (const vdm::Tolerance& each : fact.tolerances) {
      const auto same = std::ranges::find(tolerances, each.name, &vdm::Tolerance::name);
      if (same == tolerances.end()) {
        tolerances.push_back(each);
      } else {
        same->value = std::max(same->value, each.value);
      }
    }
  }
  requirement::Judgement judgement = judge(formula, facts);
  judgement.answer.tolerances = std::move(tolerances);
  vdm::Verdict verdict = verdict_from(clause, judgement.answer);
  std::vector<std::string> causes;
  for (const KnownFact& fact : known) {
    if (fact.blocked_by.empty() || judgement.open_for.erase(fact.value.label) == 0) continue;
    for (const std::string& id : fact.blocked_by) {
      if (std::ranges::count(causes, id) == 0) causes.push_back(id);
    }
  }
  // Forgiving a fault, or the causes of a block, must not settle a part that is open for another reason.
  if (judgement.open_for.empty()) {
    block(verdict, std::move(causes));
  } else if (verdict.status == vdm::Status::violated) {
    verdict.count_is_lower_bound = true;
  }
  return verdict;
}

}  // namespace

Requirement parse_requirement(const std::string& name, const std::string& text) {
  require_fit_for_an_id(name);
  try {
    auto formula = std::make_shared<const requirement::Formula>(formats::formula::parse_formula(text));
    require_well_typed(*formula, fact_types());
    return {"require." + name, text, std::move(formula)};
  } catch (const formats::InputError&) {
    formats::rethrow_from("in " + formats::quoted(text));
  }
}

void judge_requirements(std::span<const Requirement> requirements, vdm::Result& result) {
  if (result.error && result.verdicts.empty()) return;
  for (const Requirement& each : requirements) result.verdicts.push_back(verdict_on_requirement(each, result));
}

}  // namespace solidspec::checks
