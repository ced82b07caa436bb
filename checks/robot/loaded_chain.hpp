#pragma once

#include "checks/robot/operations.hpp"
#include "model/robot/select_chain.hpp"

namespace solidspec::checks {

struct LoadedChain : robot::SelectedChain {
  std::vector<std::string> joint_names;  ///< Of the whole robot.
  std::vector<vdm::Fact> facts;          ///< The ends of the chain, and the tolerances.
  std::vector<std::string> notes;        ///< The reader's, with the file's name.
};

/// Throws InputError, with the file's name.
LoadedChain load_chain(const ChainRequest& request);

}  // namespace solidspec::checks
