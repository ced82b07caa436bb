#include "spec/synthesis/clauses.hpp"

#include "spec/synthesis/keys.hpp"
#include "spec/synthesis/steps.hpp"
#include "spec/synthesis/theorems.hpp"

namespace solidspec::synthesis {

const SynthesisClauses& synthesis_clauses() {
  const std::vector<vdm::Source> masterkeying{{"banyasad:masterkeying", "3.1"}};
  static const SynthesisClauses clauses{
      vdm::rule({"synthesis.solution", "the rules turn the query into explicit components and nothing else",
                 "∃ choices of cases · query →* e-components"},
                has_a_solution),
      vdm::rule(
          {"synthesis.determined", "every parameter of a solution's solids has one value", "∀ parameter · ∃! value"},
          is_determined),
      vdm::rule(
          {"synthesis.outline", "each explicit component is a simple polygon with the solid on its right, or a disk",
           "simple(outline) ∧ clockwise(outline) ∨ radius > 0"},
          has_sound_outlines),
      vdm::rule({"synthesis.constraint",
                 "each operation's constraint holds of what its selectors take from the finished solids",
                 "∀ (F, L, C) applied to s₁ … sₙ · C(L₁(s₁), …, Lₙ(sₙ))",
                 {{"banyasad:operation", "4"}, {"banyasad:bonding", "4"}},
                 vdm::Reading::printed},
                meets_its_constraints),
      vdm::rule(as_printed("masterkey.possible", "banyasad:masterkeying", "3.1",
                           "the matrix has an implementation in the locking system",
                           "∃ B, A · ∀ i, j · opens(Bᵢ, Aⱼ) ⇔ xᵢⱼ = 1"),
                is_implemented),
      vdm::rule(as_printed("masterkey.in-range", "banyasad:masterkeying", "3.1",
                           "there is a key for each row and a lock for each column, with a possible level in every cut",
                           "1 ≤ bᵢ ≤ sᵢ ∧ Cᵢ ⊆ {1 … sᵢ}"),
                is_in_range),
      vdm::rule(as_printed("masterkey.opens", "banyasad:Open", "3.1", "each key opens the locks that it should",
                           "xᵢⱼ = 1 ⇒ ∀ k · Bᵢₖ ∈ Aⱼₖ"),
                opens_its_locks),
      vdm::rule(as_printed("masterkey.excludes", "banyasad:Open", "3.1", "no key opens any other lock",
                           "xᵢⱼ = 0 ⇒ ∃ k · Bᵢₖ ∉ Aⱼₖ"),
                opens_no_other),
      vdm::rule({"masterkey.master", "the first key that opens every lock has the bitting that was asked for",
                 "B(master) = given", masterkeying},
                has_the_master)};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const SynthesisClauses& own = synthesis_clauses();
  std::vector<vdm::Clause> all{own.solution, own.determined, own.outline,  own.constraint, own.possible,
                               own.in_range, own.opens,      own.excludes, own.master};
  std::ranges::move(step_clauses(), std::back_inserter(all));
  all.insert(all.end(), {key_clauses().key, key_clauses().lock, key_clauses().open});
  std::ranges::move(clauses_of(induced_array_opens(), induced_array_is_least(), induced_array_suffices(),
                               are_animations(), animations_are_steady(), snap_speeds_up(), bonding_is_animated(),
                               bonded_edges_share_a_line(), punch_as_printed(), punch()),
                    std::back_inserter(all));
  return all;
}

}  // namespace solidspec::synthesis
