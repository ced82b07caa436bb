// Times the sweep beside FCL's sampling, and `verify trajectory` on a long path among a million triangles.
//
//   bench_trajectories [ROBOT.urdf [ROBOT.srdf]] [--only segments|command] [--keep FOLDER]

#include <chrono>
#include <numbers>
#include <random>

#include <fmt/format.h>

#include "checks/trajectory/load_scene.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "solidspec/support/parallel.hpp"
#include "tests/bench/fcl_sampler.hpp"
#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/soup.hpp"

namespace {

using namespace solidspec;
using collision::Configuration;
using collision::Frame;
using collision::Pair;
using collision::Scene;
using Waypoints = std::vector<Configuration>;

bool is_free(const collision::Sweep& swept) { return swept.faults.empty() && swept.doubts.empty(); }

/// A robot with one more body, which stands in the world, and seeded motions of it.
class Workshop {
 public:
  Workshop(const checks::RobotFiles& files, std::shared_ptr<const collision::Shape> obstacle) {
    vdm::Result notes;
    planning = checks::load_planning_scene(files, notes);
    if (!planning.unknown_shapes.empty()) throw std::runtime_error(planning.unknown_shapes[0].reason);
    if (planning.variables == 0 || planning.robot_bodies == 0) throw std::runtime_error("no body of the robot moves");
    for (std::size_t i = 0; i < planning.robot_bodies; ++i) obstacle_pairs.push_back({i, planning.robot_bodies});
    planning.scene.bodies.push_back({"obstacle", 0, {}, std::move(obstacle)});
  }

  trajectory::PlanningScene planning;
  std::vector<Pair> obstacle_pairs;

  double uniform(double low, double high) { return std::lerp(low, high, static_cast<double>(random_()) * 0x1p-32); }
  std::size_t below(std::size_t end) { return random_() % end; }
  Vec3 within(double reach) { return {uniform(-reach, reach), uniform(-reach, reach), uniform(-reach, reach)}; }
  void put_obstacle(const Frame& pose) { planning.scene.bodies.back().pose = pose; }
  bool clears_itself(const Waypoints& way) const { return is_free(sweep(planning.scene, planning.self_pairs, way)); }

  /// One in which the robot clears itself.
  Configuration posture() {
    for (int attempt = 0; attempt < 1000; ++attempt) {
      Configuration values;
      for (std::size_t i = 0; i < planning.variables; ++i) values.push_back(uniform(range(i).low, range(i).high));
      if (clears_itself({values})) return values;
    }
    throw std::runtime_error("the robot always collides with itself; give its SRDF file");
  }

  /// The joint that moves most goes 1 rad, unless it meets a limit.
  Configuration stepped(Configuration values) {
    const std::size_t fastest = below(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double step = uniform(-1, 1);
      values[i] = std::clamp(values[i] + (i == fastest ? std::copysign(1, step) : step), range(i).low, range(i).high);
    }
    return values;
  }

  /// Where the middle of some body is, at some moment.
  Vec3 passed_on(const Configuration& from, const Configuration& to) {
    const collision::Body& body = planning.scene.bodies[below(planning.robot_bodies)];
    const auto frames = link_frames(planning.scene, collision::between(from, to, uniform(0, 1)));
    return frames[body.link](body.pose(body.shape->bounds().centre()));
  }

 private:
  robot::Range range(std::size_t variable) const {
    const robot::ChainJoint& joint = planning.joints[variable];
    if (!joint.is_limited) return {-std::numbers::pi, std::numbers::pi};
    return robot::Range{joint.low, joint.high}.usual();
  }

  std::mt19937 random_{1};  // NOLINT(*-random-generator-seed)
};

struct RodCase {
  Waypoints ends;
  Frame rod;
};

/// 2 mm square and half a metre long, as twelve triangles.
std::shared_ptr<const collision::Shape> thin_rod() {
  std::vector<Vec3> points;
  std::vector<Triangle> triangles;
  for (const shapes::Polygon& corners : shapes::fanned(shapes::box({-0.25, -0.001, -0.001}, {0.25, 0.001, 0.001}))) {
    Triangle& triangle = triangles.emplace_back();
    for (std::size_t i = 0; i < 3; ++i) {
      if (std::ranges::count(points, corners[i]) == 0) points.push_back(corners[i]);
      triangle[i] = static_cast<VertexId>(std::ranges::find(points, corners[i]) - points.begin());
    }
  }
  return std::make_shared<const collision::Shape>(points, triangles);
}

/// As a planner would ask: both ends are free.
std::vector<RodCase> rod_cases(Workshop& shop, std::size_t count) {
  std::vector<RodCase> cases;
  while (cases.size() < count) {
    const Configuration from = shop.posture();
    const Configuration to = shop.stepped(from);
    Frame rod = Frame::translation_by(shop.passed_on(from, to) + shop.within(0.2));
    std::ranges::rotate(rod.rotation.rows, rod.rotation.rows.begin() + static_cast<std::ptrdiff_t>(shop.below(3)));
    shop.put_obstacle(rod);
    const auto clears_rod = [&](const Configuration& values) {
      return is_free(sweep(shop.planning.scene, shop.obstacle_pairs, {&values, 1}));
    };
    if (shop.clears_itself({to}) && clears_rod(from) && clears_rod(to)) cases.push_back({{from, to}, rod});
  }
  return cases;
}

/// For each case, the answer and the least time of some rounds.
struct Answers {
  std::vector<bool> collides;
  std::vector<double> seconds;

