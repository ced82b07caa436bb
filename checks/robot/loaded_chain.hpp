#pragma once

#include "solidspec/checks/robot/operations.hpp"
#include "solidspec/model/robot/select_chain.hpp"

namespace solidspec::checks {

struct LoadedChain : robot::SelectedChain {
  std::vector<std::string> joint_names;  ///< Of the whole robot.
  std::vector<vdm::Fact> facts;          ///< The ends of the chain, and the tolerances.
};

/// Throws InputError, with the file's name.
LoadedChain load_chain(const ChainRequest& request);

}  // namespace solidspec::checks
