#include <catch2/catch.hpp>

#include "checks/assembly/suite.hpp"
#include "solidspec/campaign/seeded.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace faulty_operations {

using assembly::ChoppingCall;
using assembly::CompositionCall;
using assembly::Patch;
using assembly::Penetration;
using assembly::abstract::Curves;
using assembly::abstract::Feature;
using assembly::abstract::FeaturePair;
using assembly::abstract::MatingFeatures;
using assembly::abstract::Object;
using assembly::abstract::PointPlaces;
using assembly::abstract::Relations;
using checks::AssemblySetting;
using Ids = std::set<std::string>;

const assembly::FeatureOperations on_features = assembly::reference_feature_operations();
const assembly::abstract::ObjectOperations on_objects = assembly::abstract::reference_object_operations();

void check_each_is_violated(Ids ids, const rc::Gen<checks::Experiment>& cases) {
  for (std::uint64_t i = 0; i < 1000 && !ids.empty(); ++i) {
    for (const auto& [id, count] : faults(checks::seeded(cases, 1, i).value()().verdicts)) ids.erase(id);
  }
  CAPTURE(ids);
  CHECK(ids.empty());
}

/// Of a round peg with a head in a blind hole of its own depth, with some of those choices changed.
Faults faults_of_peg(const formats::Json& changes, const AssemblySetting& setting = {}) {
  formats::Json choices{{"plug", 0},         {"sections", 0}, {"radius", 0}, {"depth", 0},
                        {"extra_length", 0}, {"misfit", 0},   {"head", 0},   {"shift", 0},
                        {"plug_first", 0},   {"mates", 0},    {"frame", 0},  {"flaw", 0}};
  choices.update(changes);
  return faults(checks::replay_objects(choices, setting).verdicts);
}

struct Faulty {
  AssemblySetting setting;
  assembly::FeatureOperations& features = setting.features;
  assembly::abstract::ObjectOperations& objects = setting.objects;

  void check_features_break(const Ids& ids) {
    check_each_is_violated(ids, any_features(setting));
    setting = {};
  }

  void check_objects_break(const Ids& ids) {
    check_each_is_violated(ids, any_objects(setting));
    setting = {};
  }

  /// The assembler is right, and then spoils the features of its result.
  void spoil_third(const std::function<void(const Relations&, std::vector<Feature>&)>& spoil) {
    objects.assemble = [=](const Relations& all, const MatingFeatures& mates) {
      std::optional<Object> third = on_objects.assemble(all, mates);
      if (third) spoil(all, third->features);
      return third;
    };
  }
};

Ids of_each_composition(const std::string& name) {
  return {"feature.funion" + name, "feature.finter" + name, "feature.fdiff" + name};
}

std::optional<Patch> turned_over(std::optional<Patch> patch) {
  if (patch) patch->surface = patch->surface.scaled(-1);
  return patch;
}

TEST_CASE_METHOD(Faulty, "thesis operations: faulty compositions are caught") {
  features.compose = [](const CompositionCall& it) {
    return on_features.compose({it.composition, it.f1, {}, it.f2, {}});
  };
  Ids of_sets = of_each_composition(".on-features");
  of_sets.merge(of_each_composition(".same-card"));
  of_sets.insert({"feature.funion.merged", "feature.finter.merged"});
  check_features_break(of_sets);

  features.compose = [](const CompositionCall& it) { return std::optional(Patch{it.f1.surface, {{}}}); };
  check_features_break(of_each_composition(".points"));

  features.compose = [](const CompositionCall& it) { return turned_over(on_features.compose(it)); };
  Ids of_shapes = of_each_composition(".shape");
  of_shapes.insert("feature.composite-normal");
  check_features_break(of_shapes);

  features.compose = [](const CompositionCall& it) { return std::optional(Patch{it.f1.surface, {}}); };
  Ids of_wholes = of_each_composition("");
  of_wholes.insert("feature.one-kind");
  check_features_break(of_wholes);
}

TEST_CASE_METHOD(Faulty, "thesis operations: faulty choppings and penetrations are caught") {
  features.chop = [](const ChoppingCall& it) { return std::optional(on_features.patch_of(it.feature)); };
  check_features_break({"feature.chopping.major-axis", "feature.chopping.cuts", "feature.chopping.perpendicular"});

  features.chop = [](ChoppingCall it) {
    it.normal = -it.normal;
    return on_features.chop(it);
  };
  check_features_break({"feature.chopping.side", "feature.chopping"});

  features.chop = [](const ChoppingCall& it) {
    std::optional<Patch> half = on_features.chop(it);
    if (half) half->cells = {{half->cells.at(0).back()}};
    return half;
  };
  check_features_break({"feature.chopping.points"});

  features.chop = [](const ChoppingCall& it) { return turned_over(on_features.chop(it)); };
  check_features_break({"feature.chopping.shape"});

  features.chop = [](const ChoppingCall& /*it*/) { return std::optional<Patch>(); };
  check_features_break({"assembly.refusal"});

  features.profile = [](const Penetration& it) { return std::optional(std::vector{nearest(it.entered.axis())}); };
  check_features_break({"feature.penetration.axes", "feature.penetration.distances", "feature.penetration.on-circles",
                        "feature.penetration"});
}

