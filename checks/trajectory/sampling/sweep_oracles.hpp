#pragma once

#include "checks/trajectory/sampling/sampled_pair.hpp"
#include "solidspec/vdm/clause_on.hpp"

namespace solidspec::sampling {

/// The share by which the suite lets a lower bound on clearance fall short.
constexpr double clearance_accuracy = 0.05;

/// A case with its samples.
class SampledCase {
 public:
  /// The case must outlive it.
  explicit SampledCase(const SweepCase& given);
  SampledCase(const SampledCase&) = delete;
  SampledCase& operator=(const SampledCase&) = delete;

  std::vector<Specimen> specimens;
  Kinematics kinematics;
  std::vector<SampledPair> pairs;
};

/// What a campaign asks of `collision::sweep` and `collision::least_clearance`.
struct SweepOracles {
  using OnSweep = vdm::ClauseOn<SampledCase, collision::Sweep>;
  using OnClearance = vdm::ClauseOn<SampledCase, std::optional<collision::Clearance>>;

  OnSweep misses_nothing;
  OnSweep faults_are_real;
  OnSweep decides;
  OnClearance clearance_is_a_bound;
  OnClearance clearance_is_reached;
};

const SweepOracles& sweep_oracles();

}  // namespace solidspec::sampling
