#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "geometry/mesh/profile.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/verdict.hpp"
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
};

/// A file to judge, or a folder that could not give any.
struct Input {
  std::string path;
  std::optional<std::string> error = {};
  bool is_mesh = false;                     ///< It is never taken for a robot.
  std::optional<std::uint64_t> place = {};  ///< Among the inputs of all shards.
  std::vector<vdm::Skipped> skipped = {};   ///< With a folder's last file: what else in the folder is not judged.
};

/// Files stand for themselves. A folder stands for the mesh, product, STEP and URDF files in it and below it, by
/// extension, in sorted order.
std::vector<Input> list_inputs(const std::vector<std::string>& paths);

/// Never throws for bad input: that is a result with an error. A robot's result is followed by those of its meshes.
std::vector<vdm::Result> check_file(const Input& input, const CheckOptions& options);

/// In parallel, with the results in the order of the inputs. `on_done` is called from any thread with each
/// input's index and results.
std::vector<vdm::Result> check_files(const std::vector<Input>& inputs, const CheckOptions& options,
                                     FunctionRef<void(std::size_t, const std::vector<vdm::Result>&)> on_done);

}  // namespace solidspec::checks
