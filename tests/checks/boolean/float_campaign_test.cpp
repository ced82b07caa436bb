#include <mutex>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "checks/boolean/float_suite.hpp"
#include "checks/boolean/input_meshes.hpp"
#include "checks/boolean/modeller_suite.hpp"
#include "checks/boolean/modeller_trial.hpp"
#include "checks/generators/arrangements.hpp"
#include "model/boolean/booleans.hpp"
#include "spec/boolean/point_set.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using checks::FloatAim;
using solid::Operation;
using solid::Solid;
using SoupBoolean = std::function<Soup(Operation, const Soup&, const Soup&)>;

class SoupModeller : public checks::Subject {
 public:
  explicit SoupModeller(SoupBoolean compute) : compute_(std::move(compute)) {
    operations = {"union", "intersection", "difference"};
  }

  solid::Mesh boolean(Operation operation, const solid::Mesh& a, const solid::Mesh& b) override {
    return to_mesh(compute_(operation, checks::triangle_soup(a), checks::triangle_soup(b)));
  }

 private:
  SoupBoolean compute_;
};

std::shared_ptr<checks::Subject> modeller(SoupBoolean compute) {
  return std::make_shared<SoupModeller>(std::move(compute));
}

/// Exact, and then rounded to doubles. It takes a spoilt operand for the empty solid.
Soup rightly(Operation operation, const Soup& a, const Soup& b) {
  const auto solid_of = [](const Soup& soup) {
    const Solid solid(to_mesh(shapes::in_precision(soup, true)));
    return solid.is_valid() ? solid : Solid();
  };
  const solid::Mesh exact = solid::joined(solid::reference_boolean(operation, solid_of(a), solid_of(b)));
  return checks::triangle_soup(formats::rounded_for(exact, formats::MeshFormat::off).mesh);
}

SoupBoolean after_changing(const std::function<Soup(const Soup&)>& change) {
  return [=](Operation operation, const Soup& a, const Soup& b) { return rightly(operation, change(a), change(b)); };
}

SoupBoolean wrong_where(const std::function<bool(const Soup&)>& is_hard) {
  return [=](Operation operation, const Soup& a, const Soup& b) {
    const Operation other = operation == Operation::unite ? Operation::intersect : Operation::unite;
    return rightly(is_hard(a + b) ? other : operation, a, b);
  };
}

Soup on_whole_numbers(const Soup& soup) {
  return shapes::mapped(soup, [](const Vec3& p) { return Vec3{std::round(p[0]), std::round(p[1]), std::round(p[2])}; });
}

Soup welded_absolutely(const Soup& soup) {
  std::vector<Vec3> kept;
  return shapes::mapped(soup, [&](const Vec3& p) {
    const auto near = std::ranges::find_if(kept, [&](const Vec3& q) { return max_norm(p - q) < 1e-3; });
    return near == kept.end() ? kept.emplace_back(p) : *near;
  });
}

/// Corners of B that are within 1e-4 of a plane of A's are put into it.
Soup with_absolute_coplanarity(Operation operation, const Soup& a, const Soup& b) {
  return rightly(operation, a, shapes::mapped(b, [&](const Vec3& p) {
                   for (const shapes::Polygon& t : a) {
                     const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
                     const double height = dot(p - t[0], normal) / length(normal);
                     if (std::abs(height) < 1e-4) return p - normal * (height / length(normal));
                   }
                   return p;
                 }));
}

/// Given a result of its own, it answers from a stale cache.
SoupBoolean with_stale_cache() {
  const auto made = std::make_shared<std::pair<std::mutex, std::set<Soup>>>();
  return [=](Operation operation, const Soup& a, const Soup& b) {
    Soup result = shapes::in_precision(rightly(operation, a, b), false);
    const std::scoped_lock lock(made->first);
    if (made->second.contains(a)) return a;
    if (result.size() > a.size() + b.size()) made->second.insert(result);
    return result;
  };
}

vdm::Result aimed_campaign(FloatAim aim, const checks::Suite& suite, std::uint64_t cases) {
  std::size_t index = 0;
  while (checks::float_aim_of(index) != aim) ++index;
  return campaign_like(index, suite, cases);
}

