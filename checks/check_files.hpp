#pragma once

#include <vector>

#include "checks/check_options.hpp"
#include "checks/inputs.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// Never throws for bad input: that is a result with an error. A robot's result is followed by those of its meshes.
std::vector<vdm::Result> check_file(const Input& input, const CheckOptions& options);

/// In parallel, with the results in the order of the inputs. `on_done` is called from any thread with each
/// input's index and results.
std::vector<vdm::Result> check_files(const std::vector<Input>& inputs, const CheckOptions& options,
                                     FunctionRef<void(std::size_t, const std::vector<vdm::Result>&)> on_done);

}  // namespace solidspec::checks
