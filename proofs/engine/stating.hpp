#pragma once

#include "solidspec/proofs/engine/problem.hpp"
#include "solidspec/proofs/obligation.hpp"

// From a theorem of spec/ to an obligation.

namespace solidspec::proofs {

/// The same type with Terms for Rationals.
template <class Exact>
struct WithTerms {
  using Type = Exact;
};

template <class Exact>
using Symbolic = typename WithTerms<Exact>::Type;

template <>
struct WithTerms<Rational> {
  using Type = Term;
};

template <>
struct WithTerms<Vector<Rational>> {
  using Type = Vector<Term>;
};

template <template <class...> class Template, class... Parts>
struct WithTerms<Template<Parts...>> {
  using Type = Template<Symbolic<Parts>...>;
};

template <class X>
using Steps = std::function<void(Proof&, const X&)>;

/// The example fixes the lengths of vectors, and is the first instance tried: for the premises, and as a counterexample
/// or witness. `X` is the symbolic type, which may have a `List` where the example has a vector.
template <class X, class Exact>
Obligation state_over(const auto& theorem, const Exact& example, const Steps<X>& script = {}) {
  Obligation obligation{theorem.clause};
  for (const vdm::Clause& premise : theorem.premises.clauses()) obligation.premises.push_back(premise.statement);
  obligation.problems.emplace_back([=](z3::context& context) { return pose<X>(context, theorem, example, script); });
  return obligation;
}

template <class Exact>
Obligation state(const auto& theorem, const Exact& example, const Steps<Symbolic<Exact>>& script = {}) {
  return state_over<Symbolic<Exact>>(theorem, example, script);
}

inline Obligation of_kind(Kind kind, Obligation obligation) {
  obligation.kind = kind;
  return obligation;
}

inline Obligation resting_on(std::vector<std::string> ids, Obligation obligation) {
  obligation.uses = std::move(ids);
  return obligation;
}

}  // namespace solidspec::proofs
