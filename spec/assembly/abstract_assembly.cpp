#include "spec/assembly/abstract_assembly.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spec/assembly/contract.hpp"
#include "spec/thesis.hpp"

namespace solidspec::assembly::abstract {
namespace {

using vdm::Truth;
/// Of features or of points.
using Places = std::set<std::size_t>;

Places united(Places a, const Places& b) {
  a.insert(b.begin(), b.end());
  return a;
}

Places without(Places a, const Places& b) {
  std::erase_if(a, [&](std::size_t each) { return b.contains(each); });
  return a;
}

Places common_to(const Places& a, const Places& b) { return without(a, without(a, b)); }

struct Call {
  const Relations& all;
  const MatingFeatures& mates;
  FeatureSet fset1 = {};  ///< dom Mfeatures
  FeatureSet fset2 = {};  ///< rng Mfeatures
};

/// The postcondition says that four sets exist. F₃ leaves one choice for each, so nothing is searched for.
struct Result : Call {
  std::vector<Feature> features = {};  ///< Those of the relations, and then the new ones.
  std::vector<Extent> extents = {};
  FeatureSet f3 = {};

  FeatureSet old() const { return united(all.first, all.second); }
  FeatureSet flost() const { return without(old(), f3); }
  FeatureSet fnew() const { return without(f3, old()); }
  FeatureSet cset1() const { return without(common_to(flost(), all.first), fset1); }
  FeatureSet cset2() const { return without(common_to(flost(), all.second), fset2); }

