#pragma once

#include <concepts>
#include <type_traits>

#include "solidspec/vdm/truth.hpp"

// A clause yields a bool or a Truth over concrete numbers, and a formula over a prover's terms. Whatever is written
// with the connectives here works for both. proofs::Formula shows what a formula type needs.

namespace solidspec::vdm {

template <class T>
concept Decided = std::same_as<T, bool> || std::derived_from<T, Truth>;

/// A symbolic value that stands for a `T::Plain`: see syntax/expr.hpp.
template <class T>
concept Traced = requires(const T& value) {
  typename T::Plain;
  value.node();
};

template <class T>
struct LogicOf : std::conditional<Decided<T>, Truth, T> {};

/// The type that can hold any combination of values of type T.
template <class T>
using Logic = typename LogicOf<T>::type;

template <Decided A, Decided B>
Truth operator&&(const A& a, const B& b) {
  Truth both(a);
  return both &= b;
}

template <Decided A, Decided B>
Truth operator||(const A& a, const B& b) {
  if (static_cast<bool>(a)) return true;
  if (static_cast<bool>(b)) return true;
  return Truth(b).witnesses().empty() ? Truth(a) : Truth(b);
}

/// Exclusive or.
template <class A, class B>
auto exactly_one(const A& a, const B& b) {
  return (!a && !!b) || (!!a && !b);
}

template <class A, class B>
auto iff(const A& a, const B& b) {
  return (!a && !b) || (!!a && !!b);
}

/// For code that must branch on a condition. A prover runs it once for each answer.
template <class Condition>
bool decide(const Condition& condition) {
  if constexpr (Decided<Condition>) {
    return static_cast<bool>(condition);
  } else {
    return branch(condition);
  }
}

/// What `evaluate` gives. A prover follows its branches apart from those of the rest of the clause.
template <class Evaluate>
auto on_every_path(const Evaluate& evaluate) {
  if constexpr (Decided<std::invoke_result_t<Evaluate>>) {
    return evaluate();
  } else {
    return std::invoke_result_t<Evaluate>::on_every_path(evaluate);
  }
}

/// `conclusion` is a callable, so that over concrete values it may rely on the premise.
template <class Premise, std::invocable Conclusion>
auto implies(const Premise& premise, const Conclusion& conclusion) {
  if constexpr (Decided<Premise>) {
    using Value = Logic<std::invoke_result_t<Conclusion>>;
    if (premise) return Value(conclusion());
    if constexpr (Decided<Value>) {
      return Truth::vacuous();
    } else {
      return Value(true);
    }
  } else {
    return implication(premise, conclusion);
  }
}

/// A conjunction whose second half, a callable, may rely on the first.
template <class First, std::invocable Second>
auto and_then(const First& first, const Second& second) {
  using Value = decltype(first && second());
  if constexpr (!Decided<First>) {
    return guarded_conjunction(first, second);
  } else if constexpr (Decided<Value>) {
    return first ? Value(first && second()) : Value(first);
  } else {
    return first ? Value(first && second()) : Value(false);
  }
}

/// `condition`, counted as one fault with the witness that `describe` makes. A formula passes through unchanged.
template <class Condition, class Describe>
Logic<Condition> or_else(const Condition& condition, const Describe& describe) {
  if constexpr (Decided<Condition>) {
    Truth truth;
    if (!condition) truth.add_fault(describe);
    return truth;
  } else {
    return condition;
  }
}

}  // namespace solidspec::vdm
