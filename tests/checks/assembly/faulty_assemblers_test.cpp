#include <numbers>

#include <catch2/catch.hpp>

#include "checks/assembly/suite.hpp"
#include "cli/domains.hpp"
#include "model/assembly/features.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using namespace assembly;
using assembly::Scene;
using checks::AssemblySetting;
using Spoil = std::function<void(AssemblySetting&)>;

const FeatureOperations right = reference_feature_operations();

Spoil spoiling(const std::function<void(Assembly&)>& spoil) {
  return [=](AssemblySetting& setting) {
    setting.assemble = [=](const Scene& scene, std::span<const FeaturePair> mates) {
      std::optional<Assembly> made = assembly::assembled(scene, mates).assembly;
      if (made) spoil(*made);
      return made;
    };
  };
}

Spoil composing(Composition asked, Composition done) {
  return [=](AssemblySetting& it) {
    it.features.compose = [=](CompositionCall call) {
      if (call.composition == asked) call.composition = done;
      return right.compose(call);
    };
  };
}

void check_caught(const std::vector<std::pair<std::string, Spoil>>& faults) {
  for (const auto& [id, spoil] : faults) {
    AssemblySetting setting;
    spoil(setting);
    checks::Suite suite = assembly_suite(setting);
    // Only the kind of case that can show the fault is run.
    const bool is_of_pegs = id.starts_with("assembly.");
    suite.generator = [all = suite.generator, is_of_pegs](std::size_t /*index*/) { return all(is_of_pegs ? 0 : 1); };
    INFO(id);
    CHECK(verdict_on(run_campaign(suite, {.cases = is_of_pegs ? 12U : 60U, .shrink_budget = 0}), id).status ==
          vdm::Status::falsified);
  }
}

TEST_CASE("the reference model passes the suite, and breaks only what is false as printed") {
  const vdm::Result result = run_campaign(cli::suite_named("assembly"), {.cases = 500, .shrink_budget = 0});
  for (const vdm::Verdict& verdict : result.verdicts) {
    INFO(verdict.clause.id);
    CHECK(verdict.status == (verdict.clause.is_known_false ? vdm::Status::falsified : vdm::Status::passed));
  }
}

TEST_CASE("the suite catches faulty operations on features") {
  using Point = const ExactPoint&;
  check_caught({
      {"feature.points",
       [](auto& it) {
         it.features.patch_of = [](const PrimitiveFeature& f) { return Patch{right.patch_of(f).surface, {{}}}; };
       }},
      {"feature.outward",
       [](auto& it) { it.features.normal = [](const Patch& f, Point p) { return -right.normal(f, p); }; }},
      {"feature.is-tangent",
       [](auto& it) { it.features.is_tangent = [](const Patch& f, Point p, Point v) { return !f.has(p + v); }; }},
      {"feature.shape-operator",
       [](auto& it) { it.features.shape = [](const Patch& f, Point p, Point v) { return -right.shape(f, p, v); }; }},
      {"feature.funion", composing(Composition::funion, Composition::finter)},
      {"feature.finter", composing(Composition::finter, Composition::funion)},
      {"feature.fdiff", composing(Composition::fdiff, Composition::finter)},
      {"feature.funion",
       [](auto& it) {
         it.features.compose = [](const CompositionCall& call) {
           return right.compose({call.composition, call.f1, {}, {call.f1.surface, call.f2.cells}, {}});
         };
       }},
      {"feature.stub",
       [](auto& it) { it.features.stub = [](const Penetration& given) { return right.patch_of(given.entering); }; }},
  });
}

