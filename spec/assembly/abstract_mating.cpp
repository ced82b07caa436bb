#include "spec/assembly/abstract_mating.hpp"

#include <algorithm>

#include "spec/thesis.hpp"

namespace solidspec::assembly::abstract {
namespace {

using vdm::Truth;

bool touch_at(const Relations& all, const FeaturePair& pair, std::size_t point) {
  if (!all.extents[pair.first].on.contains(point) || !all.extents[pair.second].on.contains(point)) return false;
  const ExactPoint first = normal_of(all.features[pair.first], all.points[point]);
  const ExactPoint second = normal_of(all.features[pair.second], all.points[point]);
  return vanishes(cross(first, second)) && dot(first, second) < 0;
}

bool has_inner_point(const Relations& all, const FeaturePair& pair, const PointPlaces& pset) {
  return std::ranges::any_of(pset, [&](std::size_t p) {
    return !all.extents[pair.first].rim.contains(p) && !all.extents[pair.second].rim.contains(p);
  });
}

bool leaves_a_line(const Relations& all, const PointPlaces& pset) {
  if (pset.size() < 3) return false;
  const ExactPoint& start = all.points[*pset.begin()];
  const ExactPoint way = all.points[*pset.rbegin()] - start;
  return std::ranges::any_of(pset, [&](std::size_t p) { return !vanishes(cross(all.points[p] - start, way)); });
}

bool contact_is_on_both(const Relations& all, const FeaturePair& pair) {
  return std::ranges::all_of(all.contacts.at(pair), [&](std::size_t p) { return touch_at(all, pair, p); });
}

bool contact_is_continuous(const Relations& all, const FeaturePair& pair) {
  return has_inner_point(all, pair, all.contacts.at(pair));
}

bool contact_is_no_line(const Relations& all, const FeaturePair& pair) {
  return leaves_a_line(all, all.contacts.at(pair));
}

bool contact_is_whole(const Relations& all, const FeaturePair& pair) {
  PointPlaces common;
  for (const std::size_t p : all.extents[pair.first].on) {
    if (touch_at(all, pair, p)) common.insert(p);
  }
  return !has_inner_point(all, pair, common) || !leaves_a_line(all, common) ||
         (all.contacts.contains(pair) && all.contacts.at(pair) == common);
}

bool have_same_dimensions(const Feature& f1, const Feature& f2) {
  const auto are_as_long = [](const ExactPoint& a, const ExactPoint& b) { return dot(a, a) == dot(b, b); };
  const auto agrees = [&]<class Kind>(const Kind& a) {
    const Kind& b = std::get<Kind>(f2.primitive);
    if constexpr (std::same_as<Kind, Rectangle<Rational>>) {
      return are_as_long(a.length.span(), b.length.span()) && are_as_long(a.breadth.span(), b.breadth.span());
    } else if constexpr (std::same_as<Kind, Circle<Rational>>) {
      return a.radius == b.radius;
    } else if constexpr (std::same_as<Kind, CylindricalSurface<Rational>>) {
      return a.first.radius == b.first.radius && are_as_long(a.axis(), b.axis());
    } else {
      return a.base.radius == b.base.radius && are_as_long(a.axis(), b.axis());
    }
  };
  return f1.primitive.index() == f2.primitive.index() && std::visit(agrees, f1.primitive) &&
         std::ranges::equal(f1.removed, f2.removed, have_same_dimensions);
}

// The conjuncts of Can-mat-eachother. Each may rely on the first.

bool make_area_contact(const Relations& all, const FeaturePair& pair) { return all.contacts.contains(pair); }

/// At the first and the last point of the contact, for exact derivatives are slow.
bool have_opposite_shapes(const Relations& all, const FeaturePair& pair) {
  const PointPlaces& pset = all.contacts.at(pair);
  return std::ranges::all_of(std::array{*pset.begin(), *pset.rbegin()}, [&](std::size_t p) {
    return shapes_agree(surface_of(all.features[pair.first]), surface_of(all.features[pair.second]), all.points[p], -1);
  });
}

/// The connective between f and g lies in the contact, which surrounds it: it is not on the outer edge of f.
bool is_enclosed(const Relations& all, std::size_t f, std::size_t g, const PointPlaces& pset) {
  return std::ranges::all_of(all.extents[f].rim, [&](std::size_t p) {
    return !all.extents[g].rim.contains(p) ||
           (pset.contains(p) && !is_at_edge(all.points[p], all.features[f].primitive));
  });
}

bool enclosed_neighbours_mate(const Relations& all, const FeaturePair& pair) {
  const PointPlaces& pset = all.contacts.at(pair);
  return std::ranges::all_of(all.adjacent[pair.first], [&](std::size_t g1) {
    const auto receives_it = [&](std::size_t g2) {
      return is_enclosed(all, pair.second, g2, pset) && all.can_mate.contains({g1, g2});
    };
    return !is_enclosed(all, pair.first, g1, pset) || all.in_holes.contains(g1) ||
           std::ranges::count_if(all.adjacent[pair.second], receives_it) == 1;
  });
}

bool are_not_both_in_holes(const Relations& all, const FeaturePair& pair) {
  return !all.in_holes.contains(pair.first) || !all.in_holes.contains(pair.second);
}

bool neighbours_of_equals_mate(const Relations& all, const FeaturePair& pair) {
  const FeatureSet& firsts = all.adjacent[pair.first];
  const FeatureSet& seconds = all.adjacent[pair.second];
  const auto has_one_mate = [&](std::size_t g1) {
    return std::ranges::count_if(seconds, [&](std::size_t g2) { return all.can_mate.contains({g1, g2}); }) == 1;
  };
  return !all.same_dimensions.contains(pair) ||
         (firsts.size() == seconds.size() && std::ranges::all_of(firsts, has_one_mate));
}

bool refuses_for_a_reason(const Relations& all, const FeaturePair& pair) {
  return all.can_mate.contains(pair) ||
         !(make_area_contact(all, pair) && have_opposite_shapes(all, pair) && enclosed_neighbours_mate(all, pair) &&
           are_not_both_in_holes(all, pair) && neighbours_of_equals_mate(all, pair));
}

using OnPair = vdm::ClauseOn<Relations, FeaturePair>;

struct MatingClauses {
  std::array<OnPair, 3> of_contacts;
  std::array<OnPair, 3> of_any_pair;
  OnPair mates_touch;
  std::array<OnPair, 4> of_mates;
  OnPair holes_as_printed;
};

const MatingClauses& mating_contract() {
  using Make = vdm::Clause(std::string, const std::string&, std::string, std::string, std::string);
  const auto of_contact = [](Make make, const std::string& name, const char* statement, const char* formula) {
    return with_basis(vdm::Basis::sampled,
                      make("abstract.area-contact." + name, "Area-contact", "5.3.1", statement, formula));
  };
  const auto of_mates = [](Make make, const std::string& name, const char* statement, const char* formula) {
    return with_basis(vdm::Basis::sampled,
                      make("abstract.can-mate." + name, "Can-mat-eachother", "5.3.1", statement, formula));
  };
  static const MatingClauses clauses{
      {vdm::rule(
           of_contact(as_printed, "on-both", "every point of a contact is on both features, with opposite normals",
                      "∀ p ∈ pset · on(p, f₁) ∧ on(p, f₂) ∧ opposite-direction(N₁, N₂)"),
           contact_is_on_both),
       vdm::rule(of_contact(repaired, "continuous",
                            "a contact has a point that is on the rim of neither feature, so it is not just a curve "
                            "along which they end",
                            "continuous(pset), which the thesis leaves undefined"),
                 contact_is_continuous),
       vdm::rule(of_contact(as_printed, "no-line", "a contact has three points that are not collinear",
                            "∃ p₁, p₂, p₃ ∈ pset · ¬collinear(p₁, p₂, p₃)"),
                 contact_is_no_line)},
      {vdm::rule(
           with_basis(vdm::Basis::sampled,
                      {"abstract.area-contact.whole", "where features touch over an area, the contact is all of it",
                       "pset = {p | on(p, f₁) ∧ on(p, f₂) ∧ opposite-direction(N₁, N₂)}, if that is an area"}),
           contact_is_whole),
       vdm::rule(repaired("abstract.same-dimensions", "Same-dimensions", "5.3.1",
                          "features have the same dimensions if they are of one kind, with equal lengths and breadths "
                          "or radii and heights, or are composed alike of such features",
                          "b ⇔ kind₁ = kind₂ ∧ sizes₁ = sizes₂ ∧ same-dimensions(operands₁, operands₂)"),
                 [](const Relations& all, const FeaturePair& pair) {
                   return all.same_dimensions.contains(pair) ==
                          have_same_dimensions(all.features[pair.first], all.features[pair.second]);
                 }),
       vdm::rule(of_mates(as_printed, "complete", "features that meet every conjunct can mate",
                          "contact ∧ shapes ∧ enclosed ∧ holes ∧ exact-fit ⇒ b"),
                 refuses_for_a_reason)},
      vdm::rule(of_mates(repaired, "contact", "features that can mate are in area contact",
                         "b ⇒ ∃ O · on(O, f₁) ∧ on(O, f₂) ∧ area-contact(f₁, f₂) ≠ {}"),
                make_area_contact),
      {vdm::rule(of_mates(repaired, "shapes",
                          "in their contact, features that can mate have the same tangents, and opposite shape "
                          "operators by their outward normals",
                          "b ⇒ ∀ p ∈ pset, v · tangent(f₁, p, v) ⇒ tangent(f₂, p, v) ∧ S₁(p, v) = −S₂(p, v)"),
                 have_opposite_shapes),
       vdm::rule(of_mates(repaired, "enclosed",
                          "a neighbour of the first feature that rises from within the contact, and is in no hole, can "
                          "mate with exactly one such neighbour of the second",
                          "b ⇒ ∀ g₁ ∈ adjacent-features(f₁) · enclosed(g₁, pset) ∧ ¬participate-in-hole(g₁) ⇒ "
                          "∃! g₂ ∈ adjacent-features(f₂) · enclosed(g₂, pset) ∧ can-mat-eachother(g₁, g₂)"),
                 enclosed_neighbours_mate),
       vdm::rule(of_mates(as_printed, "holes", "features that can mate do not both participate in holes",
                          "b ⇒ (participate-in-hole(f₁) ⇒ ¬participate-in-hole(f₂))"),
                 are_not_both_in_holes),
       vdm::rule(of_mates(as_printed, "exact-fit",
                          "features of the same dimensions that can mate have as many neighbours, and each neighbour "
                          "of the first can mate with exactly one of the second",
                          "b ∧ same-dimensions(f₁, f₂) ⇒ card adjacent-features(f₁) = card adjacent-features(f₂) ∧ "
                          "∀ g₁ ∈ adjacent-features(f₁) · ∃! g₂ ∈ adjacent-features(f₂) · can-mat-eachother(g₁, g₂)"),
                 neighbours_of_equals_mate)},
      vdm::rule(with_basis(vdm::Basis::sampled,
                           false_as_printed("mating.holes", "Can-mat-eachother", "5.3.1",
                                            "of two features that are mated, at most one participates in a hole",
                                            "area-contact(f₁, f₂) ≠ {} ∧ participate-in-hole(f₁) ⇒ "
                                            "¬participate-in-hole(f₂)",
                                            an_error("Two flat features lie against each other and the parts do not "
                                                     "overlap, yet both are in holes, for the thesis counts every flat "
                                                     "face next to a bore or a concave edge. So it refuses to join two "
                                                     "drilled plates, or to seat a square peg with a head."))),
                are_not_both_in_holes)};
  return clauses;
}

vdm::Verdict on_each(const OnPair& clause, const Relations& all, const std::vector<FeaturePair>& pairs) {
  Truth truth = Truth::vacuous();
  for (const FeaturePair& pair : pairs)
    truth &=
        vdm::or_else(clause.answer(all, pair).truth, [&] { return vdm::Witness{"false of " + all.name_of(pair)}; });
  return verdict(clause, truth);
}

}  // namespace

std::vector<vdm::Clause> mating_clauses() {
  const MatingClauses& own = mating_contract();
  std::vector<vdm::Clause> all(own.of_contacts.begin(), own.of_contacts.end());
  all.insert(all.end(), own.of_any_pair.begin(), own.of_any_pair.end());
  all.push_back(own.mates_touch);
  all.insert(all.end(), own.of_mates.begin(), own.of_mates.end());
  all.push_back(own.holes_as_printed);
  return all;
}

Verdicts judge_pairs(const Relations& all, bool are_apart) {
  const MatingClauses& own = mating_contract();
  std::vector<FeaturePair> touching;
  std::vector<FeaturePair> mating;
  for (const auto& [pair, pset] : all.contacts) {
    touching.push_back(pair);
    if (all.can_mate.contains(pair)) mating.push_back(pair);
  }
  Verdicts verdicts{on_each(own.mates_touch, all, {all.can_mate.begin(), all.can_mate.end()})};
  for (const OnPair& clause : own.of_contacts) verdicts.push_back(on_each(clause, all, touching));
  for (const OnPair& clause : own.of_any_pair) verdicts.push_back(on_each(clause, all, all.pairs()));
  for (const OnPair& clause : own.of_mates) verdicts.push_back(on_each(clause, all, mating));
  if (are_apart) verdicts.push_back(on_each(own.holes_as_printed, all, touching));
  return verdicts;
}

}  // namespace solidspec::assembly::abstract
