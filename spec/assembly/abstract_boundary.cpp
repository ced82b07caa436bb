#include "spec/assembly/abstract_boundary.hpp"

#include <algorithm>

#include "solidspec/support/words.hpp"
#include "spec/thesis.hpp"

namespace solidspec::assembly::abstract {
namespace {

using vdm::Truth;

/// Whether exactly one of the curves has the points of this one.
bool has_once(const Curves& curves, const Curve& curve) {
  return std::ranges::count_if(curves, [&](const Curve& each) { return same_points(each, curve); }) == 1;
}

ExactPoint middle_of(const Curve& curve) {
  if (const auto* const circle = std::get_if<Circle<Rational>>(&curve)) return triple(circle->centre);
  const auto& side = std::get<Side<Rational>>(curve);
  return (triple(side.from) + triple(side.to)) / 2;
}

Curves printed_connectives(const PrimitiveFeature& primitive) {
  if (const auto* const it = std::get_if<Circle<Rational>>(&primitive)) return {*it};
  if (const auto* const it = std::get_if<CylindricalSurface<Rational>>(&primitive)) return {it->first, it->second};
  if (const auto* const it = std::get_if<ConicalSurface<Rational>>(&primitive)) return {it->base};
  const auto sides = sides_of(std::get<Rectangle<Rational>>(primitive));
  return {sides.begin(), sides.end()};
}

Truth are_its_connectives(const Relations& all, std::size_t f) {
  const Curves& given = all.connectives[f];
  if (all.features[f].removed.empty())
    return unless(std::ranges::equal(given, printed_connectives(all.features[f].primitive), same_points),
                  all.name_of(f), "has other connectives than its sides or peripheries");
  // The thesis leaves compute-connectives undefined. Here its result must have just the points of the rim.
  Truth truth;
  for (const std::size_t i : all.extents[f].on) {
    const bool is_on_one = std::ranges::any_of(given, [&](const Curve& each) { return is_on(all.points[i], each); });
    truth &= at_point(all.points[i], is_on_one == all.extents[f].rim.contains(i),
                      "the connectives of a composite differ from its rim at the point");
  }
  return truth;
}

Truth every_connective_is_joined(const std::vector<Feature>& features, const std::vector<Curves>& connectives) {
  Truth truth;
  for (std::size_t f1 = 0; f1 < features.size(); ++f1) {
    for (const Curve& cf1 : connectives[f1]) {
      std::uint64_t count = 0;
      for (std::size_t f2 = 0; f2 < features.size(); ++f2) count += f1 != f2 && has_once(connectives[f2], cf1) ? 1 : 0;
      truth &= vdm::or_else(count == 1, [&] {
        return vdm::Witness{"a connective of " + features[f1].name + " belongs to " + counted(count, "other feature"),
                            {nearest(middle_of(cf1)).at}};
      });
    }
  }
  return truth;
}

Truth are_its_adjacent_features(const Relations& all, std::size_t f) {
  const FeatureSet& fset = all.adjacent[f];
  const auto is_shared_with_one = [&](const Curve& cf) {
    return std::ranges::count_if(fset, [&](std::size_t f1) { return has_once(all.connectives[f1], cf); }) == 1;
  };
  return unless(fset.size() == all.connectives[f].size() && !fset.contains(f) &&
                    std::ranges::includes(all.object_of(f), fset) &&
                    std::ranges::all_of(all.connectives[f], is_shared_with_one),
                all.name_of(f), "does not have one adjacent feature for each connective");
}

ExactPoint centre_of(const PrimitiveFeature& flat) {
  const auto* const it = std::get_if<Rectangle<Rational>>(&flat);
  return it != nullptr ? (triple(it->length.to) + triple(it->breadth.to)) / 2
                       : triple(std::get<Circle<Rational>>(flat).centre);
}

/// A direction in which a flat feature extends from a point of one of its connectives.
ExactPoint way_into(const Feature& flat, const ExactPoint& p) {
  for (const Feature& piece : flat.removed) {
    if (is_on_primitive(p, piece.primitive)) return p - centre_of(piece.primitive);
  }
  return centre_of(flat.primitive) - p;
}

/// Normals of two flat features meet just where one rises in front of the other from their common edge: see
/// feature.hole.concave-edge and feature.hole.convex-edge.
bool normals_meet(const Relations& all, std::size_t f, std::size_t f1) {
  return std::ranges::any_of(all.connectives[f], [&](const Curve& curve) {
    const ExactPoint p = middle_of(curve);
    return std::holds_alternative<Side<Rational>>(curve) && has_once(all.connectives[f1], curve) &&
           dot(normal_of(all.features[f], p), way_into(all.features[f1], p)) > 0;
  });
}

/// The normal of a curved primitive points away from its axis, unless the feature is reversed.
bool faces_its_axis(const Feature& feature) { return !feature.is_flat() && feature.is_reversed; }

Truth tells_holes(const Relations& all, std::size_t f) {
  const auto makes_a_hole = [&](std::size_t f1) {
    return all.features[f1].is_flat() ? normals_meet(all, f, f1) : all.in_holes.contains(f1);
  };
  const bool is_in_hole =
      all.features[f].is_flat() ? std::ranges::any_of(all.adjacent[f], makes_a_hole) : faces_its_axis(all.features[f]);
  return unless(all.in_holes.contains(f) == is_in_hole, all.name_of(f),
                is_in_hole ? "participates in a hole, and is said not to" : "is wrongly said to participate in a hole");
}

struct BoundaryClauses {
  vdm::ClauseOn<std::vector<Feature>, std::vector<Curves>> closed;
  std::array<vdm::ClauseOn<Relations, std::size_t>, 3> of_a_feature;
};

const BoundaryClauses& boundary_contract() {
  static const BoundaryClauses all{
      vdm::rule(as_printed("abstract.closed", "Closed", "5.2.6",
                           "every connective has the points of exactly one connective of exactly one other feature",
                           "∀ f₁, cf₁ ∈ connectives(f₁) · ∃! f₂ ≠ f₁ · ∃! cf₂ ∈ connectives(f₂) · "
                           "∀ p · on(p, cf₁) ⇔ on(p, cf₂)"),
                every_connective_is_joined),
      {vdm::rule(
           with_basis(vdm::Basis::sampled,
                      as_printed("abstract.connectives", "Connectives-of-feature", "5.2.6",
                                 "the connectives are a rectangle's four sides, the peripheries of a circle, of a "
                                 "cylinder's two circles or of a cone's base, or the rim of a composite",
                                 "f ∈ Rectangle ⇒ Cfs = [side1(f), …, side4(f)], and likewise for the others")),
           are_its_connectives),
       vdm::rule(as_printed("abstract.adjacent", "Adjacent-features", "5.3.1",
                            "a feature has as many adjacent features as connectives, and shares each connective with "
                            "exactly one of them",
                            "card fset = len connectives(f) ∧ ∀ cf ∈ connectives(f) · ∃! f₁ ∈ fset · "
                            "∃! cf₁ ∈ connectives(f₁) · ∀ p · on(p, cf) ⇔ on(p, cf₁)"),
                 are_its_adjacent_features),
       vdm::rule(repaired("abstract.in-hole", "Participate-in-hole", "5.2.7",
                          "a curved feature participates in a hole if its normal points at its axis; a flat one if it "
                          "is next to such a feature, or to a flat one whose normals meet its own; and no other does",
                          "b ⇔ if curved(f) then N points at axis(f) else ∃ f₁ ∈ adjacent-features(f) · "
                          "if curved(f₁) then participate-in-hole(f₁) else the normals of f and f₁ intersect"),
                 tells_holes)}};
  return all;
}

void judge_primitives(const Feature& feature, const std::string& name, Verdicts& verdicts) {
  for (vdm::Verdict& each : judge_invariants(feature.primitive)) accumulate(verdicts, std::move(each), name + ": ");
  for (const Feature& piece : feature.removed) judge_primitives(piece, name + ", in a removed piece", verdicts);
}

}  // namespace

std::vector<vdm::Clause> boundary_clauses() {
  const BoundaryClauses& own = boundary_contract();
  std::vector<vdm::Clause> all(own.of_a_feature.begin(), own.of_a_feature.end());
  all.push_back(own.closed);
  return all;
}

Verdicts judge_object(const ObjectOperations& subject, const Object& object) {
  const auto& closed = boundary_contract().closed;
  Verdicts verdicts;
  for (const Feature& feature : object.features) judge_primitives(feature, feature.name, verdicts);
  if (!all_hold(verdicts)) {
    verdicts.push_back(blocked(closed, ids_of_violated(verdicts)));
    return verdicts;
  }
  std::vector<Curves> connectives;
  std::vector<vdm::Witness> doubts;
  for (const Feature& feature : object.features) {
    const std::optional<Curves> found = subject.connectives(feature);
    connectives.push_back(found.value_or(Curves()));
    if (!found)
      doubts.push_back({feature.name + ": connectives are computed only for a flat feature less primitives that lie "
                                       "strictly inside it, and apart from each other"});
  }
  verdicts.push_back(doubts.empty() ? closed.judge(object.features, connectives) : undecided(closed, doubts));
  return verdicts;
}

Verdicts judge_boundaries(const Relations& all) {
  Verdicts verdicts;
  for (const auto& clause : boundary_contract().of_a_feature) {
    Truth truth;
    for (std::size_t f = 0; f < all.features.size(); ++f) truth &= clause.answer(all, f).truth;
    verdicts.push_back(verdict(clause, truth));
  }
  return verdicts;
}

}  // namespace solidspec::assembly::abstract