TEST_CASE_METHOD(Faulty, "thesis operations: invalid objects must be refused, and no others") {
  objects.is_object = [](const Object& /*object*/) { return true; };
  const auto broken = [&](int plug, int sections, int flaw, int frame) {
    Ids ids;
    const formats::Json changes{{"plug", plug}, {"sections", sections}, {"flaw", flaw}, {"frame", frame}};
    CHECK(faults_of_peg(changes).empty());
    for (const auto& [id, count] : faults_of_peg(changes, setting)) ids.insert(id);
    return ids;
  };
  // The frame also chooses the feature that gets the flaw: the tip, or the shank.
  for (const int flaw : {24, 25}) {
    CHECK(broken(0, 2, flaw, 0) == Ids{"feature.rectangle"});
    CHECK(broken(0, 0, flaw, 0) == Ids{"feature.circle"});
    CHECK(broken(0, 0, flaw, 1) == Ids{"feature.cylinder"});
    CHECK(broken(3, 0, flaw, 0) == Ids{"feature.cone"});
  }
  for (const int flaw : {26, 27}) CHECK(broken(0, 0, flaw, 0) == Ids{"abstract.closed"});

  objects.is_object = [](const Object& object) { return object.features.size() < 6; };
  check_objects_break({"assembly.refusal"});
}

TEST_CASE_METHOD(Faulty, "thesis operations: faulty auxiliary functions are caught") {
  objects.connectives = [](const Feature& feature) {
    std::optional<Curves> curves = on_objects.connectives(feature);
    if (curves) std::ranges::reverse(*curves);
    return curves;
  };
  check_objects_break({"abstract.connectives"});

  objects.adjacent = [](const Relations& all, std::size_t f) { return all.object_of(f); };
  check_objects_break({"abstract.adjacent"});

  objects.participates_in_hole = [](const Relations& all, std::size_t f) {
    return !all.features[f].is_flat() && on_objects.participates_in_hole(all, f);
  };
  check_objects_break({"abstract.in-hole"});

  objects.same_dimensions = [](const Feature& a, const Feature& b) {
    return a.primitive.index() == b.primitive.index();
  };
  check_objects_break({"abstract.same-dimensions"});

  objects.area_contact = [](const Relations& all, const FeaturePair& pair) {
    PointPlaces shared = all.extents[pair.first].on;
    std::erase_if(shared, [&](std::size_t p) { return !all.extents[pair.second].on.contains(p); });
    return shared;
  };
  check_objects_break({"abstract.area-contact.on-both", "abstract.area-contact.continuous",
                       "abstract.area-contact.no-line", "abstract.can-mate.shapes"});

  objects.area_contact = [](const Relations& /*all*/, const FeaturePair& /*pair*/) { return PointPlaces(); };
  check_objects_break({"abstract.area-contact.whole"});
}

TEST_CASE_METHOD(Faulty, "thesis operations: a test of mating that passes any two planes, or none, is caught") {
  objects.can_mate = [](const Relations& all) {
    std::set<FeaturePair> pairs = on_objects.can_mate(all);
    for (const auto& [f1, f2] : all.pairs()) {
      if (all.features[f1].is_flat() && all.features[f2].is_flat()) pairs.emplace(f1, f2);
    }
    return pairs;
  };
  check_objects_break({"abstract.can-mate.contact", "abstract.can-mate.enclosed", "abstract.can-mate.holes",
                       "abstract.can-mate.exact-fit", "abstract.assembly.neighbours"});

  objects.can_mate = [](const Relations& /*all*/) { return std::set<FeaturePair>(); };
  check_objects_break({"abstract.can-mate.complete"});
}

TEST_CASE_METHOD(Faulty, "thesis operations: faulty assemblers are caught") {
  objects.assemble = [](const Relations& all, const MatingFeatures& /*mates*/) {
    return std::optional(Object{"both", {}, all.features});
  };
  check_objects_break({"abstract.assembly.own-features", "abstract.assembly.some-mates", "abstract.assembly.card-fset",
                       "abstract.assembly.mates", "abstract.assembly.changed", "abstract.assembly.flost",
                       "abstract.assembly.in-contact"});

  spoil_third([](const Relations& /*all*/, std::vector<Feature>& third) {
    for (Feature& each : third) each.is_reversed = !each.is_reversed;
  });
  check_objects_break({"abstract.assembly.preserved", "abstract.assembly.fnew"});

  spoil_third([](const Relations& all, std::vector<Feature>& third) {
    for (const Feature& each : all.features) third.push_back({"spurious", each.primitive, each.is_reversed, {each}});
  });
  check_objects_break({"abstract.assembly.card-fnew"});

  spoil_third([](const Relations& /*all*/, std::vector<Feature>& third) {
    std::erase_if(third, [](const Feature& each) { return each.name.starts_with("the rest"); });
  });
  check_objects_break({"abstract.assembly.fnew"});
}

TEST_CASE("thesis operations: the errata show on the parts that their sentences name") {
  CHECK(faults_of_peg({{"mates", 0}}).empty());
  // The pairs in contact are at the mouth, the wall and the floor. Here the wall is left out, and then the other two.
  CHECK(faults_of_peg({{"mates", 2}}) == Faults{{"assembly.consequent.printed", 2}});
  CHECK(faults_of_peg({{"mates", 5}}) == Faults{{"abstract.assembly.fnew.printed", 1}});
  CHECK(faults_of_peg({{"sections", 2}}).contains("mating.holes.printed"));
  CHECK(faults_of_peg({{"plug", 4}}) == Faults{{"mating.holes.printed", 1}});
  CHECK(faults_of_peg({{"plug", 5}}).contains("abstract.assembly.card-cset.printed"));
  CHECK(faults_of_peg({{"plug", 6}}).contains("abstract.assembly.one-contact.printed"));
  CHECK_THROWS_WITH(faults_of_peg({{"plug", 8}}), "case.objects.plug: expected a number from 0 to 7");
}

}  // namespace faulty_operations
}  // namespace solidspec::testing