  /// The mean over the cases in which `deciding` gives this answer.
  std::string mean_where(const Answers& deciding, bool answer) const {
    double sum = 0;
    for (std::size_t i = 0; i < seconds.size(); ++i) sum += deciding.collides[i] == answer ? seconds[i] : 0;
    const auto count = std::count(deciding.collides.begin(), deciding.collides.end(), answer);
    return count == 0 ? "none" : fmt::format("{:.0f} µs", 1e6 * sum / static_cast<double>(count));
  }

  std::size_t found_beyond(const Answers& other) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < collides.size(); ++i) count += collides[i] && !other.collides[i] ? 1 : 0;
    return count;
  }
};

Answers ask(Workshop& shop, const std::vector<RodCase>& cases, int rounds,
            FunctionRef<bool(const Waypoints&)> collides) {
  Answers answers{std::vector<bool>(cases.size()), std::vector<double>(cases.size(), Box::far)};
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < cases.size(); ++i) {
      shop.put_obstacle(cases[i].rod);
      const auto start = std::chrono::steady_clock::now();
      answers.collides[i] = collides(cases[i].ends);
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      answers.seconds[i] = std::min(answers.seconds[i], taken.count());
    }
  }
  return answers;
}

/// Gives the number of collisions that FCL found on segments that we called free.
std::size_t compare_on(const std::string& label, Workshop& shop, const std::vector<RodCase>& cases,
                       const std::vector<Pair>& pairs) {
  const Scene& scene = shop.planning.scene;
  bench::FclSampler fcl(scene);
  const auto sampled = [&](double step, int rounds) {
    return ask(shop, cases, rounds,
               [&](const Waypoints& ends) { return fcl.finds_collision(scene, pairs, ends[0], ends[1], step); });
  };
  const Answers ours = ask(shop, cases, 3, [&](const Waypoints& ends) { return !is_free(sweep(scene, pairs, ends)); });
  const Answers faults =
      ask(shop, cases, 1, [&](const Waypoints& ends) { return !sweep(scene, pairs, ends).faults.empty(); });
  const Answers fine = sampled(0.01, 3);
  const Answers coarse = sampled(0.1, 1);
  const Answers measured = ask(shop, cases, 2, [&](const Waypoints& ends) {
    return least_clearance(scene, pairs, ends).value_or(collision::Clearance{}).at_least == 0;
  });
  const std::size_t contradicted = fine.found_beyond(ours) + coarse.found_beyond(ours);
  fmt::print("| {} | {} | {} | {} | {} | {} | {} | {} | {} | {} | {} |\n", label, ours.mean_where(ours, false),
             fine.mean_where(ours, false), ours.mean_where(ours, true), fine.mean_where(ours, true),
             measured.mean_where(ours, false), std::count(faults.collides.begin(), faults.collides.end(), true),
             faults.found_beyond(fine), faults.found_beyond(coarse), ours.found_beyond(faults), contradicted);
  return contradicted;
}

std::size_t compare_segments(const checks::RobotFiles& files) {
  Workshop shop(files, thin_rod());
  const std::vector<RodCase> cases = rod_cases(shop, 1000);
  std::vector<Pair> all = shop.obstacle_pairs;
  all.insert(all.end(), shop.planning.self_pairs.begin(), shop.planning.self_pairs.end());
  fmt::print(
      "| Pairs | Free: ours | Free: FCL | Colliding: ours | Colliding: FCL | Free: least clearance | Collisions in {} "
      "| Missed at 0.01 rad | Missed at 0.1 rad | Undecided | Found by FCL alone |\n"
      "|---|---|---|---|---|---|---|---|---|---|---|\n",
      cases.size());
  const std::size_t contradicted =
      compare_on(fmt::format("{} with the rod", shop.obstacle_pairs.size()), shop, cases, shop.obstacle_pairs);
  return contradicted + compare_on(fmt::format("And {} of the arm", shop.planning.self_pairs.size()), shop, cases, all);
}

/// A random walk of 100 segments, on which the robot clears itself.
Waypoints tour_of(Workshop& shop) {
  Waypoints tour{shop.posture()};
  while (tour.size() <= 100) {
    Configuration next = shop.stepped(tour.back());
    if (shop.clears_itself({tour.back(), next})) tour.push_back(std::move(next));
  }
  return tour;
}

struct Ball {
  Vec3 centre;
  double radius;
};

