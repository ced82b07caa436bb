#include "solidspec/prover/engine/syntax.hpp"

#include <algorithm>
#include <unordered_set>

namespace solidspec::proofs {
namespace {

z3::expr_vector vector_of(z3::context& context, const Expressions& all) {
  z3::expr_vector made(context);
  for (const z3::expr& each : all) made.push_back(each);
  return made;
}

}  // namespace

bool has_kind(const z3::expr& e, Z3_decl_kind kind) { return e.is_app() && e.decl().decl_kind() == kind; }

bool is_among(const z3::expr& e, const Expressions& all) {
  return std::ranges::any_of(all, [&](const z3::expr& each) { return z3::eq(e, each); });
}

void add_conjuncts(const z3::expr& formula, Expressions& all) {
  if (has_kind(formula, Z3_OP_AND)) {
    for (unsigned i = 0; i < formula.num_args(); ++i) add_conjuncts(formula.arg(i), all);
  } else if (!formula.is_true() && !is_among(formula, all)) {
    all.push_back(formula);
  }
}

Expressions conjuncts(const z3::expr& formula) {
  Expressions all;
  add_conjuncts(formula, all);
  return all;
}

z3::expr conjunction(z3::context& context, const Expressions& all) {
  if (all.empty()) return context.bool_val(true);
  return all.size() == 1 ? all[0] : z3::mk_and(vector_of(context, all));
}

void walk(const z3::expr& root, FunctionRef<bool(const z3::expr&)> visit) {
  std::unordered_set<unsigned> seen;
  Expressions waiting{root};
  while (!waiting.empty()) {
    const z3::expr e = waiting.back();
    waiting.pop_back();
    if (!seen.insert(e.id()).second || !visit(e)) continue;
    if (e.is_quantifier()) waiting.push_back(e.body());
    for (unsigned i = e.is_app() ? e.num_args() : 0; i > 0; --i) waiting.push_back(e.arg(i - 1));
  }
}

Expressions variables(const z3::expr& e) {
  Expressions found;
  walk(e, [&](const z3::expr& part) {
    if (has_kind(part, Z3_OP_UNINTERPRETED)) found.push_back(part);
    return true;
  });
  return found;
}

bool has_quantifier(const z3::expr& e) {
  bool has_one = false;
  walk(e, [&](const z3::expr& part) { return !(has_one = has_one || part.is_quantifier()); });
  return has_one;
}

bool is_real_arithmetic(const z3::expr& e) {
  bool is_real = true;
  walk(e, [&](const z3::expr& part) { return is_real = is_real && !part.is_quantifier() && !part.is_int(); });
  return is_real;
}

bool is_nonlinear(const z3::expr& term) {
  return has_kind(term, Z3_OP_DIV) || has_kind(term, Z3_OP_IDIV) || has_kind(term, Z3_OP_MOD) ||
         (has_kind(term, Z3_OP_MUL) && !term.arg(0).is_numeral() && !term.arg(1).is_numeral());
}

z3::expr replaced(z3::expr e, const Expressions& from, const Expressions& to) {
  return e.substitute(vector_of(e.ctx(), from), vector_of(e.ctx(), to));
}

}  // namespace solidspec::proofs
