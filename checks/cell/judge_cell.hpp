#pragma once

#include <filesystem>
#include <functional>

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

struct CellOptions {
  /// The most triangles in the figure of a cell that holds, and of one that does not. With 0 there is no figure.
  std::array<std::size_t, 2> figure_budgets = {};
  /// Whether a fault of the clause with this id may be forgiven or left out later, so that the steps must go on.
  std::function<bool(const std::string&)> may_be_excused = [](const std::string& /*id*/) { return false; };
  const std::atomic<bool>* interrupted = nullptr;
};

/// Adds the verdicts, facts and notes, and on request the figure. It stops after the first step that fails, and names
/// the others as unjudged. Throws InputError for a name that stands for nothing, and for a table that cannot be read.
void judge_cell(const LoadedCell& cell, const CellOptions& options, vdm::Result& result);

}  // namespace solidspec::checks
