#include "solidspec/prover/engine/proof.hpp"

#include <algorithm>

namespace solidspec::proofs {
namespace {

/// A quotient may have been made under assumptions that no longer hold, so its divisor is owed again where it is used.
void record_divisors(const z3::expr& formula) {
  Evaluation& evaluation = Evaluation::current();
  walk(formula, [&](const z3::expr& e) {
    if (has_kind(e, Z3_OP_DIV)) evaluation.record_divisor(Term(e.arg(1)));
    if (!has_kind(e, Z3_OP_IMPLIES)) return true;
    record_divisors(e.arg(0));
    evaluation.assuming(Formula(e.arg(0)), [&]() -> Formula {
      record_divisors(e.arg(1));
      return true;
    });
    return false;
  });
}

}  // namespace

void Proof::require_known(const Formula& fact) const {
  for (const z3::expr& each : conjuncts(fact.in(context_))) {
    if (!is_among(each, known_)) throw UnprovedStep(fmt::format("step {} cites something that is not known", steps_));
  }
}

Expressions Proof::expressions(const Terms& terms) const {
  Expressions all;
  all.reserve(terms.size());
  for (const Term& term : terms) all.push_back(term.in(context_));
  return all;
}

Formula Proof::have(const Formula& claim, const Facts& from, const Rewrites& rewrites) {
  ++steps_;
  Formula cited = true;
  for (const Formula& fact : from) cited = cited && fact;
  require_known(cited);
  Expressions open = conjuncts(claim.in(context_));
  std::erase_if(open, [&](const z3::expr& each) { return is_among(each, known_); });
  const Expressions concluded = conjuncts(conclusion_.in(context_));
  for (const z3::expr& each : open) {
    if (!is_among(each, concluded)) record_divisors(each);
  }

  // Each rewrite is stated in the original terms, so it first goes through those before it.
  std::vector<std::pair<Expressions, Expressions>> done;
  const auto rewritten = [&](z3::expr e) {
    for (const auto& [before, after] : done) e = replaced(e, before, after);
    return e;
  };
  const auto all_rewritten = [&](const Terms& terms) {
    Expressions all = expressions(terms);
    std::ranges::transform(all, all.begin(), rewritten);
    return all;
  };
  for (const Rewrite& rewrite : rewrites) {
    for (std::size_t i = 0; i < rewrite.from.size(); ++i) require_known(rewrite.from[i] == rewrite.to.at(i));
    Expressions named = all_rewritten(rewrite.named);
    std::erase_if(named, [](const z3::expr& each) { return each.is_const(); });
    done.emplace_back(named, fresh_names(named));
    done.emplace_back(all_rewritten(rewrite.from), all_rewritten(rewrite.to));
  }
  if (!goals_.establish(fmt::format("step {}", steps_), conjuncts(rewritten(cited.in(context_))),
                        rewritten(conjunction(context_, open)))) {
    throw UnprovedStep(fmt::format("step {} was not proved", steps_));
  }
  add_conjuncts(claim.in(context_), known_);
  return claim;
}

Formula Proof::assuming(const Formula& assumption, FunctionRef<Formula()> prove) {
  record_divisors(assumption.in(context_));
  const Expressions before = known_;
  add_conjuncts(assumption.in(context_), known_);
  Formula implied = implication(assumption, [&] {
    Formula claim = prove();
    require_known(claim);
    return claim;
  });
  known_ = before;
  add_conjuncts(implied.in(context_), known_);
  return implied;
}

void Proof::conclude_from_all() { conclude({premises_and_claims()}); }

}  // namespace solidspec::proofs
