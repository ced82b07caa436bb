#include "solidspec/proofs/engine/solver.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/proofs/obligation.hpp"

namespace solidspec::proofs {
namespace {

std::string_view logic_of(const Query& query) {
  if (!std::ranges::all_of(query.assertions, is_real_arithmetic)) return "AUFLIRA";
  bool is_linear = true;
  for (const z3::expr& assertion : query.assertions) {
    walk(assertion, [&](const z3::expr& part) { return is_linear = is_linear && !is_nonlinear(part); });
  }
  return is_linear ? "QF_LRA" : "QF_NRA";
}

/// Z3's own strategy for the reals starts with this, but then goes by the clock.
z3::solver real_solver(z3::context& context) {
  z3::params parameters(context);
  parameters.set("inline_vars", true);
  return z3::with(z3::tactic(context, "qfnra-nlsat"), parameters).mk_solver();
}

}  // namespace

std::string solver_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &build, &revision);
  return fmt::format("Z3 {}.{}.{}", major, minor, build);
}

Query::Query(const Expressions& formulas) {
  for (const z3::expr& formula : formulas) assertions.push_back(without_division(formula));
}

std::string Query::as_smt2(const std::string& comment) const {
  const std::vector<Z3_ast> first(assertions.begin(), assertions.end() - 1);
  const z3::expr& last = assertions.back();
  return Z3_benchmark_to_smtlib_string(last.ctx(), comment.c_str(), logic_of(*this).data(), "unknown", "",
                                       static_cast<unsigned>(first.size()), first.data(), last);
}

Solver::Answer Solver::ask(const Query& query) {
  z3::solver solver = logic_of(query) == "QF_NRA" ? real_solver(context_) : z3::solver(context_, z3::solver::simple());
  solver.set("rlimit", budget_);
  // Some single steps on polynomials can take hours. No query that is answered comes near this.
  constexpr unsigned patience_in_milliseconds = 120'000;
  solver.set("timeout", patience_in_milliseconds);
  for (const z3::expr& assertion : query.assertions) solver.add(assertion);
  const z3::check_result result = solver.check();
  const z3::stats statistics = solver.statistics();
  for (unsigned i = 0; i < statistics.size(); ++i) {
    if (statistics.key(i) == "rlimit count" && statistics.is_uint(i)) effort_ = statistics.uint_value(i);
  }
  return {result, result == z3::sat ? std::optional(solver.get_model()) : std::nullopt};
}

}  // namespace solidspec::proofs
