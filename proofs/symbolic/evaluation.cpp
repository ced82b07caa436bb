#include "solidspec/proofs/symbolic/evaluation.hpp"

#include <span>
#include <stdexcept>
#include <utility>

namespace solidspec::proofs {
namespace {

thread_local Evaluation* innermost = nullptr;

}  // namespace

Evaluation::Evaluation() : outer_(std::exchange(innermost, this)) {}
Evaluation::~Evaluation() { innermost = outer_; }

Evaluation& Evaluation::current() {
  if (innermost == nullptr) throw std::logic_error("a symbolic clause was evaluated outside a proof");
  return *innermost;
}

void Evaluation::require_no_quantifier() const {
  if (depth_ > 0) throw std::logic_error("a clause divides or branches inside a quantifier over a list of any length");
}

Formula Evaluation::assuming(const Formula& guard, FunctionRef<Formula()> evaluate) {
  guards_.push_back(guard);
  Formula result = evaluate();
  guards_.pop_back();
  return result;
}

void Evaluation::record_divisor(const Term& divisor) {
  require_no_quantifier();
  std::vector<Formula>& guards = divisors_.emplace_back(Divisor{guards_, divisor}).guards;
  for (const Path& path : paths_) {
    for (const Decision& decision : std::span(path.decisions).first(path.replayed)) guards.push_back(decision.taken());
  }
}

bool Evaluation::branch(const Formula& condition) {
  if (condition.expression() == nullptr) return condition.is(true);
  require_no_quantifier();
  if (paths_.empty()) throw std::logic_error("a symbolic clause branches where its paths are not followed");
  Path& path = paths_.back();
  for (const Decision& earlier : std::span(path.decisions).first(path.replayed)) {
    if (z3::eq(*earlier.condition.expression(), *condition.expression())) return earlier.answer;
  }
  if (path.replayed == path.decisions.size()) path.decisions.push_back({condition, true});
  return path.decisions[path.replayed++].answer;
}

Formula Evaluation::on_every_path(FunctionRef<Formula()> evaluate) {
  constexpr std::size_t most_paths = 100'000;
  paths_.emplace_back();
  Formula on_some_path = false;
  for (std::size_t count = 0; count < most_paths; ++count) {
    Formula here = evaluate();
    auto& [decisions, replayed] = paths_.back();
    for (const Decision& decision : decisions) here = decision.taken() && here;
    on_some_path = on_some_path || here;
    while (!decisions.empty() && !decisions.back().answer) decisions.pop_back();
    if (decisions.empty()) {
      paths_.pop_back();
      return on_some_path;
    }
    decisions.back().answer = false;
    replayed = 0;
  }
  throw std::length_error("a clause has more than 100,000 paths");
}

Formula Evaluation::quantified(FunctionRef<Formula(std::size_t)> evaluate) {
  Formula body = evaluate(depth_++);
  --depth_;
  return body;
}

Formula Formula::on_every_path(FunctionRef<Formula()> evaluate) {
  return Evaluation::current().on_every_path(evaluate);
}

bool branch(const Formula& condition) { return Evaluation::current().branch(condition); }

Formula implication(const Formula& premise, FunctionRef<Formula()> conclusion) {
  if (premise.expression() == nullptr) return premise.is(true) ? conclusion() : true;
  const Formula then = Evaluation::current().assuming(premise, conclusion);
  if (then.expression() == nullptr) return !premise || then;
  return Formula(z3::implies(*premise.expression(), *then.expression()));
}

}  // namespace solidspec::proofs
