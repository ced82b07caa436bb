#include "solidspec/spec/synthesis/clauses.hpp"

#include "solidspec/spec/synthesis/theorems.hpp"

namespace solidspec::synthesis {

const SynthesisClauses& synthesis_clauses() {
  const std::vector<vdm::Source> operation{{"banyasad:operation", "4"}};
  const std::vector<vdm::Source> masterkeying{{"banyasad:masterkeying", "3.1"}};
  static const SynthesisClauses clauses{
      {"synthesis.solution",
       "the rules turn the query into explicit components and nothing else",
       "∃ choices of cases · query →* e-components",
       {{"banyasad:replacement", "2"}, {"banyasad:merge", "2"}, {"banyasad:deletion", "2"}},
       vdm::Reading::printed},
      {"synthesis.determined", "every parameter of a solution's solids has one value", "∀ parameter · ∃! value",
       operation},
      {"synthesis.outline", "each explicit component is a simple polygon with the solid on its right, or a disk",
       "simple(outline) ∧ clockwise(outline) ∨ radius > 0", operation},
      {"synthesis.constraint",
       "each operation's constraint holds of what its selectors take from the finished solids",
       "∀ (F, L, C) applied to s₁ … sₙ · C(L₁(s₁), …, Lₙ(sₙ))",
       {{"banyasad:operation", "4"}, {"banyasad:bonding", "4"}},
       vdm::Reading::printed},
      as_printed("masterkey.possible", "banyasad:masterkeying", "3.1",
                 "the matrix has an implementation in the locking system", "∃ B, A · ∀ i, j · opens(Bᵢ, Aⱼ) ⇔ xᵢⱼ = 1"),
      as_printed("masterkey.in-range", "banyasad:masterkeying", "3.1",
                 "there is a key for each row and a lock for each column, with a possible level in every cut",
                 "1 ≤ bᵢ ≤ sᵢ ∧ Cᵢ ⊆ {1 … sᵢ}"),
      as_printed("masterkey.opens", "banyasad:Open", "3.1", "each key opens the locks that it should",
                 "xᵢⱼ = 1 ⇒ ∀ k · Bᵢₖ ∈ Aⱼₖ"),
      as_printed("masterkey.excludes", "banyasad:Open", "3.1", "no key opens any other lock",
                 "xᵢⱼ = 0 ⇒ ∃ k · Bᵢₖ ∉ Aⱼₖ"),
      {"masterkey.master", "the first key that opens every lock has the bitting that was asked for",
       "B(master) = given", masterkeying},
      {"synthesis.agrees",
       "a matrix has a solution by the engine just if it has one by the solver",
       "solutions(query(X)) ≠ {} ⇔ possible(X)",
       {{"banyasad:negation", "3.3"}, {"banyasad:Open", "3.2"}}},
      {"synthesis.family",
       "a generated key or lock has one solid for each choice of its free parts, with the right area",
       "|solutions| = ∏ choices ∧ ∀ solution · volume = Σ parts",
       {{"banyasad:Key", "2"}, {"banyasad:Lock", "3.2"}}},
      {"synthesis.backtracking",
       "on return to a choice, cells, components and solids are as they were",
       "state(after backtracking) = state(at the choice)",
       {{"banyasad:backtracking", "3.3"}}}};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const SynthesisClauses& own = synthesis_clauses();
  std::vector all{own.solution, own.determined, own.outline, own.constraint, own.possible, own.in_range,
                  own.opens,    own.excludes,   own.master,  own.agrees,     own.family,   own.backtracking};
  std::ranges::move(
      clauses_of(induced_array_opens(), induced_array_is_least(), are_animations(), punch_as_printed(), punch()),
      std::back_inserter(all));
  return all;
}

}  // namespace solidspec::synthesis
