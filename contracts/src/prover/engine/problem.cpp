#include "solidspec/prover/engine/problem.hpp"

namespace solidspec::proofs {

Replay::Outcome outcome_of_exception() {
  try {
    throw;
  } catch (const std::domain_error&) {
    return Replay::Outcome::divides_by_zero;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (...) {
    return Replay::Outcome::throws;
  }
}

void attach(Problem& problem, std::unique_ptr<const Evaluator> evaluator, std::size_t premises, bool has_script) {
  const std::shared_ptr<const Evaluator> shared = std::move(evaluator);
  for (std::size_t i = 0; i < premises; ++i) problem.premises.emplace_back([=] { return shared->premise(i); });
  problem.conclusion = [=] { return shared->conclusion(); };
  if (has_script) problem.script = [=](Proof& proof) { shared->guide(proof); };
  problem.replay = [=](Valuation value_of) { return shared->replay(value_of); };
}

}  // namespace solidspec::proofs