std::uint64_t count_of(const vdm::Result& result, const std::string& name) {
  return fact<std::uint64_t>(result, name).value_or(UINT64_MAX);
}

struct FaultyOnFloats {
  std::string name;
  SoupBoolean compute;
  FloatAim aim = FloatAim::overlap;
  std::uint64_t cases = 12;
  bool is_double = false;
};

TEST_CASE("modellers that pass on the grid are caught by floating-point inputs") {
  const auto is_far = [](const Soup& soup) {
    const Box box = shapes::bounds_of(soup);
    return !box.empty() && box.magnitude() > 10 * length(box.size());
  };
  const auto in_single = [](const Soup& soup) { return shapes::in_precision(soup, false); };
  const std::vector<FaultyOnFloats> all{
      {"it rounds to integers", after_changing(on_whole_numbers)},
      {"it welds at an absolute distance", after_changing(welded_absolutely)},
      {"it has an absolute epsilon for planes", with_absolute_coplanarity},
      {"it says double and is single", after_changing(in_single), FloatAim::overlap, 12, true},
      {"it is wrong far from the origin", wrong_where(is_far)},
      {"it is wrong on many facets", wrong_where([](const Soup& soup) { return soup.size() > 255; }),
       FloatAim::tangent_spheres, 3},
      {"it is wrong on its own results", with_stale_cache(), FloatAim::drilled_chain, 6}};
  for (const FaultyOnFloats& each : all) {
    INFO(each.name);
    const auto subject = modeller(each.compute);
    CHECK(holds(run_campaign(checks::modeller_suite(subject, {}), {.cases = 29, .shrink_budget = 0})));
    check_falsified(aimed_campaign(each.aim, checks::float_suite(subject, {.is_double = each.is_double}), each.cases),
                    {"boolean.point-set"});
  }
}

TEST_CASE("a right modeller that rounds its results passes on floating-point inputs") {
  const bool is_double = GENERATE(false, true);
  const auto subject = modeller([=](Operation operation, const Soup& a, const Soup& b) {
    return shapes::in_precision(rightly(operation, a, b), is_double);
  });
  const vdm::Result result = run_campaign(
      checks::float_suite(subject, {.profile = solid::Profile::manifold, .is_double = is_double}), {.cases = 17});
  CHECK(holds(result));
  CHECK(verdict_on(result, "boolean.point-set").cases == 17);
  CHECK(count_of(result, "booleans") > 17);
  for (const std::string name :
       {"excused", "class.overlap", "class.tilted-plane", "class.near-copy", "class.100-facets"})
    CHECK((count_of(result, name) > 0 && count_of(result, name) < 17));
}

TEST_CASE("floating-point operands are valid and exact in the precision, and span the scales") {
  const bool is_double = GENERATE(false, true);
  std::set<int> decades;
  bool has_doubles = false;
  double farthest = 0;
  for (std::size_t index = 0; index < 85; ++index) {
    CAPTURE(is_double, index);
    const auto made = build(checks::seeded_recipe<checks::FloatRecipe>(7, index), checks::float_aim_of(index),
                            {.is_double = is_double});
    for (const Soup& soup : {made.first, made.steps.back().tool}) {
      CHECK(Solid(to_mesh(soup), {solid::Profile::manifold}).is_valid());
      has_doubles = has_doubles || shapes::in_precision(soup, false) != soup;
    }
    const Box box = shapes::bounds_of(made.first);
    decades.insert(static_cast<int>(std::round(std::log10(max_norm(box.size())))));
    farthest = std::max(farthest, box.magnitude() / length(box.size()));
  }
  CHECK(has_doubles == is_double);
  CHECK(decades == std::set{-3, -2, -1, 0, 1, 2, 3, 4});
  CHECK(farthest > (is_double ? 1e5 : 15));
}

TEST_CASE("a given tolerance limits the sizes to those that it can judge fairly") {
  for (std::size_t index = 0; index < 30; ++index) {
    const auto made =
        build(checks::seeded_recipe<checks::FloatRecipe>(7, index), FloatAim::overlap, {.tolerance = 1e-4});
    const Box box = shapes::bounds_of(made.first + made.steps[0].tool);
    CHECK(length(box.size()) > 0.05);
    CHECK(box.magnitude() < 100);
  }
}

