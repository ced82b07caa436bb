#include "spec/symmetry/lemmas.hpp"

#include "proofs/symmetry/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"

namespace solidspec::proofs {

Obligations compound_feature_obligations() {
  const symmetry::Whereabouts<Rational> in_first{1, 0, 1, 0};
  const symmetry::Whereabouts<Rational> in_second{0, 1, 0, 1};
  const symmetry::TwoFeatures<Rational> kept{in_first, in_first, in_second, in_first, 1, 1};
  return {state(symmetry::lemma_1(), kept), state(symmetry::lemma_2(), kept)};
}

}  // namespace solidspec::proofs
