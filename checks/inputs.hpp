#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

struct Gate;

/// A file to judge, or a folder that could not give any.
struct Input {
  std::string path;
  std::optional<std::string> error = {};
  bool is_mesh = false;                     ///< It is never taken for a robot.
  std::optional<std::uint64_t> place = {};  ///< Among the inputs of all shards.
  std::vector<vdm::Skipped> skipped = {};   ///< With a folder's last file: what else in the folder is not judged.
  std::shared_ptr<const Gate> gate = {};    ///< In place of the options that all inputs share.
};

/// Files stand for themselves. A folder stands for the mesh, product, STEP and URDF files in it and below it, by
/// extension, in sorted order.
std::vector<Input> list_inputs(const std::vector<std::string>& paths);

}  // namespace solidspec::checks
