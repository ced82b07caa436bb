#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include "solidspec/proofs/engine/problem.hpp"
#include "solidspec/proofs/obligation.hpp"

namespace solidspec::proofs {
namespace {

using vdm::Status;
using Outcome = Replay::Outcome;

std::string_view name(Kind kind) {
  constexpr std::array names{"theorem", "refinement", "existence", "consistency", "satisfiability", "definedness"};
  return names.at(static_cast<std::size_t>(kind));
}

struct Finding {
  std::optional<Status> status;  ///< None if a generated obligation turns out to say nothing.
  std::string method;
  NamedValues instance = {};
};

/// One problem, from its clauses to its status.
class Attempt {
 public:
  Attempt(const Obligation& obligation, Solver& solver, Problem problem)
      : obligation_(obligation),
        solver_(solver),
        context_(solver.context()),
        problem_(std::move(problem)),
        goals_(solver) {
    add_conjuncts(problem_.domain.in(context_), premises_);
    for (const auto& evaluate : problem_.premises) {
      const Formula premise = Formula::on_every_path(evaluate);
      evaluation_.assume(premise);
      add_conjuncts(premise.in(context_), premises_);
    }
    conclusion_ = Formula::on_every_path(problem_.conclusion);
    own_divisors_ = evaluation_.divisors().size();
  }

  Finding decide() {
    if (obligation_.kind == Kind::definedness && own_divisors_ == 0) return {std::nullopt, "nothing in it divides"};
    if (obligation_.kind != Kind::definedness && is_circular()) {
      if (obligation_.is_generated())
        return {std::nullopt, "the contract demands it outright, so there is nothing to prove"};
      return {Status::vacuous, "the conclusion is no more than the premises"};
    }
    const Instance example = search(premises(), Script::Role::premises);
    if (example.answer == z3::unsat) return {Status::vacuous, "the premises contradict each other"};
    if (!example.replay || example.replay->outcome == Outcome::outside_premises) {
      return {Status::unknown, "no rational instance of the premises was found"};
    }
    if (obligation_.kind == Kind::existence) return witnessed();
    std::string failure = "it is known to be false";
    if (example.replay->outcome == Outcome::holds && !obligation_.clause.is_known_false) {
      try {
        return proved();
      } catch (const UnprovedStep& step) {
        failure = step.what();
      }
    }
    return refuted(failure);
  }

  std::vector<Script> scripts(const Finding& finding) const {
    const std::string& id = obligation_.clause.id;
    std::vector<Script> all;
    for (const auto& [role, query] : instances_) {
      const char* const what = role == Script::Role::premises ? "the premises hold" : "the claim fails";
      all.push_back({role, query.as_smt2(fmt::format("{}: sat means that {} for these values", id, what))});
    }
    if (finding.status != Status::proved) return all;
    for (const Goal& goal : goals_.proved()) {
      const std::string comment = fmt::format(
          "{}, {}: unsat means that the last assertion's negation follows from the others", id, goal.purpose);
      all.push_back({Script::Role::goal, goal.query.as_smt2(comment)});
    }
    return all;
  }

  std::size_t goal_count() const { return goals_.proved().size(); }

 private:
  struct Instance {
    z3::check_result answer = z3::unknown;
    std::optional<z3::model> model = {};
    std::optional<Replay> replay = {};
    bool is_example = false;
  };

  z3::expr premises() const { return conjunction(context_, premises_); }

  bool is_circular() const {
    return std::ranges::all_of(conjuncts(conclusion_.in(context_)),
                               [&](const z3::expr& each) { return is_among(each, premises_); });
  }

  /// The example if it satisfies the formula, and otherwise whatever the solver finds.
  Instance search(const z3::expr& formula, std::optional<Script::Role> role) {
    Instance found;
    for (const bool is_example : {true, false}) {
      Query query(is_example ? Expressions{problem_.example.in(context_), formula} : Expressions{formula});
      const Solver::Answer answer = solver_.ask(query);
      found = {answer.result, answer.model, std::nullopt, is_example};
      if (!answer.model) continue;
      found.replay = problem_.replay(*answer.model);
      if (role) instances_.emplace_back(*role, std::move(query));
      break;
    }
    return found;
  }

  /// Those that the formulas mention.
  NamedValues relevant(NamedValues values) const {
    const Expressions used = variables(premises() && conclusion_.in(context_));
    std::erase_if(values, [&](const auto& value) {
      return std::ranges::none_of(
          used, [&](const z3::expr& each) { return (each.decl().name().str() + '.').starts_with(value.first + '.'); });
    });
    return values;
  }

  Expressions guards_of(const Divisor& divisor) const {
    Expressions guards;
    for (const Formula& guard : divisor.guards) add_conjuncts(guard.in(context_), guards);
    return guards;
  }

  /// Each from what was assumed before its division, so that none leans on itself.
  void prove_divisors() {
    std::multimap<unsigned, Expressions> done;
    for (const Divisor& divisor : evaluation_.divisors()) {
      const Expressions guards = guards_of(divisor);
      const unsigned id = divisor.term.expression() == nullptr ? 0 : divisor.term.expression()->id();
      const auto is_covered = [&](const auto& earlier) {
        return std::ranges::all_of(earlier.second, [&](const z3::expr& each) { return is_among(each, guards); });
      };
      if (std::any_of(done.lower_bound(id), done.upper_bound(id), is_covered)) continue;
      if (!goals_.establish("a divisor", guards, (divisor.term != 0).in(context_)))
        throw UnprovedStep("a divisor may be zero");
      done.emplace(id, guards);
    }
  }

