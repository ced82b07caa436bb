#include "spec/robot/robot.hpp"

#include <memory>
#include <ranges>

#include <fmt/core.h>

#include "checks/robot/operations.hpp"
#include "checks/robot/suite.hpp"
#include "checks/trajectory/verify_trajectory.hpp"
#include "cli/domains.hpp"
#include "cli/named_values.hpp"
#include "cli/watchdog.hpp"
#include "proofs/robot/obligations.hpp"
#include "spec/robot/clauses.hpp"

namespace solidspec::cli {
namespace {

struct KinematicsRequest {
  checks::ChainRequest chain;
  checks::NamedValues values;
  std::optional<robot::Pose> pose;
  robot::Motion motion = robot::Motion::concurrent;
};

robot::Pose parse_pose(const std::string& text) {
  std::vector<double> n;
  std::ranges::transform(parts_of(text), std::back_inserter(n), parse_number);
  if (n.size() != 7)
    throw UsageError(fmt::format("expected the seven numbers x,y,z,qx,qy,qz,qw, but found {}", n.size()));
  const robot::Pose pose{{n[0], n[1], n[2]}, {n[3], n[4], n[5], n[6]}};
  if (pose.xyzw == robot::Xyzw{}) throw UsageError("the quaternion is zero; that of no rotation is 0,0,0,1");
  return pose;
}

robot::Motion parse_motion(const std::string& text) {
  if (const auto motion = robot::motion_named(text)) return *motion;
  throw UsageError("expected translation, rotation, interleaved or concurrent, but found '" + text + "'");
}

Family family_of(const std::string& operation, bool is_verifying, const std::shared_ptr<KinematicsRequest>& request,
                 const std::function<vdm::Result()>& run) {
  return {{operation},
          {"one URDF file"},
          {{"--base", "LINK", "The first link of the robot's chain (default: the root)",
            [=](const std::string& text) { request->chain.base = text; }},
           {"--tip", "LINK", "Its last link (default: the only leaf)",
            [=](const std::string& text) { request->chain.tip = text; }},
           {"--position-tolerance", "METRES", "For the tip and for prismatic joints (default: 1e-5)",
            [=](const std::string& text) { request->chain.tolerance.position = parse_tolerance(text); }},
           {"--angle-tolerance", "RADIANS", "For the tip and for revolute joints (default: 1e-5)",
            [=](const std::string& text) { request->chain.tolerance.angle = parse_tolerance(text); }}},
          [=](const std::string& /*operation*/, const std::vector<std::string>& files, const std::string& result,
              const Outputs& outputs) {
            request->chain.path = files[0];
            request->chain.draws = outputs.html.has_value();
            if (is_verifying) request->chain.interrupted = Watchdog::stop_flag();
            return is_verifying ? checks::verify_log(request->chain, result, operation == "forward") : run();
          }};
}

Family forward_family(bool is_verifying) {
  const auto request = std::make_shared<KinematicsRequest>();
  Family family =
      family_of("forward", is_verifying, request, [=] { return checks::run_forward(request->chain, request->values); });
  if (is_verifying) return family;
  family.options.push_back({"--joints", "NAME=V,...", "For forward: each joint's value, in radians or metres",
                            [=](const std::string& text) { request->values = parse_values(text); }});
  return family;
}

/// Gives `run inverse` the options of `verify trajectory` on the scene. Any of them makes it avoid collisions.
void add_surroundings(Family& family, const std::shared_ptr<KinematicsRequest>& request) {
  const auto scene = std::make_shared<checks::TrajectoryRequest>();
  for (Argument option : trajectory_arguments(scene)) {
    if (option.name == "--joints" || std::ranges::count(family.options, option.name, &Argument::name) > 0) continue;
    if (option.name == "--obstacle")
      option.help = "For inverse: a mesh, STEP file or product that the answer must miss; repeat it for more";
    option.take = [=, take = option.take](const std::string& text) {
      take(text);
      request->chain.surroundings = scene.get();
    };
    family.options.push_back(std::move(option));
  }
  family.carry_out = [=, carry_out = family.carry_out](const std::string& operation,
                                                       const std::vector<std::string>& files, const std::string& result,
                                                       const Outputs& outputs) {
    for (const std::string& obstacle : scene->obstacles) outputs.protect(obstacle);
    if (scene->robot.srdf) outputs.protect(*scene->robot.srdf);
    if (request->chain.surroundings != nullptr) scene->interrupted = Watchdog::stop_flag();
    return carry_out(operation, files, result, outputs);
  };
}

Family inverse_family(bool is_verifying) {
  const auto request = std::make_shared<KinematicsRequest>();
  Family family = family_of("inverse", is_verifying, request, [=] {
    if (!request->pose) throw UsageError("inverse needs --pose=x,y,z,qx,qy,qz,qw");
    return checks::run_inverse(request->chain, *request->pose, request->values, request->motion);
  });
  if (is_verifying) return family;
  family.options.insert(
      family.options.end(),
      {{"--pose", "x,y,z,qx,qy,qz,qw", "For inverse: where the tip is to go, in the base's frame",
        [=](const std::string& text) { request->pose = parse_pose(text); }},
       {"--from", "NAME=V,...", "For inverse: where the joints start (default: as near 0 as allowed)",
        [=](const std::string& text) { request->values = parse_values(text); }},
       {"--motion", "NAME", "For inverse: translation, rotation, interleaved or concurrent (the default)",
        [=](const std::string& text) { request->motion = parse_motion(text); }}});
  add_surroundings(family, request);
  return family;
}

std::vector<Family> robot_families(bool is_verifying) {
  return {forward_family(is_verifying), inverse_family(is_verifying)};
}

}  // namespace

Domain robot_domain() {
  return {.name = "robot",
          .clauses = robot::clauses,
          .obligations = proofs::robot_obligations,
          .suite = checks::robot_suite_entry(),
          .families = robot_families,
          .schema = robot::schema};
}

}  // namespace solidspec::cli
