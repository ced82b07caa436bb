#include "solidspec/proofs/prover.hpp"

namespace solidspec::proofs {

z3::check_result Prover::satisfy(const Formula& formula) {
  constexpr unsigned most_steps = 20'000'000;
  z3::solver solver(context_, "QF_NRA");
  solver.set("rlimit", most_steps);
  solver.add(formula.in(context_));
  const z3::check_result answer = solver.check();
  model_ = answer == z3::sat ? std::optional(solver.get_model()) : std::nullopt;
  return answer;
}

ProofStatus Prover::prove(const Formula& premises, const Formula& conclusion) {
  const z3::check_result possible = satisfy(premises);
  if (possible != z3::sat) return possible == z3::unsat ? ProofStatus::vacuous : ProofStatus::unknown;
  const z3::check_result broken = satisfy(premises && !conclusion);
  if (broken == z3::unknown) return ProofStatus::unknown;
  return broken == z3::unsat ? ProofStatus::proved : ProofStatus::refuted;
}

std::optional<Rational> Prover::counterexample(const Term& term) {
  std::string digits;
  if (!model_ || !model_->eval(term.in(context_), true).is_numeral(digits)) return std::nullopt;
  return Rational::parse(digits);
}

}  // namespace solidspec::proofs
