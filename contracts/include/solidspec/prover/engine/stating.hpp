#pragma once

#include "solidspec/prover/engine/problem.hpp"
#include "solidspec/prover/obligation.hpp"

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

/// The theorem of the obligation's first problem, on a variable of this type.
std::function<void(syntax::ModuleText&)> describer_of(const Obligation& obligation, const syntax::Type& (*type)());

/// The example is the first instance tried: for the premises, and as a counterexample or witness. Whatever in it is no
/// Rational keeps its value, as vectors keep their lengths, and the proof is then bounded. `X` is the symbolic type,
/// which may have a `List` where the example has a vector.
template <class X, class Exact>
Obligation state_over(const auto& theorem, const Exact& example, const Steps<X>& script = {}) {
  Obligation obligation{theorem.clause};
  for (const vdm::Clause& premise : theorem.premises.clauses()) obligation.premises.push_back(premise.statement);
  obligation.problems.emplace_back([=](z3::context& context) { return pose<X>(context, theorem, example, script); });
  if constexpr (Describable<X>) obligation.describe = describer_of(obligation, syntax::type_of<X>);
  return obligation;
}

template <class Exact>
Obligation state(const auto& theorem, const Exact& example, const Steps<Symbolic<Exact>>& script = {}) {
  return state_over<Symbolic<Exact>>(theorem, example, script);
}

inline Obligation of_kind(Kind kind, Obligation obligation) {
  obligation.kind = kind;
  // These are about the reference model.
  if (kind == Kind::satisfiability || kind == Kind::definedness) obligation.describe = nullptr;
  return obligation;
}

inline Obligation resting_on(std::vector<std::string> ids, Obligation obligation) {
  obligation.uses = std::move(ids);
  return obligation;
}

}  // namespace solidspec::proofs
