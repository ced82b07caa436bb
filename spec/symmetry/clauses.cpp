#include "solidspec/spec/symmetry/contract.hpp"
#include "solidspec/spec/symmetry/theorems.hpp"

namespace solidspec::symmetry {

const SymmetryClauses& symmetry_clauses() {
  const auto proposition = [](int number, const std::string& features, std::string formula) {
    return as_printed(
        fmt::format("symmetry.proposition-{}", number), fmt::format("liu:Proposition-{}", number), "4.3",
        fmt::format("of two {} features, the computed group has just those motions that keep their union", features),
        std::move(formula));
  };
  static const SymmetryClauses clauses{
      as_printed("mate.fits", "liu:interference", "6.2", "every part mates with the base, and no two share a volume",
                 "∃ configuration · ∀ part · mates(part, base) ∧ ∀ A ≠ B · ¬interfere(A, B)"),
      {"mate.all-decided",
       "each match has a placement that is free of interference, or is shown to have none",
       "∀ match · witness(match) ∨ refusal(match)",
       {{"liu:interference", "6.3"}}},
      as_printed("mate.necessary", "liu:necessary-conditions", "6.1",
                 "mating features have the same group, opposite senses and consistent dimensions",
                 "sym(F₁) = sym(F₂) ∧ sign(F₁) = −sign(F₂) ∧ |dimensions(F₁) − dimensions(F₂)| ≤ tolerance"),
      also_citing("liu:Equation-6",
                  as_printed("mate.freedom", "liu:Equation-1", "6.3",
                             "sampled members of each reported coset keep every pair of mating features on one surface",
                             "∀ l ∈ (⋂ sym(Fᵢ)) g, i · l F′ᵢ = complement(Fᵢ)")),
      also_citing(
          "liu:Proposition-2",
          as_printed("symmetry.table-1", "liu:Table-1", "3",
                     "a motion keeps a placed surface exactly when it is in the conjugate of its canonical group",
                     "g S = S ⇔ g ∈ a G a⁻¹")),
      as_printed("group.intersection", "liu:Table-2", "4.2",
                 "the computed intersection of two groups is a canonical group, with just the members of both",
                 "g ∈ intersection(G, H) ⇔ g ∈ G ∧ g ∈ H"),
      as_printed("group.coset-intersection", "liu:Equation-6", "6.3",
                 "two cosets meet in nothing, or in a coset of the intersection of their groups",
                 "G a ∩ H b = {} ∨ ∃ c · G a ∩ H b = (G ∩ H) c"),
      as_printed("symmetry.congruence", "liu:Definition-8", "4.2",
                 "generated features are distinct, weakly or strongly congruent, as they were built",
                 "strong ⇔ ∃ g · g F₁ = F₂ ∧ g F₂ = F₁;  weak ⇔ ¬strong ∧ ∃ g · g F₁ = F₂"),
      {proposition(3, "distinct", "sym(F₁ ∪ F₂) = G₁ ∩ G₂"),
       proposition(4, "weakly congruent", "sym(F₁ ∪ F₂) = G₁ ∩ G₂"),
       proposition(5, "strongly congruent", "sym(F₁ ∪ F₂) = ⟨g_c⟩ (G₁ ∩ G₂)")},
      as_printed("mate.library", "liu:feature-library", "5.1",
                 "the library finds the insertors and containers that a generated part was built with",
                 "compounds(part) = built compounds"),
      {"mate.mould",
       "the motion that puts a generated part back into its mould is in one of the configurations",
       "∃ configuration · motion⁻¹ ∈ configuration",
       {{"liu:Equation-6", "6.3"}, {"liu:interference", "6.3"}}}};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const SymmetryClauses& own = symmetry_clauses();
  std::vector all{own.fits,        own.all_decided,  own.necessary,          own.freedom,
                  own.table_1,     own.intersection, own.coset_intersection, own.congruence,
                  own.compound[0], own.compound[1],  own.compound[2],        own.library,
                  own.mould};
  std::ranges::move(clauses_of(closure(), closure_of_teeth(), closure_of_screws(), of_plane(), of_cylinder(),
                               of_sphere(), of_cone(), of_thread(), of_gear(), products_are_symmetries(),
                               inverses_are_symmetries(), conjugates_are_symmetries(), one_sided()),
                    std::back_inserter(all));
  return all;
}

}  // namespace solidspec::symmetry
