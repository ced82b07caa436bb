#include "checks/cell/check_cell.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "checks/cell/load_item.hpp"
#include "checks/gate/baseline.hpp"
#include "checks/trajectory/load_scene.hpp"
#include "formats/cell/cell_file.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::checks {
namespace {

/// Loads each solid once, as finely as the finest use of it needs.
class CellItems {
 public:
  CellItems(const cell::Description& description, const std::filesystem::path& folder) {
    for (const auto* const list : {&description.fixtures, &description.parts}) {
      for (const cell::ItemEntry& each : *list) add(each, folder);
    }
    if (description.tool.shape) add(*description.tool.shape, folder);
    for (const cell::ContactEntry& contact : description.contacts) {
      for (const std::string& name : contact.between) need(name, contact.depth, false);
    }
    for (const cell::Step& step : description.steps) {
      if (const auto* const pick = std::get_if<cell::Pick>(&step.action)) {
        need(pick->part, pick->tolerance, true);
        need(std::string(cell::tool_name), pick->tolerance, false);
      } else if (const auto* const place = std::get_if<cell::Place>(&step.action)) {
        for (const std::string& name : {place->part, place->on}) need(name, place->tolerance, true);
      }
    }
  }

  cell::Item load(const cell::ItemEntry& entry, vdm::Result& result) {
    Source& source = *by_name_.at(entry.name);
    if (!source.item) {
      source.item = formats::from_file(fmt::format("line {}: {}", entry.line, formats::quoted(entry.name)),
                                       [&] { return load_item(entry.name, source.file, result); });
    }
    cell::Item item = *source.item;
    item.name = entry.name;
    return item;
  }

 private:
  struct Source {
    ItemFile file;
    std::optional<cell::Item> item = {};
  };

  void add(const cell::ItemEntry& entry, const std::filesystem::path& folder) {
    const ItemFile file{(folder / entry.file).string(), entry.part, entry.unit};
    by_name_[entry.name] = &sources_.try_emplace({file.path, file.part, file.unit}, Source{file}).first->second;
  }

  /// The facets of two curved solids together may use up this share of a depth or a tolerance.
  static constexpr double share_for_facets = 0.25;

  void need(const std::string& name, double length, bool needs_features) {
    const auto found = by_name_.find(name);
    if (found == by_name_.end()) return;
    ItemFile& file = found->second->file;
    file.deflection = std::min(file.deflection.value_or(cell::usual_tolerance), length * share_for_facets / 2);
    file.needs_features = file.needs_features || needs_features;
  }

  std::map<std::tuple<std::string, std::optional<std::string>, std::optional<double>>, Source> sources_;
  std::map<std::string, Source*> by_name_;
};

bool may_excuse(const KnownFaults& known, const Baseline::File* before, const std::string& id) {
  const auto names_it = [&](const std::string& each) { return names_clause(each, id); };
  return std::ranges::any_of(known.skip, names_it) || std::ranges::any_of(known.waivers, names_it, &Waiver::clauses) ||
         (!known.only.empty() && std::ranges::none_of(known.only, names_it)) ||
         (before != nullptr && before->clauses.contains(id));
}

}  // namespace

LoadedCell load_cell(cell::Description description, const std::filesystem::path& folder,
                     std::vector<std::string> package_paths, vdm::Result& result) {
  const cell::RobotEntry& robot = description.robot;
  RobotFiles files{(folder / robot.urdf).string(), std::nullopt, std::move(package_paths), Visuals::doubt};
  if (robot.srdf) files.srdf = (folder / *robot.srdf).string();
  for (const std::string& each : robot.package_paths) files.package_paths.push_back((folder / each).string());
  if (robot.uses_visuals) files.visuals = *robot.uses_visuals ? Visuals::use : Visuals::ignore;
  LoadedCell loaded{.description = {},
                    .robot = formats::from_file(fmt::format("line {}", robot.line),
                                                [&] { return load_planning_scene(files, result); }),
                    .folder = folder};
  CellItems items(description, folder);
  const auto load = [&](const cell::ItemEntry& entry) {
    const bool was_incomplete = std::exchange(result.is_incomplete, false);
    cell::Item item = items.load(entry, result);
    if (result.is_incomplete) loaded.robot.unknown_obstacles.push_back(entry.file + " is not read in full");
    result.is_incomplete = result.is_incomplete || was_incomplete;
    return item;
  };
  std::ranges::transform(description.fixtures, std::back_inserter(loaded.fixtures), load);
  std::ranges::transform(description.parts, std::back_inserter(loaded.parts), load);
  if (description.tool.shape) loaded.tool = load(*description.tool.shape);
  loaded.description = std::move(description);
  return loaded;
}

vdm::Result check_cell(const std::string& path, std::string_view bytes, const CheckOptions& options,
                       const KnownFaults& known) {
  vdm::Result result{path};
  const LoadedCell loaded =
      load_cell(formats::parse_cell(bytes), std::filesystem::path(path).parent_path(), options.package_paths, result);
  const Baseline::File* const before = known.baseline ? known.baseline->find(path) : nullptr;
  judge_cell(loaded,
             {options.figure_budgets, [&](const std::string& id) { return may_excuse(known, before, id); },
              options.interrupted},
             result);
  if (options.mesh.min_wall)
    result.skipped.push_back({"solid.wall-thickness", "the walls in a cell are not measured; check its parts' files"});
  return result;
}

}  // namespace solidspec::checks