TEST_CASE("the suite catches faulty assemblers") {
  const auto losing_a_face = [](assembly::Parts parts) {
    Scene scene = AssemblySetting().scene(std::move(parts));
    auto& features = scene.components[0].object.features;
    features = std::make_shared<const Features>(features->begin() + 1, features->end());
    return scene;
  };
  check_caught({
      {"assembly.closed", [&](auto& it) { it.scene = losing_a_face; }},
      {"assembly.connectives",
       [](auto& it) {
         it.connectives = [](const Features& all) { return std::vector<std::vector<Connective>>(all.size()); };
       }},
      {"assembly.holes",
       [](auto& it) { it.holes = [](const Features& all) { return std::vector(all.size(), true); }; }},
      {"assembly.same-dimensions",
       [](auto& it) {
         it.same_dimensions = [](const Feature& a, const Feature& b, double) {
           return a.carrier.radius == b.carrier.radius;
         };
       }},
      {"assembly.fits",
       [](auto& it) {
         it.assemble = [](const Scene&, std::span<const FeaturePair>) { return std::optional<Assembly>(); };
       }},
      {"assembly.can-mate",
       [](auto& it) {
         it.assemble = [](const Scene&, std::span<const FeaturePair>) { return std::optional(Assembly()); };
       }},
      {"assembly.mates-touch", spoiling([](Assembly& it) { it.mating.clear(); })},
      {"assembly.all-contacts", spoiling([](Assembly& it) { it.consequent.clear(); })},
      {"assembly.area-contact", spoiling([](Assembly& it) { it.placement.translation[2] += 0.5; })},
      {"assembly.no-interference", spoiling([](Assembly& it) { it.placement.translation[0] += 0.5; })},
      {"assembly.areas", spoiling([](Assembly& it) { it.mating.at(0).area *= 1.01; })},
      {"assembly.lost", spoiling([](Assembly& it) { it.lost.pop_back(); })},
      {"assembly.new", spoiling([](Assembly& it) { it.fresh.clear(); })},
  });
}

TEST_CASE("each primitive feature can break its invariant") {
  const Circle<Rational> base{{0, 0, 0}, 1, {0, 0, 0}, {0, 0, 1}};
  const auto broken = [](const PrimitiveFeature& primitive) { return faults(judge_primitive(right, primitive, {})); };
  CHECK(broken(Rectangle<Rational>{{{0, 0, 0}, {1, 0, 0}}, {{0, 0, 0}, {1, 1, 0}}}) ==
        Faults{{"feature.rectangle", 1}});
  CHECK(broken(Circle<Rational>{{0, 0, 1}, 1, {0, 0, 0}, {0, 0, 1}}) == Faults{{"feature.circle", 1}});
  CHECK(broken(CylindricalSurface<Rational>{base, {{0, 0, 1}, 2, {0, 0, 1}, {0, 0, 1}}}) ==
        Faults{{"feature.cylinder", 1}});
  CHECK(broken(ConicalSurface<Rational>{base, {1, 0, 1}}) == Faults{{"feature.cone", 1}});
}

/// Half a turn of a surface of revolution about a skew axis, known only by samples, as a spline is.
Face half_of(const std::function<double(double)>& radius, double slope, double start) {
  const Vec3 axis = unit({1, 2, 2});
  const Vec3 x = perpendicular_to(axis);
  const auto sample = [&](double angle, double height) {
    const Vec3 radial = x * std::cos(angle) + cross(axis, x) * std::sin(angle);
    return Sample{Vec3{5, 6, 7} + axis * height + radial * radius(height), -unit(radial - axis * slope)};
  };
  Face face{.surface = "B-spline", .borders = {{0, {sample(0, 0).point, sample(0, 4).point}}}, .area = 1};
  for (int i = 0; i < 169; ++i)
    face.samples.push_back(sample(start + std::div(i, 13).quot * std::numbers::pi / 12, i % 13 / 3.0));
  face.box.add(face.samples[0].point);
  return face;
}

TEST_CASE("halves of a spline are recognised and merged, within the tolerance only") {
  const auto merged = [](const std::function<double(double)>& radius, double slope) {
    return features_of({half_of(radius, slope, 0), half_of(radius, slope, std::numbers::pi)}, 1e-6);
  };
  const Features cylinder = merged([](double) { return 3; }, 0);
  REQUIRE(cylinder.size() == 1);
  CHECK(cylinder[0].name == "cylinder-1");
  CHECK(cylinder[0].carrier.radius == Approx(3));
  CHECK(cylinder[0].carrier.is_concave);
  CHECK(merged([](double height) { return 3 - height / 2; }, -0.5).at(0).carrier.slope == Approx(0.5));
  CHECK(merged([](double height) { return 3 + 1e-5 * height * height; }, 0).at(1).name == "other-2");
}

}  // namespace
}  // namespace solidspec::testing
