#include "checks/trajectory/sampling/suite.hpp"

#include <catch2/catch.hpp>

#include "checks/trajectory/sampling/sweep_oracles.hpp"
#include "geometry/collision/relative_motion.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace sweep_suite {

using Catch::Contains;
using collision::Configuration;
using collision::Encounter;
using collision::Pair;
using collision::Scene;
using collision::Sweep;
using sampling::SweepCase;
using vdm::Status;
using Pairs = std::span<const Pair>;
using Waypoints = std::span<const Configuration>;

std::optional<Status> status_with(const checks::SweepSetting& setting, const std::string& id,
                                  std::uint64_t cases = 64) {
  return verdict_on(run_campaign(trajectory_suite(setting), {.cases = cases, .shrink_budget = 0}), id).status;
}

/// Judges the moments that `step_at(pair, from, to, values)` leads to, each by itself. A step is a share of a segment.
checks::SweepSetting stepping(const auto& step_at) {
  return {.sweep = [=](const Scene& scene, Pairs pairs, Waypoints way, const std::atomic<bool>* /*interrupted*/) {
    constexpr int most_steps = 64;
    Sweep all;
    for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
      collision::Moment now;
      collision::Moment before;
      for (int step = 0; now.segment < collision::segment_count(way); ++step) {
        const Configuration& to = way[std::min(now.segment + 1, way.size() - 1)];
        const std::array here{collision::between(way[now.segment], to, now.share)};
        const Sweep found = sweep(scene, pairs.subspan(pair, 1), here);
        if (step == most_steps || !found.faults.empty() || !found.doubts.empty()) {
          all.doubts.push_back({Encounter::Kind::unsettled, pair, now, here[0], {}, 0, before});
          break;
        }
        before = now;
        now.share = std::min(1.0, now.share + step_at(scene, pairs[pair], way[now.segment], to, here[0]));
        if (before.share == 1) now = {now.segment + 1, 0};
      }
    }
    return all;
  }};
}

/// Conservative advancement: it goes on for as long as the bodies need to close their gap at this share of the bound.
checks::SweepSetting advancing(double share_of_bound) {
  return stepping([=](const Scene& scene, const Pair& pair, const Configuration& from, const Configuration& to,
                      const Configuration& here) {
    const auto clearance = least_clearance(scene, {&pair, 1}, {&here, 1});
    if (!clearance) return 0.0;
    const collision::Body& body = scene.bodies[pair.first];
    const collision::JointPath path(scene, body, body.shape->bounds(), scene.bodies[pair.second].link);
    const double speed = share_of_bound * path.bound(from, to).speed;
    return speed == 0 ? 1 : std::max(0.0, clearance->at_least - pair.margin - collision::least_graze) / speed;
  });
}

checks::SweepSetting with_sweep_altered(const std::function<void(Sweep&)>& alter) {
  return {.sweep = [=](const Scene& scene, Pairs pairs, Waypoints way, const std::atomic<bool>* /*interrupted*/) {
    Sweep found = sweep(scene, pairs, way);
    alter(found);
    return found;
  }};
}

checks::SweepSetting with_faults_altered(const std::function<void(Encounter&)>& alter) {
  return with_sweep_altered([=](Sweep& found) { std::ranges::for_each(found.faults, alter); });
}

checks::SweepSetting with_clearance_altered(const std::function<void(collision::Clearance&)>& alter) {
  return {.least_clearance = [=](const Scene& scene, Pairs pairs, Waypoints way, double accuracy,
                                 const std::atomic<bool>* /*interrupted*/) {
    auto found = least_clearance(scene, pairs, way, accuracy);
    if (found) alter(*found);
    return found;
  }};
}

checks::SweepSetting sampler() {
  return stepping([](const auto&...) { return 1.0 / 30; });
}

TEST_CASE("suite trajectory catches a sampler, and a bound on speed that is too small", "[sweep-suite]") {
  CHECK(status_with(sampler(), "sweep.misses-nothing") == Status::falsified);
  CHECK(status_with(advancing(1), "sweep.misses-nothing") == Status::passed);
  CHECK(status_with(advancing(0.5), "sweep.misses-nothing") == Status::falsified);
}

TEST_CASE("suite trajectory catches a sweep that overlooks something, or finds it late", "[sweep-suite]") {
  const auto is_inside = [](const Encounter& it) { return it.kind == Encounter::Kind::inside; };
  for (const checks::SweepSetting& faulty :
       {with_sweep_altered([&](Sweep& found) { std::erase_if(found.faults, is_inside); }),
        with_sweep_altered([](Sweep& found) { found.doubts.clear(); }),
        with_faults_altered([](Encounter& fault) { fault.free_until = fault.moment; })})
    CHECK(status_with(faulty, "sweep.misses-nothing", 128) == Status::falsified);
}

