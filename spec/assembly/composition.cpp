#include "spec/assembly/composition.hpp"

#include <algorithm>

#include "spec/thesis.hpp"

namespace solidspec::assembly {
namespace composition {
namespace {

using vdm::Basis;
using vdm::Truth;

/// A call and its result.
template <class Call>
struct Done {
  const FeatureOperations& subject;
  const Call& call;
  const Patch& f;
  std::vector<ExactPoint> points;  ///< The sampled ones that are on f, and at no rim.

  Truth everywhere(const std::function<bool(const ExactPoint&)>& holds, std::string_view otherwise) const {
    Truth truth = Truth::vacuous();
    for (const ExactPoint& p : points) truth &= at_point(p, holds(p), otherwise);
    return truth;
  }

  /// Only the first point on the operand is tried, for exact derivatives are slow.
  Truth has_shape_of(const Patch& operand) const {
    const auto p = std::ranges::find_if(points, [&](const ExactPoint& each) { return operand.has(each); });
    if (p == points.end()) return Truth::vacuous();
    return at_point(*p, shapes_agree(f.surface, operand.surface, *p, 1),
                    "the result's tangents or shape operator are not those of its operand");
  }

  Truth has_normals_of(const Patch& operand) const {
    const auto agrees = [&](const ExactPoint& p) {
      if (!operand.has(p)) return true;
      const ExactPoint own = subject.normal(f, p);
      const ExactPoint wanted = subject.normal(operand, p);
      return vanishes(cross(own, wanted)) && dot(own, wanted) > 0;
    };
    return everywhere(agrees, "the result's normal is not that of its operand");
  }
};

using Composed = Done<CompositionCall>;
using Chopped = Done<ChoppingCall>;

Truth sets_are_on_features(const CompositionCall& call) {
  Truth truth;
  for (const ExactPoint& p : call.pset1) truth &= at_point(p, call.f1.has(p), "a point of pset₁ is not on f₁");
  for (const ExactPoint& p : call.pset2) truth &= at_point(p, call.f2.has(p), "a point of pset₂ is not on f₂");
  return truth;
}

bool sets_have_one_size(const CompositionCall& call) { return call.pset1.size() == call.pset2.size(); }

bool sets_are_merged(const CompositionCall& call) {
  const auto is_on_both = [&](const ExactPoint& p) { return call.f1.has(p) && call.f2.has(p); };
  return call.pset1 == call.pset2 && std::ranges::all_of(call.pset1, is_on_both);
}

Truth is_within_either(const Composed& it) {
  return it.everywhere([&](const ExactPoint& p) { return it.call.f1.has(p) || it.call.f2.has(p); },
                       "the point is on the result, and on neither operand");
}

Truth is_within_both(const Composed& it) {
  return it.everywhere([&](const ExactPoint& p) { return it.call.f1.has(p) && it.call.f2.has(p); },
                       "the point is on the result, and not on both operands");
}

Truth is_within_first_alone(const Composed& it) {
  return it.everywhere(
      [&](const ExactPoint& p) { return it.call.f1.has(p) && !it.call.pset1.contains(p) && !it.call.f2.has(p); },
      "the point is on the result, and not on the first operand alone");
}

/// No point of a difference is on its second operand, so nothing is asked of that.
Truth keeps_operands_shapes(const Composed& it) { return it.has_shape_of(it.call.f1) && it.has_shape_of(it.call.f2); }

Truth keeps_operands_normals(const Composed& it) {
  return it.has_normals_of(it.call.f1) && it.has_normals_of(it.call.f2);
}

Truth is_whole_composition(const CompositionCall& call, const std::optional<Patch>& result, Points points) {
  const Patch& a = call.f1;
  const Patch& b = call.f2;
  if (const bool are_on_one = same_surface(a.surface, b.surface); !result || !are_on_one)
    return vdm::or_else(result.has_value() == are_on_one, [&] {
      return vdm::Witness{result ? "features on different surfaces were composed"
                                 : "features on one surface were refused"};
    });
  return is_part_of(a, *result, points, [&](const ExactPoint& p) -> std::optional<bool> {
    if (a.is_at_rim(p) || b.is_at_rim(p)) return std::nullopt;
    if (call.composition == Composition::funion) return a.has(p) || b.has(p);
    return a.has(p) && b.has(p) == (call.composition == Composition::finter);
  });
}

struct CompositionContract {
  std::vector<vdm::ClauseOn<CompositionCall>> on_arguments;
  std::array<vdm::ClauseOn<Composed>, 2> on_result;
  vdm::ClauseOn<CompositionCall, std::optional<Patch>, Points> whole;
};

/// `points` is the conjunct in which the three operations differ.
CompositionContract contract_of(const std::string& item, const std::string& id, const vdm::ClauseOn<Composed>& points,
                                const std::string& which, const std::string& formula) {
  const bool is_difference = item == "Fdiff";
  CompositionContract contract{
      {vdm::rule(as_printed(id + ".on-features", item, "5.2.3", "each point set lies on its feature",
                            "(∀ p ∈ pset₁ · on(p, f₁)) ∧ (∀ p ∈ pset₂ · on(p, f₂))"),
                 sets_are_on_features),
       vdm::rule(
           as_printed(id + ".same-card", item, "5.2.3", "the point sets have the same size", "card pset₁ = card pset₂"),
           sets_have_one_size)},
      {points,
       vdm::rule(
           with_basis(Basis::sampled,
                      repaired(id + ".shape", item, "5.2.3",
                               "at one point of each operand, the result has that operand's tangents, and its shape "
                               "operator along two that span the rest with real coefficients",
                               "on(p, f) ∧ on(p, fᵢ) ⇒ ∃ v₁, v₂ · S(f, p, v₁) = S(fᵢ, p, v₁) ∧ "
                               "S(f, p, v₂) = S(fᵢ, p, v₂)")),
           keeps_operands_shapes)},
      vdm::rule(with_basis(Basis::sampled,
                           {id, "features on one surface, and no others, give a feature on it with the points " + which,
                            formula}),
                is_whole_composition)};
  if (!is_difference)
    contract.on_arguments.emplace_back(
        vdm::rule(as_printed(id + ".merged", item, "5.2.3",
                             "there is a result only if the point sets are one, and lie on both features",
                             "pset₁ = pset₂ ∧ ∀ p ∈ pset₁ · on(p, f₁) ∧ on(p, f₂)"),
                  sets_are_merged));
  return contract;
}

vdm::Clause sampled_as_printed(std::string id, const std::string& item, std::string statement, std::string formula) {
  return with_basis(Basis::sampled, as_printed(std::move(id), item, "5.2.3", std::move(statement), std::move(formula)));
}

const std::array<CompositionContract, 3>& composition_contracts() {
  static const std::array all{
      contract_of("Funion", "feature.funion",
                  vdm::rule(sampled_as_printed("feature.funion.points", "Funion",
                                               "every point of the result is on one of the operands",
                                               "on(p, f) ⇒ on(p, f₁) ∨ on(p, f₂)"),
                            is_within_either),
                  "of either", "on(p, f) ⇔ on(p, f₁) ∨ on(p, f₂)"),
      contract_of("Finter", "feature.finter",
                  vdm::rule(sampled_as_printed("feature.finter.points", "Finter",
                                               "every point of the result is on both operands",
                                               "on(p, f) ⇒ on(p, f₁) ∧ on(p, f₂)"),
                            is_within_both),
                  "of both", "on(p, f) ⇔ on(p, f₁) ∧ on(p, f₂)"),
      contract_of("Fdiff", "feature.fdiff",
                  vdm::rule(sampled_as_printed("feature.fdiff.points", "Fdiff",
                                               "every point of the result is on the first operand, and neither in its "
                                               "point set nor on the second",
                                               "on(p, f) ⇒ on(p, f₁) ∧ p ∉ pset₁ ∧ ¬on(p, f₂)"),
                            is_within_first_alone),
                  "of the first alone", "on(p, f) ⇔ on(p, f₁) ∧ ¬on(p, f₂)")};
  return all;
}

const vdm::ClauseOn<Composed>& composite_normal() {
  static const vdm::ClauseOn<Composed> clause =
      vdm::rule(with_basis(Basis::sampled, as_printed("feature.composite-normal", "Normal", "5.2.4",
                                                      "a composite has the normal of each operand that has the point",
                                                      "on(p, f) ∧ on(p, fᵢ) ⇒ normal(f, p) = normal(fᵢ, p)")),
                keeps_operands_normals);
  return clause;
}

bool are_of_one_kind(const CompositionCall& call) {
  const auto kind_of = [](const Surface& it) { return it.round == 0 ? 0 : it.constant == 0 ? 1 : 2; };
  return kind_of(call.f1.surface) == kind_of(call.f2.surface);
}

const vdm::ClauseOn<CompositionCall>& one_kind() {
  static const vdm::ClauseOn<CompositionCall> clause =
      vdm::rule(as_printed("feature.one-kind", "Lemma-5.2", "5.2.3",
                           "two features make a composite only if both are flat, both cylindrical or both conical",
                           "composite(f₁, f₂) ≠ NIL ⇒ kind(f₁) = kind(f₂)"),
                are_of_one_kind);
  return clause;
}

Truth is_major_axis(const ChoppingCall& call, Points periphery) {
  Truth truth = at_point(call.p, is_on_primitive(call.p, call.feature) && is_on_primitive(call.q, call.feature),
                         "p or q is not on the feature");
  for (const ExactPoint& p1 : periphery) {
    const auto is_no_farther = [&](const ExactPoint& q1) {
      return dot(p1 - q1, p1 - q1) <= dot(call.p - call.q, call.p - call.q);
    };
    truth &= at_point(p1, std::ranges::all_of(periphery, is_no_farther), "a longer chord than pq starts here");
  }
  return truth;
}

bool plane_parts_the_ends(const ChoppingCall& call, Points /*periphery*/) {
  return call.height_of(call.p) * call.height_of(call.q) < 0;
}

bool normal_is_perpendicular(const ChoppingCall& call, Points /*periphery*/) {
  return !vanishes(call.normal) && vanishes(cross(call.normal, call.across_plane));
}

Truth is_within_chopped_feature(const Chopped& it) {
  return it.everywhere([&](const ExactPoint& p) { return is_on_primitive(p, it.call.feature); },
                       "the point is on the result, and not on the feature that was chopped");
}

Truth is_behind_the_plane(const Chopped& it) {
  const ChoppingCall& call = it.call;
  const auto leads_along_normal = [&](const ExactPoint& r) {
    const ExactPoint foot = r - call.across_plane * (call.height_of(r) / dot(call.across_plane, call.across_plane));
    return dot(foot - r, call.normal) > 0;
  };
  return it.everywhere(leads_along_normal, "the point is kept, on the side to which the normal points");
}

Truth keeps_chopped_shape(const Chopped& it) { return it.has_shape_of(it.subject.patch_of(it.call.feature)); }

Truth is_whole_chopping(const Chopped& it, Points points) {
  const Patch whole = it.subject.patch_of(it.call.feature);
  return is_part_of(whole, it.f, points, [&](const ExactPoint& p) -> std::optional<bool> {
    if (it.call.height_of(p) == 0) return std::nullopt;
    return whole.has(p) && dot(p - it.call.in_plane, it.call.normal) < 0;
  });
}

struct ChoppingContract {
  std::array<vdm::ClauseOn<ChoppingCall, Points>, 3> on_arguments;
  std::array<vdm::ClauseOn<Chopped>, 3> on_result;
  vdm::ClauseOn<Chopped, Points> whole;
};

const ChoppingContract& chopping_contract() {
  static const ChoppingContract contract{
      {vdm::rule(sampled_as_printed("feature.chopping.major-axis", "Chopping",
                                    "p and q are on the feature, and no two points of its periphery are farther apart",
                                    "∀ p₁, q₁ ∈ periphery(fᵢ) · distance(p, q) ≥ distance(p₁, q₁)"),
                 is_major_axis),
       vdm::rule(as_printed("feature.chopping.cuts", "Chopping", "5.2.3",
                            "p and q are on opposite sides of the plane, and neither is in it",
                            "r = intersect-line-plane(pq, Pl) ∧ r ≠ p ∧ r ≠ q"),
                 plane_parts_the_ends),
       vdm::rule(as_printed("feature.chopping.perpendicular", "Chopping", "5.2.3", "N is perpendicular to the plane",
                            "∀ ℓ · line-on-plane(ℓ, Pl) ⇒ perpendicular(ℓ, N)"),
                 normal_is_perpendicular)},
      {vdm::rule(
           sampled_as_printed("feature.chopping.points", "Chopping",
                              "every point of the result is on the feature that was chopped", "on(r, fₒ) ⇒ on(r, fᵢ)"),
           is_within_chopped_feature),
       vdm::rule(sampled_as_printed("feature.chopping.side", "Chopping",
                                    "from every point of the result, the way straight to the plane is along N",
                                    "on(r, fₒ) ⇒ same-direction(foot(r, Pl) − r, N)"),
                 is_behind_the_plane),
       vdm::rule(
           sampled_as_printed("feature.chopping.shape", "Chopping",
                              "the result has the tangents and the shape operator of the feature that was chopped",
                              "on(r, fₒ) ∧ tangent(fₒ, r, v) ⇒ tangent(fᵢ, r, v) ∧ S(fₒ, r, v) = S(fᵢ, r, v)"),
           keeps_chopped_shape)},
      vdm::rule(with_basis(Basis::sampled,
                           {"feature.chopping",
                            "what is left is on the same surface, and is all that lies behind the plane, against N",
                            "on(r, fₒ) ⇔ on(r, fᵢ) ∧ (r − foot(r, Pl)) · N < 0"}),
                is_whole_chopping)};
  return contract;
}

}  // namespace
}  // namespace composition

std::vector<vdm::Clause> composition_clauses() {
  std::vector<vdm::Clause> all;
  const auto add = [&](const auto& contract) {
    all.insert(all.end(), contract.on_arguments.begin(), contract.on_arguments.end());
    all.insert(all.end(), contract.on_result.begin(), contract.on_result.end());
    all.push_back(contract.whole);
  };
  std::ranges::for_each(composition::composition_contracts(), add);
  all.insert(all.end(), {composition::one_kind(), composition::composite_normal()});
  add(composition::chopping_contract());
  return all;
}

Verdicts judge_composition(const FeatureOperations& subject, const CompositionCall& call, Points points) {
  const auto& contract = composition::composition_contracts().at(static_cast<std::size_t>(call.composition));
  const std::optional<Patch> result = subject.compose(call);
  Verdicts verdicts;
  for (const auto& clause : contract.on_arguments) verdicts.push_back(clause.judge(call));
  if (!all_hold(verdicts)) return judge_admission(verdicts, result.has_value());
  // A result is owed only where the point sets are an overlap, which is what the thesis's prose says that they are.
  if (call.pset1 == call.pset2) verdicts.push_back(contract.whole.judge(call, result, points));
  if (!result) return verdicts;
  verdicts.push_back(composition::one_kind().judge(call));
  composition::Composed done{subject, call, *result, {}};
  std::ranges::copy_if(points, std::back_inserter(done.points), [&](const ExactPoint& p) {
    return result->has(p) && !call.f1.is_at_rim(p) && !call.f2.is_at_rim(p);
  });
  for (const auto& clause : contract.on_result) verdicts.push_back(clause.judge(done));
  verdicts.push_back(composition::composite_normal().judge(done));
  return verdicts;
}

Verdicts judge_chopping(const FeatureOperations& subject, const ChoppingCall& call, Points periphery, Points points) {
  const auto& contract = composition::chopping_contract();
  const std::optional<Patch> result = subject.chop(call);
  Verdicts verdicts;
  for (const auto& clause : contract.on_arguments) verdicts.push_back(clause.judge(call, periphery));
  verdicts = judge_admission(std::move(verdicts), result.has_value());
  if (!result || !all_hold(verdicts)) return verdicts;
  composition::Chopped done{subject, call, *result, {}};
  std::ranges::copy_if(points, std::back_inserter(done.points),
                       [&](const ExactPoint& p) { return result->has(p) && call.height_of(p) != 0; });
  for (const auto& clause : contract.on_result) verdicts.push_back(clause.judge(done));
  verdicts.push_back(contract.whole.judge(done, points));
  return verdicts;
}

}  // namespace solidspec::assembly
