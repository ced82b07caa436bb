#include "proofs/product/equivalence.hpp"

#include <map>

#include <z3++.h>

#include "solidspec/support/headroom.hpp"
#include "spec/product/algebra.hpp"
#include "spec/product/meaning.hpp"

namespace solidspec::proofs {
namespace {

/// A constant needs no context.
struct Proposition {
  explicit Proposition(bool value) : constant(value) {}
  explicit Proposition(const z3::expr& value) : formula(value) {}

  z3::expr in(z3::context& context) const { return formula.value_or(context.bool_val(constant)); }

  Proposition operator!() const { return formula ? Proposition(!*formula) : Proposition(!constant); }
  Proposition operator&&(const Proposition& other) const {
    if (formula && other.formula) return Proposition(*formula && *other.formula);
    if (!formula) return constant ? other : *this;
    return other.constant ? *this : other;
  }
  Proposition operator||(const Proposition& other) const {
    return formula && other.formula ? Proposition(*formula || *other.formula) : !(!*this && !other);
  }

  std::optional<z3::expr> formula;
  bool constant = false;
};

}  // namespace

vdm::Verdict judge_same_set(const product::Expression& given, const product::Expression& result) {
  constexpr unsigned budget = 100'000'000;
  vdm::Verdict verdict = vdm::verdict(product::algebra_clauses().same_set, false);
  const product::Expression::List before = parts_of(given);
  const product::Expression::List after = parts_of(result);
  if (before.size() != after.size()) {
    verdict.witnesses = {{"the numbers of parts differ"}};
    return verdict;
  }
  const Headroom headroom;
  z3::context context;
  std::map<std::string, int> numbers;
  const auto contains = [&](const std::string& atom) {
    return context.constant(context.int_symbol(numbers.emplace(atom, numbers.size()).first->second),
                            context.bool_sort());
  };
  z3::expr_vector differences(context);
  for (std::size_t i = 0; i < before.size(); ++i) {
    differences.push_back(product::meaning<Proposition>(before[i], contains).in(context) !=
                          product::meaning<Proposition>(after[i], contains).in(context));
  }
  z3::solver solver(context, z3::solver::simple());
  solver.set("ctrl_c", false);
  solver.set("rlimit", budget);
  solver.add(z3::mk_or(differences));
  const z3::check_result answer = solver.check();
  if (answer == z3::unsat) return vdm::verdict(verdict.clause, true);
  if (answer == z3::unknown) return vdm::undecided(verdict.clause, {{"the solver's steps ran out"}});
  const z3::model model = solver.get_model();
  std::vector<std::string> inside;
  for (const auto& [atom, number] : numbers) {
    if (model.eval(contains(atom), true).is_true()) inside.push_back(atom);
  }
  verdict.witnesses = {product::differing_at(inside)};
  return verdict;
}

}  // namespace solidspec::proofs
