#include "cli/file_options.hpp"

#include <ranges>

#include "solidspec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

std::vector<std::string> profile_names() { return {"manifold", "regular", "simulation", "thesis"}; }
std::vector<std::string> link_mesh_choices() { return {"plain", "all"}; }

/// `simulation` is about robots alone, so meshes keep their profile.
void choose_profile(const std::string& text, checks::CheckOptions& options) {
  options.is_for_simulation = text == "simulation";
  if (const auto profile = solid::profile_named(text)) {
    options.mesh.profile = *profile;
  } else if (!options.is_for_simulation) {
    throw UsageError("expected manifold, regular, simulation or thesis, but found '" + text + "'" +
                     suggestion_for(text, profile_names()));
  }
}

}  // namespace

std::vector<Argument> file_options(checks::CheckOptions& options) {
  const auto distance_into = [](auto& value) {
    return [&value](const std::string& text) { value = parse_distance(text); };
  };
  return {
      {"--profile", "NAME", "manifold (the default), regular (solids may touch), thesis, or for robots simulation",
       [&options](const std::string& text) { choose_profile(text, options); }, Argument::Count::optional,
       profile_names},
      {"--min-wall", "DISTANCE", "The least thickness of material between faces that look away from each other",
       distance_into(options.mesh.min_wall)},
      {"--planarity", "DISTANCE",
       "How far a polygon's corners may lie off its plane; 0 is exact (default: 1e-5 of the diagonal)",
       distance_into(options.mesh.planarity)},
      {"--weld", "DISTANCE", "First merge vertices that lie this close, and report how many",
       distance_into(options.weld)},
      {"--package-path", "FOLDER", "Where a robot's package:// meshes are; repeat it, or part folders by colons",
       [&options](const std::string& text) {
         for (const auto part : std::views::split(text, ':'))
           options.package_paths.emplace_back(part.begin(), part.end());
       },
       Argument::Count::repeated},
      {"--srdf", "FILE", "A robot's semantic description, whose names and states are judged too",
       [&options](const std::string& text) { options.srdf = text; }},
      {"--link-meshes", "WHICH",
       "A robot's meshes to judge as solids: plain (the default), or all, with COLLADA and glTF",
       [&options](const std::string& text) {
         options.takes_all_link_meshes = require_one_of(link_mesh_choices(), text) == 1;
       },
       Argument::Count::optional, link_mesh_choices},
      {"--joint-gap", "DISTANCE", "How far a joint's links may each be from a common point of its axis (default: 1e-5)",
       distance_into(options.joint_gap)},
      {"--tolerance", "DISTANCE", "For features and interference of parts (default: 1e-6 of the largest part)",
       distance_into(options.tolerance)},
      {"--gap", "DISTANCE", "How far a STEP solid's edges may be off its faces, in mm (default: 0.02)",
       distance_into(options.gap)}};
}

}  // namespace solidspec::cli
