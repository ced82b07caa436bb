#pragma once

#include "solidspec/prover/obligation.hpp"

namespace solidspec::proofs {

struct DomainObligations {
  std::string name;
  std::vector<Obligation> obligations;
};

struct ProveOptions {
  unsigned budget = ProverOptions().budget;
  std::optional<std::string> smt2_folder = {};
  /// Gives a verdict on each of the clauses, in their order.
  std::function<std::vector<vdm::Verdict>(const std::vector<vdm::Clause>&)> refute_by_campaign = {};
  std::function<void()> on_done = [] {};  ///< Called from any thread.
  std::optional<std::chrono::steady_clock::time_point> deadline = {};
  /// Sees each verdict of the solver with its queries, and may withdraw it. Called from any thread.
  std::function<void(vdm::Verdict&, const std::vector<Script>&)> review = {};
};

/// In parallel; one result for each domain. Throws std::runtime_error if a script cannot be written.
std::vector<vdm::Result> prove(const std::vector<DomainObligations>& domains, const ProveOptions& options);

}  // namespace solidspec::proofs
