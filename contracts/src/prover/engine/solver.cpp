#include "solidspec/prover/engine/solver.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/prover/obligation.hpp"

namespace solidspec::proofs {
namespace {

std::string_view logic_of(const Query& query) {
  bool is_linear = true;
  for (const z3::expr& assertion : query.assertions) {
    walk(assertion, [&](const z3::expr& part) { return is_linear = is_linear && !is_nonlinear(part); });
  }
  const auto has_function = [](const z3::expr& e) {
    return std::ranges::any_of(variables(e), [](const z3::expr& each) { return each.num_args() > 0; });
  };
  if (!query.is_cleared && (!std::ranges::all_of(query.assertions, is_real_arithmetic) ||
                            std::ranges::any_of(query.assertions, has_function)))
    return "ALL";
  if (!std::ranges::all_of(query.assertions, is_real_arithmetic)) return is_linear ? "AUFLIRA" : "AUFNIRA";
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

Query Query::as_given(Expressions formulas) {
  Query query{Expressions()};
  query.assertions = std::move(formulas);
  query.is_cleared = false;
  return query;
}

std::uint64_t Solver::rounded_effort() const {
  std::uint64_t unit = 1;
  while (effort_ > 10 * unit) unit *= 10;
  return (effort_ + unit - 1) / unit * unit;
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
  std::chrono::milliseconds patience = std::chrono::minutes(2);
  const auto require_time = [&] {
    if (!deadline_) return;
    patience =
        std::min(patience, std::chrono::ceil<std::chrono::milliseconds>(*deadline_ - std::chrono::steady_clock::now()));
    if (patience.count() <= 0) throw OutOfTime();
  };
  require_time();
  solver.set("timeout", static_cast<unsigned>(patience.count()));
  solver.set("ctrl_c", false);  // Z3 would take the signal for itself, and give up this one query.
  for (const z3::expr& assertion : query.assertions) solver.add(assertion);
  const z3::check_result result = solver.check();
  if (result == z3::unknown) require_time();
  const z3::stats statistics = solver.statistics();
  for (unsigned i = 0; i < statistics.size(); ++i) {
    if (statistics.key(i) == "rlimit count" && statistics.is_uint(i)) effort_ = statistics.uint_value(i);
  }
  return {result, result == z3::sat ? std::optional(solver.get_model()) : std::nullopt};
}

}  // namespace solidspec::proofs
