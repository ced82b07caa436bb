#pragma once

#include <functional>
#include <memory>

#include "solidspec/prover/engine/proof.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "solidspec/vdm/validity.hpp"

namespace solidspec::proofs {

/// What the executable theorem makes of an instance, in exact arithmetic.
struct Replay {
  enum class Outcome : std::uint8_t { outside_premises, holds, fails, divides_by_zero, throws };

  Outcome outcome;
  std::function<NamedValues()> values;
};

/// A theorem on symbolic values, with its types erased.
struct Problem {
  Declaration declaration;
  std::vector<std::function<Formula()>> premises;
  std::function<Formula()> conclusion;
  std::function<void(Proof&)> script;
  Formula example = true;  ///< Gives every variable a value: the first instance to try.
  /// None if the values are not all rational.
  std::function<std::optional<Replay>(Valuation)> replay;
};

/// The outcome for the exception that is being handled. std::bad_alloc is thrown on.
Replay::Outcome outcome_of_exception();

template <class Exact>
std::function<NamedValues()> lister_of(const Exact& instance) {
  return [instance] {
    NamedValues values;
    list_values("", instance, values);
    return values;
  };
}

template <class Exact>
Replay replayed(const auto& theorem, const Exact& instance) {
  Replay replay{Replay::Outcome::outside_premises, lister_of(instance)};
  try {
    if (theorem.applies_to(instance))
      replay.outcome = theorem.conclusion(instance) ? Replay::Outcome::holds : Replay::Outcome::fails;
  } catch (...) {
    replay.outcome = outcome_of_exception();
  }
  return replay;
}

/// A theorem with its variables. One such class compiles much faster than a std::function for each premise.
class Evaluator {
 public:
  virtual ~Evaluator() = default;
  virtual Formula premise(std::size_t place) const = 0;
  virtual Formula conclusion() const = 0;
  virtual void guide(Proof& proof) const = 0;
  virtual std::optional<Replay> replay(Valuation value_of) const = 0;
};

/// Gives the problem its functions, which share the evaluator.
void attach(Problem& problem, std::unique_ptr<const Evaluator> evaluator, std::size_t premises, bool has_script);

template <class Theorem, class Symbolic, class Exact>
class EvaluatorOf final : public Evaluator {
 public:
  using Script = std::function<void(Proof&, const Symbolic&)>;

  EvaluatorOf(const Theorem& theorem, const Symbolic& x, const Exact& example, const Script& script)
      : theorem_(theorem), x_(x), example_(example), script_(script) {}

  Formula premise(std::size_t place) const override {
    Formula found = true;
    std::size_t next = 0;
    theorem_.premises.for_each([&](const auto& each) {
      if (next++ == place) found = Formula(each.holds(x_));
    });
    return found;
  }

  Formula conclusion() const override { return Formula(theorem_.conclusion(x_)); }
  void guide(Proof& proof) const override { script_(proof, x_); }

  std::optional<Replay> replay(Valuation value_of) const override {
    Exact instance = example_;
    if (!read_values(value_of, x_, instance)) return std::nullopt;
    return replayed(theorem_, instance);
  }

 private:
  Theorem theorem_;
  Symbolic x_;
  Exact example_;
  Script script_;
};

/// The theorem's own predicates are evaluated over `Symbolic`, which is the example's type with Terms for numbers.
template <class Symbolic, class Exact, class Theorem>
Problem pose(z3::context& context, const Theorem& theorem, const Exact& example,
             const std::function<void(Proof&, const Symbolic&)>& script) {
  auto x = Symbolic();
  Problem problem;
  declare(context, "", x, example, problem.declaration);
  problem.declaration.loses_an_invariant = vdm::Invariants<Symbolic>::count() < vdm::Invariants<Exact>::count();
  problem.example = takes_values(x, example);
  attach(problem,
         std::unique_ptr<const Evaluator>(new EvaluatorOf<Theorem, Symbolic, Exact>(theorem, x, example, script)),
         theorem.premises.size(), static_cast<bool>(script));
  return problem;
}

}  // namespace solidspec::proofs