/// Each is as large as leaves the robot 5 to 20 mm on its tour, and none meets another. The obstacle must be a ball of
/// the radius `least`.
std::vector<Ball> balls_beside(Workshop& shop, const Waypoints& tour, double least, std::size_t count) {
  std::vector<Ball> balls;
  for (int attempt = 0; balls.size() < count; ++attempt) {
    if (attempt == 1'000'000) throw std::runtime_error("there is no room for the clutter");
    const std::size_t segment = shop.below(tour.size() - 1);
    const Vec3 centre = shop.passed_on(tour[segment], tour[segment + 1]) + shop.within(0.2);
    double room = 0.05;
    for (const Ball& other : balls) room = std::min(room, length(other.centre - centre) - other.radius - 0.001);
    if (room < least) continue;
    shop.put_obstacle(Frame::translation_by(centre));
    const auto clearance = least_clearance(shop.planning.scene, shop.obstacle_pairs, tour);
    const double radius = least + clearance.value_or(collision::Clearance{}).at_least - shop.uniform(0.005, 0.02);
    if (radius >= least && radius <= room) balls.push_back({centre, radius});
  }
  return balls;
}

/// Of 2,000 triangles.
void add_facets(const Ball& ball, shapes::Soup& soup) {
  constexpr int bands = 26;
  constexpr int meridians = 40;
  const auto at = [&](int band, int meridian) {
    const double down = std::numbers::pi * band / bands;
    const double round = 2 * std::numbers::pi * (meridian % meridians) / meridians;
    const double out = band % bands == 0 ? 0 : std::sin(down);
    return ball.centre + Vec3{out * std::cos(round), out * std::sin(round), std::cos(down)} * ball.radius;
  };
  for (int i = 0; i < bands; ++i) {
    for (int j = 0; j < meridians; ++j) {
      if (i + 1 < bands) soup.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      if (i > 0) soup.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
}

void write_inputs(const checks::RobotFiles& files, const testing::Scratch& folder) {
  constexpr double least = 0.01;
  Workshop shop(files, std::make_shared<const collision::Shape>(
                           collision::Primitive{collision::Primitive::Form::sphere, {least, least, 0}}));
  const Waypoints tour = tour_of(shop);
  shapes::Soup clutter;
  for (const Ball& ball : balls_beside(shop, tour, least, 500)) add_facets(ball, clutter);
  folder.write("clutter.stl", mesh_bytes(shapes::to_mesh(clutter), formats::MeshFormat::stl));

  std::string steps;
  for (std::size_t i = 0; i < shop.planning.variables; ++i) steps += shop.planning.joints[i].name + ',';
  steps.back() = '\n';
  std::string segments = steps;
  for (std::size_t i = 0; i < 10'000; ++i) {
    const Configuration values =
        collision::between(tour[i / 100], tour[i / 100 + 1], static_cast<double>(i % 100) / 100);
    steps += fmt::format("{}\n", fmt::join(values, ","));
    segments += fmt::format("{}\n", fmt::join(tour[std::min(i % 200, 200 - i % 200)], ","));
  }
  folder.write("steps.csv", steps);
  folder.write("segments.csv", segments);
}

void time_command(const checks::RobotFiles& files, const std::string& kept) {
  const testing::Scratch folder;
  bench::in_child([&] { write_inputs(files, folder); });
  if (!kept.empty()) std::filesystem::copy(folder.path(), kept);
  fmt::print("| 10,000 waypoints | Time | Peak memory |\n|---|---|---|\n");
  for (const auto& [label, path] :
       {std::pair("Steps of 0.01 rad", "steps.csv"), std::pair("Segments of 1 rad", "segments.csv")}) {
    std::vector<std::string> command{SOLIDSPEC_PROGRAM, "verify",      "trajectory", files.urdf,
                                     "--result",        folder / path, "--obstacle", folder / "clutter.stl"};
    if (files.srdf) command.insert(command.end(), {"--srdf", *files.srdf});
    const bench::Cost cost = bench::measure(command, 3);
    fmt::print("| {} | {:.2f} s | {:.0f} MiB |\n", label, cost.seconds, cost.mebibytes);
  }
  fmt::print("\n");
}

}  // namespace

int main(int count, char** arguments) try {
  std::vector<std::string> paths;
  std::string only;
  std::string kept;
  for (int i = 1; i < count; ++i) {
    const std::string word = arguments[i];
    if (i + 1 < count && (word == "--only" || word == "--keep")) {
      (word == "--only" ? only : kept) = arguments[++i];
    } else {
      paths.push_back(word);
    }
  }
  if (paths.size() > 2 || (!only.empty() && only != "segments" && only != "command"))
    throw std::runtime_error("bench_trajectories [ROBOT.urdf [ROBOT.srdf]] [--only segments|command] [--keep FOLDER]");
  if (paths.empty()) paths = {SOLIDSPEC_EXAMPLES "/arm.urdf", SOLIDSPEC_EXAMPLES "/arm.srdf"};
  const checks::RobotFiles files{paths[0], paths.size() == 2 ? std::optional(paths[1]) : std::nullopt};
  // The command comes first, since it forks, which a process with threads must not.
  if (only != "segments") time_command(files, kept);
  std::size_t contradicted = 0;
  if (only != "command") sequentially([&] { contradicted = compare_segments(files); });
  return contradicted == 0 ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 2;
}
