#pragma once

#include "geometry/quaternion.hpp"
#include "solidspec/prover/engine/proof.hpp"

namespace solidspec::proofs {

struct Replacement {
  Rewrite rewrite;
  Term factor;
};

/// From the known fact that a is the same transformation as b: a in terms of b and one factor.
Replacement replacing(Proof& proof, const Transformation<Term>& a, const Transformation<Term>& b);

}  // namespace solidspec::proofs
