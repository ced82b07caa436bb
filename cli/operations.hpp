#pragma once

#include "solidspec/cli/command.hpp"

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
};

Family boolean_family(bool is_verifying);
Family forward_family(bool is_verifying);
Family inverse_family(bool is_verifying);

}  // namespace solidspec::cli
