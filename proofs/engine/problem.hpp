#pragma once

#include <functional>
#include <memory>

#include "solidspec/proofs/engine/proof.hpp"
#include "solidspec/spec/vdm/theorem.hpp"

namespace solidspec::proofs {

/// What the executable theorem makes of an instance, in exact arithmetic.
struct Replay {
  enum class Outcome : std::uint8_t { outside_premises, holds, fails, divides_by_zero };

  Outcome outcome;
  NamedValues values;
};

/// A theorem on symbolic values, with its types erased.
struct Problem {
  Formula domain = true;
  std::vector<std::function<Formula()>> premises;
  std::function<Formula()> conclusion;
  std::function<void(Proof&)> script;
  Formula example = true;  ///< Gives every variable a value: the first instance to try.
  /// None if the model's values are not all rational.
  std::function<std::optional<Replay>(const z3::model&)> replay;
};

template <class Exact>
Replay replayed(const auto& theorem, const Exact& instance) {
  Replay replay{Replay::Outcome::outside_premises, {}};
  list_values("", instance, replay.values);
  try {
    if (theorem.applies_to(instance))
      replay.outcome = theorem.conclusion(instance) ? Replay::Outcome::holds : Replay::Outcome::fails;
  } catch (const std::domain_error&) {
    replay.outcome = Replay::Outcome::divides_by_zero;
  }
  return replay;
}

/// The theorem's own predicates are evaluated over `Symbolic`, which is the example's type with Terms for numbers.
template <class Symbolic, class Exact>
Problem pose(z3::context& context, const auto& theorem, const Exact& example,
             const std::function<void(Proof&, const Symbolic&)>& script) {
  const auto x = std::make_shared<Symbolic>();
  Problem problem;
  problem.domain = declare(context, "", *x, example);
  theorem.premises.for_each([&](const auto& premise) {
    problem.premises.emplace_back([x, holds = premise.holds] { return Formula(holds(std::as_const(*x))); });
  });
  problem.conclusion = [x, holds = theorem.conclusion] { return Formula(holds(std::as_const(*x))); };
  if (script) problem.script = [x, script](Proof& proof) { script(proof, *x); };
  problem.example = takes_values(*x, example);
  problem.replay = [x, theorem, example](const z3::model& model) -> std::optional<Replay> {
    Exact instance = example;
    if (!read_values(model, *x, instance)) return std::nullopt;
    return replayed(theorem, instance);
  };
  return problem;
}

}  // namespace solidspec::proofs