TEST_CASE("suite trajectory catches a false fault and a false witness", "[sweep-suite]") {
  const auto call_grazes_faults = [](Sweep& found) {
    found.faults = std::exchange(found.doubts, {});
    for (Encounter& fault : found.faults) fault.kind = Encounter::Kind::crossing;
  };
  for (const checks::SweepSetting& faulty :
       {with_sweep_altered(call_grazes_faults), with_faults_altered([](Encounter& fault) { fault.measure *= 2; }),
        with_faults_altered([](Encounter& fault) { fault.values[0] += 1e-6; }),
        with_faults_altered([](Encounter& fault) { fault.points[1][0] += 1e-3; })})
    CHECK(status_with(faulty, "sweep.faults-are-real") == Status::falsified);
}

TEST_CASE("suite trajectory catches a sweep that hides in doubts", "[sweep-suite]") {
  const auto doubt_faults = [](Sweep& found) {
    found.doubts = std::exchange(found.faults, {});
    for (Encounter& doubt : found.doubts) doubt.kind = Encounter::Kind::graze;
  };
  const auto doubt_the_free = [](Sweep& found) {
    if (found.faults.empty()) found.doubts.push_back({Encounter::Kind::unsettled, 0, {}, {}});
  };
  CHECK(status_with(with_sweep_altered(doubt_faults), "sweep.decides") == Status::falsified);
  CHECK(status_with(with_sweep_altered(doubt_the_free), "sweep.decides") == Status::falsified);
}

TEST_CASE("suite trajectory catches a clearance that is too high or too low", "[sweep-suite]") {
  using collision::Clearance;
  const auto status_of = [](const std::string& id, void (*alter)(Clearance&)) {
    return status_with(with_clearance_altered(alter), "sweep.clearance-" + id);
  };
  CHECK(status_of("is-a-bound", [](Clearance& it) { it.at_least = it.nearest.measure; }) == Status::falsified);
  CHECK(status_of("is-reached", [](Clearance& it) { it.at_least *= 0.9; }) == Status::falsified);
  CHECK(status_of("is-reached", [](Clearance& it) { it.at_least = it.nearest.measure = 0; }) == Status::falsified);
}

/// A ball of radius 0.1 goes round z at a distance of 1, from -1 rad to 2, and passes a box whose face is at this x.
SweepCase ball_and_box(double face) {
  const auto at = [](double x) { return robot::Pose{{x, 0, 0}, {0, 0, 0, 1}}; };
  return {{{0, at(0), "turns", {0, 0, 1}, 0, 1, 0}},
          {{1, at(1), "sphere", {0.1, 0.1, 0.1}, 0}, {0, at(face + 1), "box-mesh", {1, 1, 1}, 0}},
          {{0, 1, 0, false}},
          {{-1}, {2}},
          {}};
}

TEST_CASE("the samples of a motion find what a formula gives", "[sweep-suite]") {
  const SweepCase passing = ball_and_box(1.101);
  const sampling::SampledCase apart(passing);
  CHECK(apart.pairs[0].tightest().room == Approx(0.001));
  CHECK(apart.pairs[0].tightest().time == Approx(1.0 / 3).epsilon(1e-4));
  CHECK_FALSE(apart.pairs[0].first_contact());

  const SweepCase biting = ball_and_box(1.099);
  const sampling::SampledCase met(biting);
  const sampling::SampledPair& pair = met.pairs[0];
  CHECK(pair.first_contact().value_or(sampling::Sample{}).time == Approx((1 - std::acos(0.999)) / 3));
  CHECK(pair.is_parted_by(0.00101, 1.0 / 3));
  CHECK_FALSE(pair.is_parted_by(0.00099, 1.0 / 3));
  CHECK(pair.broken_by(0.0004));
  CHECK_FALSE(pair.broken_by(0.0011));
}

TEST_CASE("a case of suite trajectory is shrunk, saved and replayed", "[sweep-suite]") {
  const Scratch folder;
  const checks::Suite faulty = trajectory_suite(with_faults_altered([](Encounter& it) { it.values[0] += 1; }));
  const vdm::Result result = run_campaign(faulty, {.cases = 8, .shrink_budget = 300, .folder = folder.path()});
  const std::string path = verdict_on(result, "sweep.faults-are-real").replay.value_or("");
  auto saved = nlohmann::json::parse(content_of(path));
  CHECK(saved["case"]["links"].size() == 1);
  CHECK(saved["case"]["bodies"].size() == 2);
  CHECK(faults(faulty.replay(formats::Json(saved["case"]), folder.path()).verdicts).contains("sweep.faults-are-real"));
  CHECK(Ran(Words{"replay", path}).status("sweep.faults-are-real") == "holds");

  using Edit = std::tuple<std::string, nlohmann::json, std::string>;
  const auto [place, value, complaint] =
      GENERATE(Edit{"/waypoints", nlohmann::json::array(), "a waypoint"},
               Edit{"/links/0/parent", 1, "an earlier parent"}, Edit{"/bodies/0/form", "torus", "known link and form"},
               Edit{"/pairs/0/second", 2, "two bodies"}, Edit{"/pairs/0/is_depth", true, "a floor"});
  saved["case"][nlohmann::json::json_pointer(place)] = value;
  CHECK_THAT(Ran(Words{"replay", folder.write("edited.json", saved.dump())}).error(), Contains(complaint));
}

}  // namespace sweep_suite
}  // namespace solidspec::testing
