#include "solidspec/spec/assembly/contract.hpp"
#include "solidspec/spec/assembly/mating_theorems.hpp"
#include "solidspec/spec/assembly/patch.hpp"

namespace solidspec::assembly {

const AssemblyClauses& assembly_clauses() {
  const auto of_assembly = [](const std::string& name, std::string statement, std::string formula) {
    return repaired("assembly." + name, "Assembly", "5.3.1", std::move(statement), std::move(formula));
  };
  const auto wrongly = [](const std::string& name, std::string statement, std::string formula) {
    return repaired_by("assembly.lost", false_as_printed("assembly." + name, "Assembly", "5.3.1", std::move(statement),
                                                         std::move(formula)));
  };
  static const AssemblyClauses clauses{
      also_citing("Connectives-of-feature",
                  as_printed("assembly.closed", "Closed", "5.2.6",
                             "every edge of a feature is an edge of exactly one other feature of the part",
                             "∀ f₁, c ∈ connectives(f₁) · ∃! f₂ ≠ f₁ · c ∈ connectives(f₂)")),
      {"assembly.no-interference",
       "no point lies in two parts, deeper than the tolerance in both",
       "∀ A ≠ B, p · min(depth(p, A), depth(p, B)) ≤ tolerance",
       {{"periyasamy:Assembly", "5.3.1"}}},
      repaired("assembly.area-contact", "Area-contact", "5.3.1",
               "each contact has a point on both features, with opposite normals, that is clear of their borders: so "
               "it is no line or point",
               "∀ contact · ∃ p · on(p, f₁) ∧ on(p, f₂) ∧ N₁ = −N₂ ∧ distance(p, ∂f₁ ∪ ∂f₂) > tolerance"),
      repaired("assembly.all-contacts", "Area-contact", "5.3.1",
               "features that share a sampled point in that way are listed as a contact",
               "∀ f₁, f₂, p ∈ samples · touch(p, f₁, f₂) ⇒ (f₁, f₂) ∈ contacts"),
      as_printed("assembly.one-to-one", "Assembly", "5.3.1", "there are mating features, and none is named twice",
                 "Mfeatures ≠ {} ∧ card dom Mfeatures = card rng Mfeatures"),
      repaired("assembly.can-mate", "Can-mat-eachother", "5.3.1",
               "one rigid motion brings each pair onto one surface, facing opposite ways",
               "∃ T · ∀ (f₁, f₂) · surface(f₁) = T surface(f₂) ∧ N₁ = −N₂"),
      of_assembly("mates-touch", "the mating features are the given pairs, and each pair is in area contact",
                  "∀ (f₁, f₂) ∈ Mfeatures · area-contact(f₁, f₂) ≠ {}"),
      of_assembly(
          "lost",
          "the consequent features are all others in area contact, and the lost ones are the mating and the consequent",
          "flost = fset₁ ∪ fset₂ ∪ cset₁ ∪ cset₂"),
      of_assembly("new", "the new features are what is not covered of each lost one",
                  "fnew = {fdiff(f, contacts(f)) | f ∈ flost} − {∅}"),
      also_citing(
          "Adjacent-features",
          wrongly("exact-fit",
                  "where mating features have the same dimensions, all features adjacent to them are in contact",
                  "same-dimensions(f₁, f₂) ⇒ adjacent-features(f₁) ⊆ cset₁")),
      also_citing("Connected",
                  wrongly("consequent", "every consequent feature is connected to exactly one mating feature",
                          "∀ c ∈ cset · ∃! f ∈ fset · connected(c, f)")),
      also_citing(
          "Connected",
          repaired("assembly.connectives", "Adjacent-features", "5.3.1",
                   "a generated part has the features and connectives that it was built with, and adjacency is mutual",
                   "f ∈ adjacent-features(g) ⇔ g ∈ adjacent-features(f)")),
      repaired("assembly.holes", "Participate-in-hole", "5.2.7",
               "the features that participate in a hole are those that a generated part was built with",
               "participate-in-hole(f) ⇔ f ∈ built holes"),
      repaired("assembly.same-dimensions", "Same-dimensions", "5.3.1",
               "a generated peg and hole have the same dimensions exactly when their sections and lengths are equal",
               "same-dimensions(f₁, f₂) ⇔ r₁ = r₂ ∧ h₁ = h₂"),
      also_citing("Can-mat-eachother",
                  of_assembly("fits", "generated parts are assembled exactly when they were built to fit",
                              "assembled ⇔ built to fit")),
      repaired("assembly.areas", "Area-contact", "5.3.1",
               "the areas in contact of generated parts add up to what their sizes give", "Σ area(contact) = formula")};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const AssemblyClauses& own = assembly_clauses();
  std::vector all{own.closed,
                  own.no_interference,
                  own.area_contact,
                  own.all_contacts,
                  own.one_to_one,
                  own.can_mate,
                  own.mates_touch,
                  own.lost,
                  own.fresh,
                  own.exact_fit_as_printed,
                  own.consequent_as_printed,
                  own.connectives,
                  own.holes,
                  own.same_dimensions,
                  own.fits,
                  own.areas};
  std::ranges::move(patch_clauses(), std::back_inserter(all));
  const auto add = [&](const auto&... theorems) { (all.push_back(theorems.clause), ...); };
  add(shape_of_plane(), shape_of_cylinder(), shape_of_cone(), definition_3_as_printed(), definition_3(),
      cylinder_as_printed(), cone_as_printed(), tangent_as_printed(), tangent(), span_as_printed(), no_natural_span(),
      span(), lemma_1(), lemma_2_as_printed(), lemma_2_for_cylinder(), lemma_2(), normal_as_printed(), normal(),
      hole_as_printed(), hole(), any_frame_as_printed(), any_frame(), shapes_as_printed(), shapes(),
      dimensions_as_printed(), dimensions(), three_pins_as_printed(), no_mirror(), three_pins());
  return all;
}

}  // namespace solidspec::assembly
