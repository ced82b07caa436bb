#pragma once

#include "cli/command.hpp"

namespace solidspec::checks {
struct KnownFaults;
struct TrajectoryRequest;
}  // namespace solidspec::checks

namespace solidspec::cli {

/// Operations of `run` or `verify` that take the same files and options.
struct Family {
  std::vector<std::string> operations;
  std::vector<std::string> files;  ///< What each is called in messages.
  std::vector<Argument> options;
  /// `result` is what --result names; it is empty for `run`.
  std::function<vdm::Result(const std::string& operation, const std::vector<std::string>& files,
                            const std::string& result, const Outputs&)>
      carry_out;
  bool takes_any_number = false;  ///< Of files.
  /// Called before `carry_out` with what will be excused in its result. It may be empty.
  std::function<void(const checks::KnownFaults&)> mind = {};
};

Argument output_option(std::function<void(const std::string&)> take);
Argument deflection_option(const std::function<void(double)>& take);
/// Throws std::runtime_error unless a solid can be written there, and no input or report is lost by it.
void require_usable_output(const std::string& path, const std::vector<std::string>& inputs, const Outputs& outputs);
/// The same for an output that must be a mesh.
void require_usable_mesh(const std::string& path, const std::vector<std::string>& inputs, const Outputs& outputs);

/// `verify evaluate`, which is judged as a Boolean is.
Family evaluated_family();
/// Those of `verify trajectory`, most of which `run inverse` takes too.
std::vector<Argument> trajectory_arguments(const std::shared_ptr<checks::TrajectoryRequest>& request);

}  // namespace solidspec::cli
