#pragma once

#include <stdexcept>

#include "solidspec/prover/engine/goals.hpp"
#include "solidspec/prover/symbolic/instance.hpp"

namespace solidspec::proofs {

using Terms = std::vector<Term>;
using Facts = std::vector<Formula>;

/// Every number in the values, which are Terms, records or sequences.
Terms numbers_of(const auto&... values) {
  Terms all;
  const auto add = [&](const auto& self, const auto& value) -> void {
    if constexpr (std::derived_from<std::remove_cvref_t<decltype(value)>, Term>) {
      all.push_back(value);
    } else {
      for_each_part(value, value, [&](const auto& part, const auto&) { self(self, part); });
    }
  };
  (add(add, values), ...);
  return all;
}

/// Makes a goal easier without making it weaker: the terms `named` become new variables, and then others are
/// replaced by values known to equal them.
struct Rewrite {
  Terms from;
  Terms to;
  Terms named;
};
using Rewrites = std::vector<Rewrite>;

Rewrite naming(const auto&... values) { return {{}, {}, numbers_of(values...)}; }

inline Rewrites operator+(Rewrites first, const Rewrites& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class UnprovedStep : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Guides the solver where it cannot find a proof alone. A script cannot assert anything: it may only cite what is
/// known, and each thing that it claims becomes a goal. Every method throws UnprovedStep if that fails.
class Proof {
 public:
  Proof(z3::context& context, Goals& goals, Expressions premises, Formula conclusion)
      : context_(context), goals_(goals), known_(std::move(premises)), conclusion_(std::move(conclusion)) {}

  /// Proves the claim from the facts, each of which must be made of premises and earlier claims.
  Formula have(const Formula& claim, const Facts& from = {}, const Rewrites& rewrites = {});

  /// Proves that `unknown` equals `value`, so that it can be replaced. The terms `named` will become variables.
  template <class T>
  Rewrite solve(const T& unknown, const T& value, const Facts& from, const Rewrites& rewrites,
                const Terms& named = {}) {
    have(vdm::equal(unknown, value), from, rewrites);
    return {numbers_of(unknown), numbers_of(value), named};
  }

  /// `prove` may cite the assumption, and gives a claim that it has proved. Only the implication is known afterwards.
  Formula assuming(const Formula& assumption, FunctionRef<Formula()> prove);

  /// Proves what is not yet known of the conclusion.
  void conclude(const Facts& from, const Rewrites& rewrites = {}) { have(conclusion_, from, rewrites); }
  void conclude_from_all();

  const Formula& conclusion() const { return conclusion_; }
  Formula premises_and_claims() const { return Formula(conjunction(context_, known_)); }

 private:
  void require_known(const Formula& fact) const;
  Expressions expressions(const Terms& terms) const;

  z3::context& context_;
  Goals& goals_;
  Expressions known_;
  Formula conclusion_;
  std::size_t steps_ = 0;
};

}  // namespace solidspec::proofs
