#pragma once

#include "solidspec/checks/mating/configurations.hpp"

namespace solidspec::checks {

struct MatingRequest {
  std::vector<std::string> paths;
  std::vector<std::string> parts = {};  ///< Which to take, with the base last. By default all, in order.
  std::optional<double> tolerance = {};
  std::uint64_t chosen = 1;
  std::optional<std::string> output = {};
  bool draws = false;
};

/// Every way in which the parts of a scene fit its last one.
struct Mating {
  /// Throws InputError.
  Mating(const Scene& scene, std::uint64_t chosen);
  Mating(const Mating&) = delete;
  Mating& operator=(const Mating&) = delete;

  /// mate.fits, mate.all-decided, and the contracts of all the fits.
  std::vector<vdm::Verdict> verdicts() const;

  std::vector<std::string> notes;
  std::vector<Studied> studied;
  std::vector<Fitting> fittings;
  Configurations configurations;
};

bool has_a_fit(const Fitting& part);
/// The match with the least collision. There must be one.
const Fit& closest_of(const Fitting& part);

/// Bad input is a result with an error.
vdm::Result run_mate(const MatingRequest& request);

}  // namespace solidspec::checks