/// The verdicts on an answer for the union of two boxes that are off the grid and overlap at a corner.
std::vector<vdm::Verdict> verdicts_on_edited(const std::function<Soup(Soup)>& edit,
                                             const checks::Promise& promise = {}) {
  const auto subject =
      modeller([&](Operation operation, const Soup& a, const Soup& b) { return edit(rightly(operation, a, b)); });
  const Soup a = shapes::fanned(shapes::unit_cube());
  return checks::tried(subject, promise, Operation::unite, {a, shapes::moved(a, {0.5, 0.5, 0.5})})
      .value_or(checks::Trial())
      .verdicts;
}

TEST_CASE("only faults that rounding can explain are excused") {
  const auto with = [](const Soup& more) { return [=](const Soup& soup) { return soup + shapes::fanned(more); }; };
  const auto sheet = [](const Vec3& p, const Vec3& q, const Vec3& r) { return Soup{{p, q, r}, {p, r, q}}; };
  const auto faults_with = [&](const Soup& more) { return faults(verdicts_on_edited(with(more))); };
  // The corner (1, 0.5, 0.5) is on both boundaries.
  CHECK(faults_with(sheet({1, 0.5, 0.5}, {1, 0.25, 0.25}, {1, 0.125, 0.125})).empty());
  CHECK(faults_with(sheet({0, 0, 0}, {0.25, 0, 0}, {0.5, 0, 0})).contains("face.nondegenerate"));
  const auto poking = [](double depth) { return shapes::box({0.125, 0.25, -depth}, {0.1875, 0.375, 0.25}); };
  CHECK_FALSE(faults_with(poking(1e-7)).contains("solid.no-self-intersection"));
  CHECK(faults_with(poking(1e-2)).contains("solid.no-self-intersection"));
  // A whole shell too many has the right points, and no rounding makes it.
  CHECK(faults_with(shapes::box({0.5, 0.5, 0.5}, {0.75, 0.75, 0.75})).contains("solid.bounds-volume"));
  CHECK(faults(verdicts_on_edited([](Soup soup) {
          return Soup(soup.begin() + 1, soup.end());
        })).contains("solid.closed"));
}

TEST_CASE("by winding, only the point set counts, and a gap is never passed") {
  const checks::Promise winding{.by_winding = true};
  const auto doubled = verdicts_on_edited([](const Soup& soup) { return soup + soup; }, winding);
  CHECK(outcome(doubled) == vdm::Outcome::holds);
  CHECK(find_verdict(doubled, "solid.closed") == nullptr);

  const auto opened = modeller([](Operation operation, const Soup& a, const Soup& b) {
    const Soup right = rightly(operation, a, b);
    return Soup(right.begin(), right.begin() + std::ssize(right) / 2);
  });
  const vdm::Result result = aimed_campaign(FloatAim::overlap, checks::float_suite(opened, winding), 3);
  CHECK(verdict_on(result, "boolean.point-set").status == vdm::Status::undecided);
  CHECK(count_of(result, "undecided") == count_of(result, "gaps"));
  CHECK(count_of(result, "gaps") > 0);
}

TEST_CASE("by winding, a chain goes on from results that are not valid") {
  // The union of shells that overlap is right by winding number.
  const auto subject = modeller([](Operation /*operation*/, const Soup& a, const Soup& b) { return a + b; });
  subject->operations = {"union"};
  const auto chains = [&](bool by_winding) {
    return aimed_campaign(FloatAim::drilled_chain, checks::float_suite(subject, {.by_winding = by_winding}), 2);
  };
  const vdm::Result lenient = chains(true);
  CHECK(holds(lenient));
  CHECK(count_of(lenient, "class.own-result") == 2);
  CHECK(count_of(chains(false), "class.own-result") == 0);
}

