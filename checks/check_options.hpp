#pragma once

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "geometry/mesh/profile.hpp"
#include "spec/robot/tolerances.hpp"

namespace solidspec::checks {

struct CheckOptions {
  solid::MeshOptions mesh;
  std::optional<double> weld;
  /// The most triangles in the figure of a mesh that holds, and of one that does not. With 0 there is no figure.
  std::array<std::size_t, 2> figure_budgets = {};
  std::vector<std::string> package_paths = {};
  double joint_gap = robot::Tolerance::by_default;
  std::optional<double> tolerance = {};  ///< For the features and the interference of parts.
  std::optional<double> gap = {};        ///< For the vertices and edges of STEP solids, in millimetres.
  bool is_for_simulation = false;        ///< A robot is held to what a simulator needs.
  std::optional<std::string> srdf = {};
  bool takes_all_link_meshes = false;              ///< Scenes and compressed meshes are a link's solids too.
  const std::atomic<bool>* interrupted = nullptr;  ///< Once it is set, a cell reports the steps that are done.
};

}  // namespace solidspec::checks