  std::string names(const FeatureSet& set) const {
    std::string text;
    for (const std::size_t f : set) text += (text.empty() ? "" : ", ") + features[f].name;
    return '{' + text + '}';
  }
};

Result result_of(const Call& call, const Object& third) {
  Result it{call, call.all.features, call.all.extents};
  for (const Feature& own : third.features) {
    const Feature feature = moved(own, third.posi_orie);
    const auto same = std::ranges::find_if(it.features, [&](const Feature& f) { return same_feature(f, feature); });
    it.f3.insert(static_cast<std::size_t>(same - it.features.begin()));
    if (same != it.features.end()) continue;
    it.features.push_back(feature);
    it.extents.push_back(extent_of(feature, call.all.points));
  }
  return it;
}

Truth mates_can_mate(const Call& call) {
  Truth truth;
  for (const FeaturePair pair : call.mates)
    truth &= unless(call.all.can_mate.contains(pair), call.all.name_of(pair), "cannot mate");
  return truth;
}

Truth mating_features_are_lost(const Result& it) {
  const FeatureSet fset = united(it.fset1, it.fset2);
  return unless(it.flost() == united(fset, united(it.cset1(), it.cset2())), it.names(common_to(fset, it.f3)),
                "are mating features, and still in F₃");
}

Truth has_as_many_consequents(const Result& it) {
  return unless(it.cset1().size() == it.cset2().size(),
                fmt::format("cset₁ = {} and cset₂ = {}", it.names(it.cset1()), it.names(it.cset2())), "differ in size");
}

Truth each_touches_one(const Result& it, const FeatureSet& firsts, const FeatureSet& seconds) {
  Truth truth;
  for (const std::size_t f1 : firsts) {
    const FeatureSet touched = common_to(it.all.touching(f1), seconds);
    truth &= unless(touched.size() == 1, it.all.name_of(f1),
                    fmt::format("is in area contact with {} of {}, not with one", touched.size(), it.names(seconds)));
  }
  return truth;
}

Truth neighbours_of_exact_fits_are_lost(const Result& it) {
  Truth truth = Truth::vacuous();
  for (const FeaturePair pair : it.mates) {
    if (!it.all.same_dimensions.contains(pair)) continue;
    const FeatureSet& gset1 = it.all.adjacent[pair.first];
    const FeatureSet& gset2 = it.all.adjacent[pair.second];
    const FeatureSet kept = without(united(gset1, gset2), it.flost());
    truth &= unless(kept.empty(), it.names(kept), "are next to an exact fit, and still in F₃");
    truth &= each_touches_one(it, gset1, gset2);
  }
  return truth;
}

Truth loses_those_in_contact(const Result& it) {
  Truth truth;
  for (const std::size_t f : it.old()) {
    const bool is_kept = it.f3.contains(f);
    truth &= unless(is_kept == it.all.touching(f).empty(), it.all.name_of(f),
                    is_kept ? "is in contact, and still in F₃" : "touches nothing, and is not in F₃");
  }
  return truth;
}

/// Operations on features are regularised, so nothing is claimed on the rims of their operands.
bool has_points(const Result& it, std::size_t f, const PointPlaces& wanted, const FeatureSet& operands) {
  PointPlaces rims;
  for (const std::size_t each : operands) rims = united(std::move(rims), it.extents[each].rim);
  return without(it.extents[f].on, rims) == without(wanted, rims);
}

Truth new_ones_are_made_of_mates(const Result& it) {
  Truth truth = Truth::vacuous();
  for (const std::size_t f3 : it.fnew()) {
    const auto is_made_of = [&](const FeaturePair& pair) {
      const PointPlaces& a = it.extents[pair.first].on;
      const PointPlaces& b = it.extents[pair.second].on;
      const auto is = [&](const PointPlaces& points) { return has_points(it, f3, points, {pair.first, pair.second}); };
      return it.fset1.contains(pair.first) && it.fset2.contains(pair.second) &&
             (is(united(a, b)) || is(common_to(a, b)) || is(without(a, b)) || is(without(b, a)));
    };
    truth &= unless(std::ranges::any_of(it.all.pairs(), is_made_of), it.features[f3].name,
                    "is new, and no union, intersection or difference of a feature of fset₁ and one of fset₂");
  }
  return truth;
}

Truth new_ones_are_remnants(const Result& it) {
  Truth truth;
  FeatureSet unexplained = it.fnew();
  for (const std::size_t f : it.flost()) {
    const FeatureSet covers = it.all.touching(f);
    PointPlaces rest = it.extents[f].on;
    for (const std::size_t cover : covers) rest = without(std::move(rest), it.extents[cover].on);
    if (without(rest, it.extents[f].rim).empty()) continue;
    const auto remnant = std::ranges::find_if(unexplained, [&](std::size_t f3) {
      return has_points(it, f3, rest, united(covers, {f})) &&
             same_surface(surface_of(it.features[f3]), surface_of(it.features[f]));
    });
    truth &=
        unless(remnant != unexplained.end(), it.all.name_of(f), "is partly in sight, but no new feature is that part");
    if (remnant != unexplained.end()) unexplained.erase(remnant);
  }
  return truth && unless(unexplained.empty(), it.names(unexplained), "are new, and left of no lost feature");
}

Connections connections_in(const Result& it) {
  const auto named = [&](const FeatureSet& set) {
    std::set<std::string> names;
    for (const std::size_t f : set) names.insert(it.all.name_of(f));
    return names;
  };
  Connections connections{named(united(it.fset1, it.fset2)), named(united(it.cset1(), it.cset2())), {}};
  for (const std::size_t f : it.old()) connections.adjacent[it.all.name_of(f)] = named(it.all.adjacent[f]);
  return connections;
}

vdm::Clause printed_conjunct(const std::string& name, const char* statement, const char* formula) {
  return as_printed("abstract.assembly." + name, "Assembly", "5.3.1", statement, formula);
}

vdm::Clause repaired_conjunct(const std::string& name, const char* statement, const char* formula) {
  return with_basis(vdm::Basis::sampled,
                    repaired("abstract.assembly." + name, "Assembly", "5.3.1", statement, formula));
}

vdm::Clause false_conjunct(const std::string& name, const char* statement, const char* formula, vdm::Erratum erratum) {
  return with_basis(vdm::Basis::sampled, false_as_printed("abstract.assembly." + name, "Assembly", "5.3.1", statement,
                                                          formula, std::move(erratum)));
}

const std::vector<vdm::ClauseOn<Call>>& precondition() {
  static const std::vector<vdm::ClauseOn<Call>> clauses{
      vdm::rule(printed_conjunct("own-features", "the mating features belong to their objects",
                                 "fset₁ ⊆ FEATURES(Obj₁) ∧ fset₂ ⊆ FEATURES(Obj₂)"),
                [](const Call& it) {
                  return std::ranges::includes(it.all.first, it.fset1) &&
                         std::ranges::includes(it.all.second, it.fset2);
                }),
      vdm::rule(printed_conjunct("some-mates", "there are mating features", "fset₁ ≠ {} ∧ fset₂ ≠ {}"),
                [](const Call& it) { return !it.fset1.empty() && !it.fset2.empty(); }),
      vdm::rule(printed_conjunct("card-fset", "the objects have as many mating features", "card fset₁ = card fset₂"),
                [](const Call& it) { return it.fset1.size() == it.fset2.size(); }),
      vdm::rule(
          with_basis(vdm::Basis::sampled, printed_conjunct("mates", "each pair of mating features can mate",
                                                           "∀ f₁ ∈ fset₁ · can-mat-eachother(f₁, Mfeatures(f₁))")),
          mates_can_mate)};
  return clauses;
}

const std::vector<vdm::ClauseOn<Result>>& postcondition() {
  const std::string in_contact = "abstract.assembly.in-contact";
  static const std::vector<vdm::ClauseOn<Result>> clauses{
      vdm::rule(printed_conjunct("changed", "the assembled object does not have just the features of the two",
                                 "F₃ ≠ F₁ ∪ F₂"),
                [](const Result& it) { return it.f3 != it.old(); }),
      vdm::rule(printed_conjunct("preserved", "the assembled object has a feature of one of the two, unchanged",
                                 "F₃ ∩ (F₁ ∪ F₂) ≠ {}"),
                [](const Result& it) { return !common_to(it.f3, it.old()).empty(); }),
      vdm::rule(printed_conjunct("flost",
                                 "the features that are lost are the mating ones and, apart from those, the consequent",
                                 "∃ cset₁ ⊂ F₁ − fset₁, cset₂ ⊂ F₂ − fset₂ · flost = (F₁ ∪ F₂) − F₃ = "
                                 "fset₁ ∪ fset₂ ∪ cset₁ ∪ cset₂"),
                mating_features_are_lost),
      vdm::rule(printed_conjunct("card-fnew", "no more features are new than are lost",
                                 "fnew = F₃ − (F₁ ∪ F₂) ∧ card fnew ≤ card flost"),
                [](const Result& it) { return it.fnew().size() <= it.flost().size(); }),
      vdm::rule(
          repaired_by(
              in_contact,
              false_conjunct(
                  "card-cset", "the objects have as many consequent features", "card cset₁ = card cset₂",
                  an_error("A groove parts the shank of a peg into two features, and the wall "
                           "of the hole touches both. The call meets the precondition, once Same-dimensions compares "
                           "heights too, but the peg has one consequent feature more than the socket."))),
          has_as_many_consequents),
      vdm::rule(
          repaired_by(
              in_contact,
              false_conjunct(
                  "one-contact",
                  "each mating feature of the first object is in area contact with exactly "
                  "one of the second",
                  "∀ f₁ ∈ fset₁ · ∃! f₂ ∈ fset₂ · area-contact(f₁, f₂) ≠ {}",
                  an_error(
                      "A bore and a shank each have a groove, at different depths. Their "
                      "halves are mated in pairs, which meets the precondition once Same-dimensions compares heights "
                      "too, but one half reaches past the other part's groove and touches both mates. This refutes the "
                      "condition as it is first stated, before the postcondition joins it to others."))),
          [](const Result& it) { return each_touches_one(it, it.fset1, it.fset2); }),
      vdm::rule(repaired_conjunct("in-contact", "the features that are lost are just those that are in area contact",
                                  "flost = {f | ∃ g · area-contact(f, g) ≠ {}}"),
                loses_those_in_contact),
      vdm::rule(repaired_conjunct("neighbours",
                                  "the neighbours of mating features of the same dimensions are lost, as consequent or "
                                  "as mating features, and each of the first touches exactly one of the second",
                                  "same-dimensions(f₁, f₂) ⇒ gset₁ ∪ gset₂ ⊆ flost ∧ ∀ g₁ ∈ gset₁ · ∃! g₂ ∈ gset₂ · "
                                  "area-contact(g₁, g₂) ≠ {}, where gsetᵢ = adjacent-features(fᵢ)"),
                neighbours_of_exact_fits_are_lost),
      vdm::rule(
          false_conjunct(
              "fnew", "every new feature is a union, intersection or difference of two mating features",
              "∀ f₃ ∈ fnew · ∃ f₁ ∈ fset₁, f₂ ∈ fset₂ · "
              "f₃ ∈ {funion(f₁, f₂), finter(f₁, f₂), fdiff(f₁, f₂)}",
              an_error(
                  "A feature is partly covered by one that is not its mate. What stays in sight of it is new, yet is "
                  "made of no two mating features, in either order. The prose, which asks only for a modified lost "
                  "feature, is right.")),
          new_ones_are_made_of_mates),
      vdm::rule(repaired_conjunct("fnew", "the new features are what stays in sight of each lost one, if anything does",
                                  "fnew = {fdiff(f, the features that touch f) | f ∈ flost} − {∅}"),
                new_ones_are_remnants)};
  return clauses;
}

}  // namespace

std::vector<vdm::Clause> operation_clauses() {
  std::vector<vdm::Clause> all(precondition().begin(), precondition().end());
  all.insert(all.end(), postcondition().begin(), postcondition().end());
  return all;
}

Verdicts judge_call(const ObjectOperations& subject, const Relations& all, const MatingFeatures& mates,
                    bool are_apart) {
  Call call{all, mates};
  for (const auto& [f1, f2] : mates) {
    call.fset1.insert(f1);
    call.fset2.insert(f2);
  }
  Verdicts verdicts;
  for (const auto& clause : precondition()) verdicts.push_back(clause.judge(call));
  const std::optional<Object> third = subject.assemble(all, mates);
  verdicts = judge_admission(std::move(verdicts), third.has_value());
  if (!third || !all_hold(verdicts)) return verdicts;
  const Result result = result_of(call, *third);
  for (const auto& clause : postcondition()) {
    if (are_apart || !clause.is_known_false) verdicts.push_back(clause.judge(result));
  }
  if (are_apart) verdicts.push_back(assembly_clauses().consequent_as_printed.judge(connections_in(result)));
  return verdicts;
}

}  // namespace solidspec::assembly::abstract
