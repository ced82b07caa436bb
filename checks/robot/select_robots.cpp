#include "checks/robot/select_robots.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "checks/gate/gate.hpp"
#include "formats/format_table.hpp"
#include "formats/robot/srdf.hpp"
#include "formats/robot/urdf.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/support/keyword.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

bool is_robot_file(const Input& input) {
  return !input.error && formats::kind_by_extension(input.path) == formats::FileKind::robot;
}

bool lies_in(const Input& input, const std::filesystem::path& folder) {
  return input.path.starts_with((folder / "").string());
}

/// A package's meshes are judged through the robots that name them, and its macros through the URDF that they make.
void add_robots_among(std::span<Input> found, const std::string& folder, const std::set<std::string>& named,
                      std::vector<Input>& kept) {
  const std::size_t before = kept.size();
  const std::shared_ptr<const Gate> first_gate = found[0].gate;
  std::vector<vdm::Skipped> skipped;
  std::vector<std::string> notes;
  std::size_t others = 0;
  for (Input& input : found) {
    std::ranges::move(std::exchange(input.skipped, {}), std::back_inserter(skipped));
    const bool is_xacro = is_keyword(std::filesystem::path(input.path).extension().string(), ".xacro");
    if (!input.gate->options.is_for_simulation || input.error || named.contains(input.path) ||
        (is_robot_file(input) && !is_xacro)) {
      kept.push_back(std::move(input));
      continue;
    }
    std::ranges::copy(input.gate->notes, std::back_inserter(notes));
    if (is_xacro)
      skipped.push_back({input.path, "xacro is not expanded; run 'xacro FILE > robot.urdf' and check that"});
    if (!is_xacro) ++others;
  }
  if (others > 0) {
    skipped.push_back({folder, counted(others, "file that is no robot is", "files that are no robots are") +
                                   " left alone by the profile simulation, unless a robot names them"});
  }
  if (kept.size() == before) {
    kept.push_back({.path = folder,
                    .error = "the folder holds no URDF file for the profile simulation; expand xacro files first",
                    .gate = first_gate});
  }
  kept.back().skipped = std::move(skipped);
  Gate gate = *kept.back().gate;
  std::ranges::move(notes, std::back_inserter(gate.notes));
  kept.back().gate = std::make_shared<const Gate>(std::move(gate));
}

void leave_folders_to_robots(std::vector<Input>& inputs, const std::vector<std::string>& paths) {
  const std::set<std::string> named(paths.begin(), paths.end());
  std::vector<Input> kept;
  for (auto first = inputs.begin(); first != inputs.end();) {
    const auto holds_first = [&](const std::string& each) { return lies_in(*first, each); };
    const auto folder = named.contains(first->path) ? paths.end() : std::ranges::find_if(paths, holds_first);
    if (folder == paths.end()) {
      kept.push_back(std::move(*first++));
      continue;
    }
    const auto last = std::find_if(first, inputs.end(), [&](const Input& each) { return !lies_in(each, *folder); });
    add_robots_among({first, last}, *folder, named, kept);
    first = last;
  }
  inputs = std::move(kept);
}

/// None if the file cannot be read, which its own check will report. A pipe can be read only once.
std::optional<std::string> robot_name_in(const std::string& path, std::string (*name_in)(std::string_view)) try {
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  return name_in(formats::InputFile(path).bytes());
} catch (const formats::InputError&) {
  return std::nullopt;
}

void pair_by_name(const std::string& srdf, const std::vector<Input*>& robots) {
  const auto wanted = robot_name_in(srdf, [](std::string_view bytes) { return formats::parse_srdf(bytes).robot; });
  if (!wanted) return;
  std::vector<Input*> others;
  bool is_found = false;
  for (Input* each : robots) {
    const auto name = robot_name_in(each->path, [](std::string_view bytes) { return formats::parse_urdf(bytes).name; });
    is_found = is_found || name == wanted;
    if (name && name != wanted) others.push_back(each);
  }
  // An SRDF that is for none of them must not pass in silence, so then each is held to it.
  if (!is_found) return;
  for (Input* each : others) {
    Gate gate = *each->gate;
    gate.options.srdf.reset();
    each->gate = std::make_shared<const Gate>(std::move(gate));
    each->skipped.push_back(
        {srdf, fmt::format("it is for the robot '{}', and {} has another name", *wanted, each->path)});
  }
}

}  // namespace

void select_robots(std::vector<Input>& inputs, const std::vector<std::string>& named) {
  if (std::ranges::any_of(inputs, [](const Input& each) { return each.gate->options.is_for_simulation; }))
    leave_folders_to_robots(inputs, named);
  std::map<std::string, std::vector<Input*>> by_srdf;
  for (Input& input : inputs) {
    if (const auto& srdf = input.gate->options.srdf; srdf && is_robot_file(input)) by_srdf[*srdf].push_back(&input);
  }
  for (const auto& [srdf, robots] : by_srdf) {
    if (robots.size() > 1) pair_by_name(srdf, robots);
  }
}

}  // namespace solidspec::checks
