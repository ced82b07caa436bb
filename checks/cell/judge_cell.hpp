#pragma once

#include <filesystem>

#include "spec/cell/description.hpp"
#include "spec/cell/item.hpp"
#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::checks {

/// A cell with what its files hold. Of the files that the description names, only the tables are still to be read.
struct LoadedCell {
  cell::Description description;
  trajectory::PlanningScene robot;  ///< At the origin, with nothing round it.
  /// In the order of the description. Those that are gripped, placed or placed on need their features.
  std::vector<cell::Item> fixtures = {};
  std::vector<cell::Item> parts = {};
  std::optional<cell::Item> tool = {};  ///< Its own shape.
  std::filesystem::path folder = {};    ///< That the tables are relative to.
};

/// Adds the verdicts, facts and notes, and on request the figure. Throws InputError for a name that stands for nothing.
void judge_cell(const LoadedCell& cell, bool wants_figure, vdm::Result& result);

}  // namespace solidspec::checks
