#include "proofs/product/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"
#include "spec/product/laws.hpp"

namespace solidspec::proofs {

Obligations product_obligations() {
  Obligations all;
  for (const product::Identity& identity : product::identities())
    all.push_back(state(identity, product::Depths<Rational>{-1, -1, 1, 0, 0, 0, 0}));
  return all;
}

}  // namespace solidspec::proofs
