#include "solidspec/prover/engine/goals.hpp"

#include <algorithm>
#include <random>

namespace solidspec::proofs {
namespace {

/// A cheap way to see that a claim is no identity.
bool holds_at_a_sample(const z3::expr& claim) {
  std::minstd_rand random(1);  // NOLINT(*-random-generator-seed)
  const Expressions unknowns = variables(claim);
  Expressions values;
  values.reserve(unknowns.size());
  while (values.size() < unknowns.size())
    values.push_back(claim.ctx().real_val(static_cast<int>(random() % 2001) - 1000));
  return replaced(claim, unknowns, values).simplify().is_true();
}

Expressions about_the_same_variables(const Expressions& facts, const z3::expr& claim) {
  const Expressions own = variables(claim);
  Expressions kept;
  std::ranges::copy_if(facts, std::back_inserter(kept), [&](const z3::expr& fact) {
    return std::ranges::all_of(variables(fact), [&](const z3::expr& each) { return is_among(each, own); });
  });
  return kept;
}

/// The shortest of the facts that mention every variable of the claim; none if there is no such fact.
Expressions plainest_about(const Expressions& facts, const z3::expr& claim) {
  const Expressions own = variables(claim);
  Expressions best;
  std::size_t least = SIZE_MAX;
  for (const z3::expr& fact : facts) {
    std::size_t size = 0;
    walk(fact, [&](const z3::expr& /*part*/) { return ++size > 0; });
    const Expressions its = variables(fact);
    if (size >= least || !std::ranges::all_of(own, [&](const z3::expr& each) { return is_among(each, its); })) continue;
    least = size;
    best = {fact};
  }
  return best;
}

}  // namespace

Expressions fresh_names(const Expressions& terms) {
  Expressions names;
  names.reserve(terms.size());
  for (const z3::expr& term : terms)
    names.emplace_back(term.ctx(), Z3_mk_fresh_const(term.ctx(), "term", term.get_sort()));
  return names;
}

bool Goals::attempt(const std::string& purpose, Expressions facts, const z3::expr& claim) {
  facts.push_back(!claim);
  Query query(facts);
  if (solver_.ask(query).result != z3::unsat) return false;
  proved_.push_back({purpose, std::move(query)});
  return true;
}

bool Goals::attempt_as_linear(const std::string& purpose, const Expressions& facts, const z3::expr& claim) {
  const z3::expr all = conjunction(claim.ctx(), facts);
  Expressions products;
  walk(all && claim, [&](const z3::expr& e) {
    if (is_nonlinear(e)) products.push_back(e);
    return !is_nonlinear(e);
  });
  const Expressions names = fresh_names(products);
  return attempt(purpose, conjuncts(replaced(all, products, names)), replaced(claim, products, names));
}

bool Goals::establish(const std::string& purpose, const Expressions& facts, const z3::expr& claim) {
  Expressions open = conjuncts(claim);
  std::erase_if(open, [&](const z3::expr& each) { return is_among(each, facts); });
  if (open.empty()) return true;
  const z3::expr rest = conjunction(claim.ctx(), open);
  if (has_kind(rest, Z3_OP_IMPLIES)) {
    Expressions more = facts;
    add_conjuncts(rest.arg(0), more);
    return establish(purpose, more, rest.arg(1));
  }
  const auto one_by_one = [&] {
    return std::ranges::all_of(open, [&](const z3::expr& each) { return establish(purpose, facts, each); });
  };
  if (!is_real_arithmetic(conjunction(claim.ctx(), facts) && rest))
    return open.size() > 1 ? one_by_one() : attempt(purpose, facts, rest);

  const bool is_equations = std::ranges::all_of(open, [](const z3::expr& each) { return has_kind(each, Z3_OP_EQ); });
  if (is_equations && holds_at_a_sample(rest) && attempt(purpose, {}, rest)) return true;
  if (attempt_as_linear(purpose, facts, rest)) return true;
  if (open.size() > 1) return one_by_one();
  for (const Expressions& some : {about_the_same_variables(facts, rest), plainest_about(facts, rest)}) {
    if (some.size() < facts.size() && attempt(purpose, some, rest)) return true;
  }
  return attempt(purpose, facts, rest);
}

}  // namespace solidspec::proofs
