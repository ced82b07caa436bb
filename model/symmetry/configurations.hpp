#pragma once

#include "model/symmetry/fits.hpp"

// The whole assembly: one fit for each part, and no two parts in collision (Liu and Popplestone, section 7).

namespace solidspec::symmetry {

constexpr std::uint64_t most_configurations = 1'000'000;

struct Configuration {
  std::uint64_t number = 0;  ///< From 1, as is the specification.
  std::uint64_t specification = 0;
  std::vector<const Fit*> fits = {};
  std::vector<assembly::Placement> placements = {};
};

struct Configurations {
  std::uint64_t count = 0;
  std::uint64_t specifications = 0;
  std::uint64_t undecided = 0;  ///< Choices of fits for which no witness was found, nor a refusal.
  bool are_all = true;
  std::vector<Configuration> kept = {};        ///< The first hundred, and the chosen one.
  std::optional<std::uint64_t> as_given = {};  ///< The one in which the parts already are.
  /// Of the choices that failed, one that placed the most parts, and why it failed.
  Configuration closest = {};
  vdm::Witness obstacle = {};
};

Configurations configurations_of(const std::vector<Fitting>& parts, std::uint64_t chosen);

}  // namespace solidspec::symmetry
