#pragma once

#include "solidspec/prover/prove.hpp"

namespace solidspec::proofs {

/// Adds an obligation without problems for each clause that is known to be false and has none: a campaign must refute
/// it.
std::vector<Obligation> with_refutations(std::vector<Obligation> obligations, const std::vector<vdm::Clause>& clauses);

/// Those whose id starts with one of the prefixes, or that cite one as a source key, and what they rest on.
std::vector<DomainObligations> selected(std::vector<DomainObligations> domains,
                                        const std::vector<std::string>& prefixes);

/// What these proofs take for granted, in sentences for a reviewer.
std::vector<std::string> trusted_beyond_the_prover();

using Obligations = std::vector<Obligation>;

inline Obligations joined(std::initializer_list<Obligations> parts) {
  Obligations all;
  for (const Obligations& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace solidspec::proofs
