#include "spec/symmetry/contract.hpp"
#include "spec/symmetry/lemmas.hpp"
#include "spec/symmetry/table_2.hpp"

namespace solidspec::symmetry {

const SymmetryClauses& symmetry_clauses() {
  static const SymmetryClauses clauses{
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           as_printed("mate.fits", "liu:interference", "6.2",
                                      "every part mates with the base, and no two share a volume",
                                      "∃ configuration · ∀ part · mates(part, base) ∧ ∀ A ≠ B · ¬interfere(A, B)")),
                all_parts_fit),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"mate.all-decided",
                            "each match has a placement that is free of interference, or is shown to have none",
                            "∀ match · witness(match) ∨ refusal(match)"}),
                is_all_decided),
      vdm::rule(
          with_basis(
              vdm::Basis::toleranced,
              as_printed("mate.necessary", "liu:necessary-conditions", "6.1",
                         "each pair of mating surfaces has the same group, opposite senses and consistent dimensions",
                         "sym(F₁) = sym(F₂) ∧ sign(F₁) = −sign(F₂) ∧ "
                         "−tolerance ≤ dimensions(hollow) − dimensions(solid) ≤ play + tolerance")),
          can_fit),
      vdm::rule(with_basis(vdm::Basis::sampled,
                           {"mate.freedom",
                            "sampled members of each reported coset keep every pair of mating features on one surface",
                            "∀ l ∈ (⋂ sym(Fᵢ)) g, i · l F′ᵢ = complement(Fᵢ)"}),
                stay_together)};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const SymmetryClauses& own = symmetry_clauses();
  std::vector<vdm::Clause> all{own.fits, own.all_decided, own.necessary, own.freedom};
  std::ranges::move(
      clauses_of(closure(), closure_of_teeth(), closure_of_screws(), of_plane(), of_cylinder(), of_sphere(), of_cone(),
                 of_thread(), of_gear(), products_are_symmetries(), inverses_are_symmetries(),
                 conjugates_are_symmetries(), one_sided(), table_2(), lemma_1(), lemma_2()),
      std::back_inserter(all));
  return all;
}

}  // namespace solidspec::symmetry
