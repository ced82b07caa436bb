#pragma once

#include "solidspec/prover/engine/proof.hpp"
#include "spec/solid/refinement.hpp"

namespace solidspec::proofs {

void in_two_planes(Proof& proof, const solid::Constellation<Term>& x);
void in_one_plane(Proof& proof, const solid::Constellation<Term>& x);

}  // namespace solidspec::proofs