TEST_CASE("a floating-point campaign is the same for any jobs and shards, and its cases replay") {
  const Workplace place;
  const Words copying{"--inputs", "float", "--precision", "double", "--exec", "cp {a} {out}", "--shrink", "0"};
  const Ran whole = place.campaign(3, copying + Words{"--jobs", "1"});
  REQUIRE(whole.code == 1);
  CHECK(whole.result["facts"]["precision"] == "double");
  for (const std::string shard : {"1", "2"}) {
    run(Words{"campaign", "--seed", "1", "--cases", "3", "--save", place / "cases", "--shard", shard + "/2", "--json",
              place / shard} +
        copying);
  }
  const Ran joined({"report", place / "1", place / "2"});
  CHECK(joined.result["facts"] == whole.result["facts"]);
  CHECK(joined.clause("boolean.point-set")["findings"] == whole.clause("boolean.point-set")["findings"]);
  const Ran again({"replay", whole.clause("boolean.point-set")["replay"]});
  CHECK(again.clause("boolean.point-set")["witnesses"] == whole.clause("boolean.point-set")["witnesses"]);
}

TEST_CASE("a server says its precision in the greeting") {
  const Workplace place;
  const auto greeting = [&](const std::string& field) {
    const std::string body =
        fmt::format(R"(read hello; echo '{{"version": 1, {}"name": "mock", "operations": ["union"]}}'
read -r line; echo '{{"id": 1, "declined": "no"}}')",
                    field);
    return place.campaign(1, {"--inputs", "float", "--serve", place.script(body)});
  };
  CHECK(greeting("").result["facts"]["precision"] == "single");
  CHECK(greeting(R"("precision": "double", )").result["facts"]["precision"] == "double");
  CHECK_THAT(greeting(R"("precision": "half", )").error(), Contains("single or double"));
}

TEST_CASE("operands are drawn from a folder, and what cannot be one is named") {
  const Workplace place;
  place.save("parts/deep/tetrahedron.off", shapes::unit_tetrahedron());
  place.write("parts/far.stl", mesh_bytes(to_mesh(shapes::box({5000, 0, 0}, {5003, 2, 1})), formats::MeshFormat::stl));
  place.save("parts/open.off", {shapes::unit_cube()[0]});
  place.save("parts/thin.off", shapes::box({0, 0, 1}, {1, 1, 1 + 1e-9}));
  place.write("parts/torn.obj", "v 1 2");
  place.write("parts/scene.blend", "");
  std::filesystem::resize_file(place.write("parts/vast.stl", ""), checks::InputMeshes::largest_file + 1);
  const Ran ran = place.campaign(8, {"--inputs", place / "parts"});
  CHECK(ran.code == 0);
  CHECK(ran.fact("meshes") == 2);
  CHECK(ran.fact("class.contact") + ran.fact("class.overlap") >= 8);
  CHECK(ran.result["skipped"].size() == 5);
  CHECK_THAT(ran.result["skipped"].dump(), Contains("solid.closed") && Contains("in single precision") &&
                                               Contains("64 MiB") && Contains("torn.obj") && Contains("scene.blend"));
  CHECK(place.campaign(1, {"--inputs", place / "parts", "--precision", "double"}).fact("meshes") == 3);
}

TEST_CASE("inputs that cannot be used are a usage error") {
  const Workplace place;
  const auto refusal = [&](const Words& more) {
    const Ran ran = place.campaign(1, more);
    return ran.code == 2 && ran.result["name"] == "usage" ? ran.error() : "";
  };
  place.save("parts/open.off", {shapes::unit_cube()[0]});
  CHECK_THAT(refusal({"--inputs", "floats"}), Contains("grid, float or a folder"));
  CHECK_THAT(refusal({"--inputs", place / "parts"}),
             Contains("no mesh that can be an operand") && Contains("open.off"));
  CHECK_THAT(refusal({"robots", "--inputs", "float"}), Contains("does not apply to the suite robots"));
  CHECK_THAT(refusal({"products", "--exec", "true", "--profile", "winding"}), Contains("does not apply"));
  CHECK_THAT(refusal({"--exec", "true", "--precision", "double"}), Contains("needs --inputs"));
  CHECK_THAT(refusal({"--inputs", "float", "--exec", "true", "--precision", "double", "--format", "stl"}),
             Contains("cannot carry double"));
}

}  // namespace
}  // namespace solidspec::testing
