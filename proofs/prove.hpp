#pragma once

#include "solidspec/proofs/obligation.hpp"

namespace solidspec::proofs {

struct DomainObligations {
  std::string name;
  std::vector<Obligation> obligations;
};

/// Every obligation, by domain. A clause of the catalogue that is known to be false, and that no solver is asked about,
/// has one without problems: a campaign must refute it.
std::vector<DomainObligations> all_obligations();

/// Those whose id starts with one of the prefixes, or that cite one as a source key, and what they rest on.
std::vector<DomainObligations> selected(std::vector<DomainObligations> domains,
                                        const std::vector<std::string>& prefixes);

struct ProveOptions {
  unsigned budget = ProverOptions().budget;
  std::optional<std::string> smt2_folder = {};
  /// Gives a verdict on each of the clauses, in their order.
  std::function<std::vector<vdm::Verdict>(const std::vector<vdm::Clause>&)> refute_by_campaign = {};
  std::function<void()> on_done = [] {};  ///< Called from any thread.
};

/// In parallel; one result for each domain. Throws std::runtime_error if a script cannot be written.
std::vector<vdm::Result> prove(const std::vector<DomainObligations>& domains, const ProveOptions& options);

}  // namespace solidspec::proofs