  Finding proved() {
    if (obligation_.kind != Kind::definedness) {
      Proof proof(context_, goals_, premises_, conclusion_);
      if (problem_.script) problem_.script(proof);
      proof.conclude_from_all();
    }
    prove_divisors();
    if (obligation_.kind == Kind::definedness && goals_.proved().empty()) {
      return {std::nullopt,
              "the contract itself says of each divisor that it is not zero, so there is nothing to prove"};
    }
    const bool is_real = is_real_arithmetic(premises());
    return {Status::proved, fmt::format("{}, {}", is_real ? "real arithmetic" : "quantifiers over lists of any length",
                                        problem_.script ? "in scripted steps" : "automatically")};
  }

  /// The claim with the witness's values in place of its variables is the one goal.
  Finding witnessed() {
    const z3::expr claim = premises() && conclusion_.in(context_);
    const Instance witness = search(claim, std::nullopt);
    if (witness.answer == z3::unsat) return {Status::refuted, "no instance exists"};
    if (!witness.model || !witness.replay || witness.replay->outcome != Outcome::holds)
      return {Status::unknown, "no rational witness was found"};
    const Expressions unknowns = variables(claim);
    Expressions values;
    values.reserve(unknowns.size());
    for (const z3::expr& each : unknowns) values.push_back(witness.model->eval(each, true));
    if (!goals_.attempt("the witness", {}, replaced(claim, unknowns, values)))
      return {Status::unknown, "the solver did not confirm the witness"};
    return {Status::proved, "a witness, as a ground instance", relevant(witness.replay->values)};
  }

  Finding refuted(const std::string& failure) {
    z3::expr broken = premises() && !conclusion_.in(context_);
    for (const Divisor& divisor :
         std::span(evaluation_.divisors()).first(obligation_.clause.is_known_false ? 0 : own_divisors_)) {
      broken = broken || (conjunction(context_, guards_of(divisor)) && (divisor.term == 0).in(context_));
    }
    const Instance found = search(broken && problem_.domain.in(context_), Script::Role::counterexample);
    if (found.answer == z3::unsat && obligation_.clause.is_known_false) return proved_after_all();
    if (!found.replay)
      return {Status::unknown, failure + ", and no rational counterexample was found within the limit"};
    const Outcome outcome = found.replay->outcome;
    if (outcome != Outcome::fails && outcome != Outcome::divides_by_zero) {
      return {Status::unknown, failure + ", but the executable clause accepts the solver's counterexample"};
    }
    return {Status::refuted,
            fmt::format("a counterexample{}, {} and replayed in exact arithmetic",
                        outcome == Outcome::fails ? "" : " that divides by zero",
                        found.is_example ? "chosen by us, confirmed by the solver" : "found by the solver"),
            relevant(found.replay->values)};
  }

  Finding proved_after_all() {
    try {
      return proved();
    } catch (const UnprovedStep& step) {
      return {Status::unknown, step.what()};
    }
  }

  const Obligation& obligation_;
  Solver& solver_;
  z3::context& context_;
  Problem problem_;
  Evaluation evaluation_;
  Goals goals_;
  Expressions premises_;
  Formula conclusion_ = true;
  std::size_t own_divisors_ = 0;  ///< Those after them are the script's.
  std::vector<std::pair<Script::Role, Query>> instances_;
};

/// To one digit. Z3 orders some things by address, so its count varies in the fourth.
std::uint64_t rounded_up(std::uint64_t steps) {
  std::uint64_t unit = 1;
  while (steps > 10 * unit) unit *= 10;
  return (steps + unit - 1) / unit * unit;
}

vdm::Witness witness_of(const Finding& finding) {
  std::vector<std::string> parts;
  parts.reserve(finding.instance.size());
  for (const auto& [path, value] : finding.instance) parts.push_back(fmt::format("{} = {}", path, value));
  return {parts.empty() ? finding.method : fmt::format("false for {}", fmt::join(parts, ", "))};
}

}  // namespace

Discharged discharge(const Obligation& obligation, const ProverOptions& options) {
  if (obligation.problems.empty()) return {std::nullopt, obligation.omission.value_or("it has no problem")};
  Solver solver(options.budget);
  Discharged done{vdm::Verdict{obligation.clause}};
  vdm::ProofRecord record{.kind = std::string(name(obligation.kind)),
                          .premises = obligation.premises,
                          .solver = solver_version(),
                          .uses = obligation.uses};
  Finding finding;
  for (const auto& pose : obligation.problems) {
    Attempt attempt(obligation, solver, pose(solver.context()));
    finding = attempt.decide();
    if (!finding.status) return {std::nullopt, finding.method};
    if (options.keeps_scripts) std::ranges::move(attempt.scripts(finding), std::back_inserter(done.scripts));
    if (finding.status != Status::proved) break;
    record.goals += attempt.goal_count();
  }
  const bool is_bounded = finding.status == Status::proved && obligation.bound;
  if (is_bounded) record.bound = obligation.bound;
  record.method = finding.method;
  record.instance = finding.instance;
  record.effort = rounded_up(solver.effort());
  vdm::Verdict verdict{
      .clause = obligation.clause, .status = is_bounded ? Status::bounded : finding.status, .proof = record};
  if (finding.status == Status::refuted) {
    verdict.count = 1;
    verdict.witnesses.push_back(witness_of(finding));
  }
  done.verdict = std::move(verdict);
  return done;
}

}  // namespace solidspec::proofs
