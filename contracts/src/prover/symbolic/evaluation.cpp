#include "solidspec/prover/symbolic/evaluation.hpp"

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

bool Evaluation::is_under_way() { return innermost != nullptr; }

void Evaluation::require_no_quantifier() const {
  if (depth_ > 0) throw Unmodelled("a clause divides or branches inside a quantifier over a list of any length");
}

Formula Evaluation::assuming(const Formula& guard, FunctionRef<Formula()> evaluate) {
  guards_.push_back(guard);
  Formula result = evaluate();
  guards_.pop_back();
  return result;
}

std::vector<Formula> Evaluation::all_guards() const {
  std::vector<Formula> guards = guards_;
  for (const Path& path : paths_) {
    for (const Decision& decision : std::span(path.decisions).first(path.replayed)) guards.push_back(decision.taken());
  }
  return guards;
}

void Evaluation::record_divisor(const Term& divisor) {
  require_no_quantifier();
  divisors_.push_back({all_guards(), divisor});
}

void Evaluation::require(const Formula& condition, std::string otherwise) {
  if (!condition.is(true)) requirements_.push_back({all_guards(), condition, std::move(otherwise)});
}

void Evaluation::guard_requirements(std::size_t first, const Formula& guard) {
  for (Requirement& each : std::span(requirements_).subspan(first)) each.guards.push_back(guard);
}

bool Evaluation::branch(const Formula& condition) {
  if (condition.expression() == nullptr) return condition.is(true);
  require_no_quantifier();
  if (paths_.empty()) throw Unmodelled("a symbolic clause branches where its paths are not followed");
  Path& path = paths_.back();
  for (const Decision& earlier : std::span(path.decisions).first(path.replayed)) {
    if (z3::eq(*earlier.condition.expression(), *condition.expression())) return earlier.answer;
  }
  if (path.replayed == path.decisions.size()) path.decisions.push_back({condition, true});
  if (!z3::eq(*path.decisions[path.replayed].condition.expression(), *condition.expression()))
    throw Unmodelled("a clause branches in another way each time that it runs");
  return path.decisions[path.replayed++].answer;
}

Formula Evaluation::on_every_path(FunctionRef<Formula()> evaluate) {
  constexpr std::size_t most_paths = 100'000;
  paths_.emplace_back();
  Formula on_some_path = false;
  std::vector<Formula> where_true;  // For each decision that is now false.
  for (std::size_t count = 0; count < most_paths; ++count) {
    Formula here = evaluate();
    auto& [decisions, replayed] = paths_.back();
    if (replayed < decisions.size()) throw Unmodelled("a clause branches in another way each time that it runs");
    if (!joins_as_a_tree_) {
      for (const Decision& decision : decisions) here = decision.taken() && here;
      on_some_path = on_some_path || here;
    }
    for (; !decisions.empty() && !decisions.back().answer; decisions.pop_back()) {
      if (!joins_as_a_tree_) continue;
      const z3::expr& condition = *decisions.back().condition.expression();
      const z3::expr yes = where_true.back().in(condition.ctx());
      if (!z3::eq(yes, here.in(condition.ctx()))) here = Formula(z3::ite(condition, yes, here.in(condition.ctx())));
      where_true.pop_back();
    }
    if (decisions.empty()) {
      paths_.pop_back();
      return joins_as_a_tree_ ? here : on_some_path;
    }
    if (joins_as_a_tree_) where_true.push_back(here);
    decisions.back().answer = false;
    replayed = 0;
  }
  throw Unmodelled("a clause has more than 100,000 paths");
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
  if (premise.is(false)) return true;
  const Formula then = premise.is(true) ? conclusion() : Evaluation::current().assuming(premise, conclusion);
  if (premise.is(true) || then.expression() == nullptr) return (!premise || then).as_truth();
  return Formula(z3::implies(*premise.expression(), *then.expression()));
}

Formula guarded_conjunction(const Formula& first, FunctionRef<Formula()> second) {
  if (first.is(false)) return false;
  return (first && (Evaluation::is_under_way() ? Evaluation::current().assuming(first, second) : second())).as_truth();
}

}  // namespace solidspec::proofs
