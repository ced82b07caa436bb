#pragma once

#include "model/symmetry/mating.hpp"

namespace solidspec::checks {

struct MatingRequest {
  std::vector<std::string> paths;
  std::vector<std::string> parts = {};  ///< Which to take, with the base last. By default all, in order.
  std::optional<double> tolerance = {};
  double play = 0;
  std::uint64_t chosen = 1;
  std::optional<std::string> output = {};
  bool draws = false;
};

/// mate.fits, mate.all-decided, and the contracts of all the fits.
std::vector<vdm::Verdict> judge_mating(const symmetry::Mating& mating);

/// Adds the compounds, the matches and the configurations to the facts, with notes on what a user must not miss.
/// Returns whether a listed fit has an overlap of more than `negligible`.
bool list_mating(const symmetry::Mating& mating, std::uint64_t chosen, double negligible, vdm::Result& result);

/// Bad input is a result with an error.
vdm::Result run_mate(const MatingRequest& request);

}  // namespace solidspec::checks
