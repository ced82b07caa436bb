#pragma once

#include "model/symmetry/as_given.hpp"
#include "model/symmetry/configurations.hpp"
#include "model/symmetry/withdrawal.hpp"

namespace solidspec::symmetry {

/// Every way in which the parts of a scene fit its last one.
struct Mating {
  /// Throws InputError.
  Mating(const assembly::Scene& scene, std::uint64_t chosen, double play = 0);
  Mating(const Mating&) = delete;
  Mating& operator=(const Mating&) = delete;

  std::vector<std::string> notes;
  std::vector<PreparedPart> prepared;
  AsGiven given;
  std::vector<Fitting> fittings;
  Configurations configurations;
  std::optional<std::string> overlooked;  ///< Why there may be a configuration, though none was found.
};

/// Of each part in each configuration that was kept, in order.
std::vector<Withdrawal> withdrawals_of(const Mating& mating, std::uint64_t chosen);

bool has_a_fit(const Fitting& part);
/// The match with the least collision. There must be one.
const Fit& closest_of(const Fitting& part);

}  // namespace solidspec::symmetry
