#include "spec/synthesis/theorems.hpp"

#include "proofs/synthesis/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"

namespace solidspec::proofs {
namespace {

/// A moved edge's agreement with its old self is a weighted sum of two positive numbers.
void edges_keep_their_way(Proof& proof, const synthesis::TwoEdges<Term>& x) {
  const Term facing = x.agreement(x.a, x.b);
  const Formula is_within = x.share >= 0 && x.share <= 1;
  for (const auto& [own, other] : {std::pair(x.a, x.b), std::pair(x.b, x.a)}) {
    const Term length = x.agreement(own, own);
    const Term kept = x.agreement(x.moved(own, other, x.share), own);
    const Rewrite directions{{}, {}, {own.x2 - own.x1, own.y2 - own.y1}};
    const Formula has_length = proof.have(length > 0, {facing < 0}, {directions});
    const Formula is_a_sum = proof.have(kept * 2 == (2 - x.share) * length - x.share * facing);
    proof.have(kept > 0, {has_length, is_a_sum, facing < 0, is_within}, {naming(kept, length, facing)});
  }
  proof.conclude({});
}

}  // namespace

Obligations synthesis_obligations() {
  using namespace synthesis;
  using Cuts = std::vector<Cut<Rational>>;
  using Any = KeysAndLock<List<Cut<Term>>, Cut<Term>>;
  const KeysAndLock<Cuts, Cut<Rational>> keys{{{1, 1, 2}}, {{0, 1, 2}}, {1, 1, 2}};
  const Outsider<Cuts, Rational> outsider{keys.keys, keys.lock, {{2, 1, 1}}, 2};
  const Moments<Rational> moments{1, 2, 3, 1};
  const TwoEdges<Rational> bonded{{0, 1, 0, 0}, {0, 0, 0, 1}, 1, 1, 1};
  const Disks<Rational> disks{0, 0, 2, 0, 0, 1, 0, 0};
  return {state_over<Any>(induced_array_opens(), keys),
          state_over<Any>(induced_array_is_least(), keys),
          state_over<Outsider<List<Cut<Term>>, Term>>(induced_array_suffices(), outsider),
          state(are_animations(), Times<Rational>{1, 2, 3, 4}),
          state(animations_are_steady(), moments),
          state(snap_speeds_up(), moments),
          state(bonding_is_animated(), bonded, edges_keep_their_way),
          state(bonded_edges_share_a_line(), bonded),
          state(punch_as_printed(), disks),
          state(punch(), disks)};
}

}  // namespace solidspec::proofs
