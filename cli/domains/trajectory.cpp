#include <memory>
#include <ranges>

#include "checks/trajectory/sampling/suite.hpp"
#include "checks/trajectory/verify_trajectory.hpp"
#include "cli/domains.hpp"
#include "cli/named_values.hpp"
#include "cli/watchdog.hpp"
#include "proofs/trajectory/obligations.hpp"
#include "spec/trajectory/contract.hpp"
#include "spec/trajectory/schema.hpp"

namespace solidspec::cli {
namespace {

using SharedTrajectoryRequest = std::shared_ptr<checks::TrajectoryRequest>;

/// `take` gets the place of the value among the choices.
Argument choice_option(std::string name, std::string value_name, std::string help,
                       const std::vector<std::string>& choices, const std::function<void(std::size_t)>& take) {
  return {std::move(name),           std::move(value_name),
          std::move(help),           [=](const std::string& text) { take(require_one_of(choices, text)); },
          Argument::Count::optional, [=] { return choices; }};
}

std::vector<Family> trajectory_families(bool is_verifying) {
  if (!is_verifying) return {};
  const auto request = std::make_shared<checks::TrajectoryRequest>();
  return {{.operations = {"trajectory"},
           .files = {"one URDF file"},
           .options = trajectory_arguments(request),
           .carry_out =
               [=](const std::string& /*operation*/, const std::vector<std::string>& files, const std::string& table,
                   const Outputs& outputs) {
                 for (const std::string& obstacle : request->obstacles) outputs.protect(obstacle);
                 if (request->robot.srdf) outputs.protect(*request->robot.srdf);
                 request->robot.urdf = files[0];
                 request->table = table;
                 request->draws = outputs.html.has_value();
                 request->interrupted = Watchdog::stop_flag();
                 return checks::verify_trajectory(*request);
               },
           .mind = [=](const checks::KnownFaults& known) { request->known = known; }}};
}

}  // namespace

std::vector<Argument> trajectory_arguments(const SharedTrajectoryRequest& request) {
  using Count = Argument::Count;
  return {
      {"--obstacle", "FILE",
       "For trajectory: a mesh, STEP file or product that the robot must miss; repeat it for more",
       [=](const std::string& text) { request->obstacles.push_back(text); }, Count::repeated},
      {"--room", "FILE",
       "An obstacle that is only its surfaces, so that the robot may be inside it; repeat it for more",
       [=](const std::string& text) {
         request->obstacles.push_back(text);
         request->rooms.insert(text);
       },
       Count::repeated},
      choice_option(
          "--obstacle-unit", "UNIT", "Of obstacles that have none of their own: m (the default), cm, mm or in",
          {"m", "cm", "mm", "in"},
          [=](std::size_t i) { request->obstacle_options.unit = std::array{1.0, 0.01, 0.001, 0.0254}.at(i); }),
      {"--margin", "METRES", "How far every link must stay from every obstacle (default: 0)",
       [=](const std::string& text) { request->margin = parse_distance(text); }},
      {"--allow", "LINK=NAME", "Do not test this link against that obstacle or link; repeat it for more",
       [=](const std::string& text) { request->allowed.push_back(text); }, Count::repeated},
      {"--srdf", "FILE", "The robot's semantic description, which exempts pairs of links from the test",
       [=](const std::string& text) { request->robot.srdf = text; }},
      {"--package-path", "FOLDER", "Where a robot's package:// meshes are; repeat it, or part folders by colons",
       [=](const std::string& text) {
         for (const auto part : std::views::split(text, ':'))
           request->robot.package_paths.emplace_back(part.begin(), part.end());
       },
       Count::repeated},
      {"--joints", "NAME=V,...", "For trajectory: where joints without a column stay (default: as near 0 as allowed)",
       [=](const std::string& text) { request->joints = parse_values(text); }},
      choice_option(
          "--visuals", "HOW", "For a link with visuals but no <collision>: ignore, doubt (the default) or use",
          {"ignore", "doubt", "use"}, [=](std::size_t i) { request->robot.visuals = static_cast<checks::Visuals>(i); }),
      choice_option("--gltf-up", "AXIS", "Which way is up in glTF files: y or z (default: the verdict must suit both)",
                    {"y", "z"}, [=](std::size_t i) { request->is_gltf_y_up = i == 0; }),
      deflection_option([=](double distance) {
        if (distance == 0) throw UsageError("expected more than 0");
        request->obstacle_options.deflection = distance;
      }),
      {"--position-tolerance", "METRES", "",
       [=](const std::string& text) { request->tolerance.position = parse_tolerance(text); }},
      {"--angle-tolerance", "RADIANS", "",
       [=](const std::string& text) { request->tolerance.angle = parse_tolerance(text); }}};
}

Domain trajectory_domain() {
  return {.name = "trajectory",
          .clauses = trajectory::clauses,
          .oracles = checks::trajectory_oracles,
          .obligations = proofs::trajectory_obligations,
          .suite = checks::trajectory_suite_entry(),
          .families = trajectory_families,
          .schema = design::trajectory_schema};
}

}  // namespace solidspec::cli
