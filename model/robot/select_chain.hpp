#pragma once

#include "spec/robot/structure.hpp"

namespace solidspec::robot {

struct SelectedChain {
  Chain chain;
  std::string base;
  std::string tip;
};

/// The base defaults to the root and the tip to the leaf below it, where there is only one. The way may lead up the
/// tree before it leads down. Only its joints and those that they mimic need be sound. Throws InputError.
SelectedChain select_chain(const Structure& structure, const std::optional<std::string>& base,
                           const std::optional<std::string>& tip);

}  // namespace solidspec::robot
