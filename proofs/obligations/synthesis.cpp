#include "solidspec/proofs/engine/stating.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"
#include "solidspec/spec/synthesis/theorems.hpp"

namespace solidspec::proofs {

Obligations synthesis_obligations() {
  using namespace synthesis;
  using Any = KeysAndLock<List<Cut<Term>>, Cut<Term>>;
  const KeysAndLock<std::vector<Cut<Rational>>, Cut<Rational>> keys{{{1, 1, 2}}, {{0, 1, 2}}, {1, 1, 2}};
  return {state_over<Any>(induced_array_opens(), keys), state_over<Any>(induced_array_is_least(), keys),
          state(are_animations(), Times<Rational>{1, 2, 3}), state(punch_as_printed(), Disks<Rational>{2, 1, 0}),
          state(punch(), Disks<Rational>{2, 1, 0})};
}

}  // namespace solidspec::proofs
