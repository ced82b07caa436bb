#pragma once

#include "solidspec/prover/obligation.hpp"
#include "solidspec/vdm/specification.hpp"

namespace solidspec::proofs {

/// Those of the initial state, of each routine, of every partial operator in them, and of a reification.
std::vector<Obligation> obligations_of(const vdm::Specification& specification);

}  // namespace solidspec::proofs
