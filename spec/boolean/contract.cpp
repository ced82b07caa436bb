#include "spec/boolean/contract.hpp"

#include "solidspec/support/parallel.hpp"
#include "spec/boolean/claim.hpp"
#include "spec/solid/mesh_clauses.hpp"

namespace solidspec::solid {
namespace {

vdm::Truth are_valid_operands(std::span<const Solid> operands, std::span<const std::string> names) {
  vdm::Truth truth;
  for (std::size_t i = 0; i < operands.size(); ++i) truth &= validity_of(operands[i], names[i]);
  return truth;
}

vdm::ClauseOn<std::span<const Solid>, std::span<const std::string>> precondition() {
  return vdm::rule({"boolean.valid-operands", "every operand is a valid solid",
                    "∀ s ∈ {A, B, …} · every mesh clause of the profile holds of s"},
                   are_valid_operands);
}

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> found;
    for (const auto part :
         {copied_face_claims, created_face_claims, edge_claims, collinearity_and_id_claims, lemma_claims})
      std::ranges::move(part(), std::back_inserter(found));
    return found;
  }();
  return all;
}

}  // namespace

const vdm::ClauseOn<std::optional<std::string>>& answers_clause() {
  static const vdm::ClauseOn<std::optional<std::string>> clause =
      vdm::rule({"subject.answers", "the implementation gives an answer for every input within the precondition",
                 "pre(in) ⇒ ∃ out · subject(in) = out"},
                [](const std::optional<std::string>& failure) {
                  return vdm::or_else(!failure, [&] { return vdm::Witness{failure.value_or("")}; });
                });
  return clause;
}

std::vector<vdm::Clause> boolean_clauses() {
  std::vector<vdm::Clause> clauses{precondition(), answers_clause(), point_set_clause()};
  for (const Claim& claim : claims()) clauses.push_back(claim);
  return clauses;
}

vdm::Truth validity_of(const Solid& operand, const std::string& name) {
  vdm::Truth truth;
  // In turns, so that the first few show every clause.
  for (std::uint64_t turn = 0, before = 1; truth.faults() != before; ++turn) {
    before = truth.faults();
    for (const vdm::Verdict& verdict : operand.verdicts()) {
      if (verdict.status != vdm::Status::violated || turn >= verdict.count) continue;
      truth.add_fault([&] {
        vdm::Witness witness = verdict.witnesses.at(turn);
        witness.message = fmt::format("{} violates {}: {}", name, verdict.clause.id, witness.message);
        return witness;
      });
    }
  }
  return truth;
}

vdm::Verdict judge_operands(const std::array<Solid, 2>& operands, const std::array<std::string, 2>& names) {
  return judge_all_operands(operands, names);
}

vdm::Verdict judge_all_operands(std::span<const Solid> operands, std::span<const std::string> names) {
  return precondition().judge(operands, names);
}

std::vector<vdm::Verdict> judge_claims(const Derivation& derivation, bool is_exact) {
  const std::vector<std::string> unsound = unmet(facet_clause_ids, derivation.result.whole.verdicts());
  std::vector<vdm::Verdict> verdicts(claims().size());
  const auto judge_claim = [&](std::size_t i) {
    verdicts[i] = unsound.empty() ? claims()[i].judge(derivation, is_exact) : blocked(claims()[i], unsound);
    for (vdm::Witness& witness : verdicts[i].witnesses)
      witness.facets.clear();  // They are ids of faces, which no file shows.
  };
  constexpr std::size_t few_faces = 100;  // Not worth a task for each claim.
  for_each_index(verdicts.size(), judge_claim, derivation.faces.size() < few_faces ? verdicts.size() : 1);
  return verdicts;
}

}  // namespace solidspec::solid
