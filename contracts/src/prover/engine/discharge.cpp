#include <algorithm>
#include <array>
#include <map>
#include <random>

#include <fmt/format.h>

#include "solidspec/prover/engine/problem.hpp"
#include "solidspec/prover/obligation.hpp"

namespace solidspec::proofs {
namespace {

using vdm::Status;
using Outcome = Replay::Outcome;

struct Finding {
  std::optional<Status> status;  ///< None if a generated obligation turns out to say nothing.
  std::string method;
  NamedValues instance = {};
  std::vector<std::string> frozen = {};  ///< What the status takes for granted.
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
    add_conjuncts(problem_.declaration.domain.in(context_), premises_);
    evaluation_.assume(problem_.declaration.domain);
    for (const auto& evaluate : problem_.premises) {
      const Formula premise = Formula::on_every_path(evaluate);
      evaluation_.assume(premise);
      add_conjuncts(premise.in(context_), premises_);
    }
    conclusion_ = Formula::on_every_path(problem_.conclusion);
    own_divisors_ = evaluation_.divisors().size();
    // The reference model gives these their values.
    if (obligation.kind == Kind::satisfiability) {
      std::erase_if(problem_.declaration.frozen, [](const Declaration::Frozen& each) {
        const std::string field = each.path.substr(0, each.path.find('.'));
        return field == "now" || field == "out";
      });
    }
  }

  Finding decide() {
    const Declaration& declaration = problem_.declaration;
    if (declaration.variables == 0 && !declaration.frozen.empty())
      return {Status::unknown,
              "nothing in the example can vary: only a Rational in a template's place becomes a variable"};
    const std::string lost = "an invariant_of is not generic in its number type, so the prover does not see it";
    if (declaration.loses_an_invariant && obligation_.is_generated()) return {Status::unknown, lost};
    Finding finding = decide_as_declared();
    for (const Declaration::Frozen& each : declaration.frozen) finding.frozen.push_back(each.description);
    if (declaration.loses_an_invariant) finding.frozen.push_back(lost);
    if (obligation_.kind != Kind::existence) return finding;
    // One witness proves the claim, but none among these values does not refute it.
    if (finding.status == Status::proved) finding.frozen.clear();
    if (finding.status == Status::refuted && !finding.frozen.empty()) finding.status = Status::unknown;
    return finding;
  }

  Finding decide_as_declared() {
    // Before any replay, which would be undefined behaviour.
    if (const auto unmet = unmet_requirement())
      return {Status::unknown, *unmet + "; guard it with a premise or with vdm::implies"};
    if (obligation_.kind == Kind::definedness && own_divisors_ == 0)
      return {std::nullopt, "nothing in it divides by a variable"};
    if (obligation_.kind != Kind::definedness && is_circular()) {
      if (const auto failure = disagreeing_run()) return *failure;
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
        const Finding finding = proved();
        return disagreeing_run(example.model).value_or(finding);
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

  /// A conclusion that frozen values make true is no repetition of the premises.
  bool is_circular() const {
    if (conclusion_.is(true) && !problem_.declaration.frozen.empty()) return false;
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
      found.replay = problem_.replay([&](const Term& term) { return value_in(*answer.model, term); });
      if (role) instances_.emplace_back(*role, std::move(query));
      break;
    }
    return found;
  }

  /// Those that the formulas mention, or may have used.
  NamedValues relevant(const Replay& replay) const {
    z3::expr all = premises() && conclusion_.in(context_);
    for (const Divisor& divisor : evaluation_.divisors()) all = all && (divisor.term != 0).in(context_);
    const Expressions used = variables(all);
    NamedValues values = replay.values();
    std::erase_if(values, [&](const auto& value) {
      return std::ranges::count(problem_.declaration.frozen, value.first, &Declaration::Frozen::path) == 0 &&
             std::ranges::none_of(used, [&](const z3::expr& each) {
               return (each.decl().name().str() + '.').starts_with(value.first + '.');
             });
    });
    return values;
  }

  Expressions guards_of(const auto& guarded) const {
    Expressions guards;
    for (const Formula& guard : guarded.guards) add_conjuncts(guard.in(context_), guards);
    return guards;
  }

  /// In words. Most follow from the guards that have no quantifier.
  std::optional<std::string> unmet_requirement() {
    std::set<unsigned> done;
    Expressions kept;  // An id is free again once its expression is gone.
    for (const Requirement& each : evaluation_.requirements()) {
      const Expressions guards = guards_of(each);
      const z3::expr condition = each.condition.in(context_);
      if (is_among(condition, guards)) continue;
      Expressions plain = guards;
      std::erase_if(plain, has_quantifier);
      kept.push_back(z3::implies(conjunction(context_, plain), condition));
      if (done.contains(kept.back().id())) continue;
      if (goals_.attempt("an index", plain, condition)) {
        done.insert(kept.back().id());
      } else if (plain.size() == guards.size() || !goals_.attempt("an index", guards, condition)) {
        return each.otherwise;
      }
    }
    return std::nullopt;
  }

  /// A clause that keeps state, or treats its number types differently, is not the formula that it gave. So it is also
  /// run on instances round the one given.
  std::optional<Finding> disagreeing_run(const std::optional<z3::model>& near = {}) const {
    constexpr unsigned runs = 64;
    constexpr std::array long_lists{11, 33, 101};  // Of copies of the first element, which suit most premises.
    std::minstd_rand random(1);                    // NOLINT(*-random-generator-seed)
    for (unsigned run = 0; run < runs && !obligation_.clause.is_known_false; ++run) {
      const auto value_of = [&](const Term& term) -> std::optional<Rational> {
        if (near && run < long_lists.size()) {
          const z3::expr& variable = *term.expression();
          if (variable.is_int()) return long_lists.at(run);
          return value_in(*near, variable.num_args() == 0 ? term : Term(variable.decl()(0)));
        }
        if (near && random() % runs > run) return value_in(*near, term);
        if (term.expression()->is_int()) return random() % 7;
        const Rational small = Rational(random() % 17) / 2 - 4;
        return random() % 4 == 0 ? small * Rational(random() % 100'000) / 7 : small;
      };
      const std::optional<Replay> replay = problem_.replay(value_of);
      if (!replay || replay->outcome == Outcome::holds || replay->outcome == Outcome::outside_premises) continue;
      return Finding{Status::refuted,
                     "a counterexample, found by running the clause, which does something else on symbolic values",
                     replay->values()};
    }
    return std::nullopt;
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
    return {Status::proved,
            fmt::format("{}, {}", is_real ? "real arithmetic" : "real arithmetic with lists of any length",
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
    return {Status::proved, "a witness, as a ground instance", relevant(*witness.replay)};
  }

  Finding refuted(const std::string& failure) {
    z3::expr broken = premises() && !conclusion_.in(context_);
    for (const Divisor& divisor :
         std::span(evaluation_.divisors()).first(obligation_.clause.is_known_false ? 0 : own_divisors_)) {
      broken = broken || (conjunction(context_, guards_of(divisor)) && (divisor.term == 0).in(context_));
    }
    const Instance found = search(broken && problem_.declaration.domain.in(context_), Script::Role::counterexample);
    if (found.answer == z3::unsat && obligation_.clause.is_known_false) return proved_after_all();
    if (!found.replay)
      return {Status::unknown, failure + ", and no rational counterexample was found within the limit"};
    const Outcome outcome = found.replay->outcome;
    if (outcome == Outcome::holds || outcome == Outcome::outside_premises) {
      return {Status::unknown, failure + ", but the executable clause accepts the solver's counterexample"};
    }
    return {Status::refuted,
            fmt::format("a counterexample{}, {} and replayed in exact arithmetic",
                        outcome == Outcome::fails    ? ""
                        : outcome == Outcome::throws ? " that throws"
                                                     : " that divides by zero",
                        found.is_example ? "chosen by us, confirmed by the solver" : "found by the solver"),
            relevant(*found.replay)};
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

vdm::Witness witness_of(const Finding& finding) {
  std::vector<std::string> parts;
  parts.reserve(finding.instance.size());
  for (const auto& [path, value] : finding.instance) parts.push_back(fmt::format("{} = {}", path, value));
  return {parts.empty() ? finding.method : fmt::format("false for {}", fmt::join(parts, ", "))};
}

/// As in "only where n = 7 and xs has the length 2". The author's own bound stands for what differs between problems.
std::optional<std::string> bound_of(const Obligation& obligation, const std::vector<std::vector<std::string>>& frozen) {
  constexpr std::size_t most = 20;
  std::vector<std::string> cases;
  for (std::vector<std::string> each : frozen) {
    std::erase_if(each, [&](const std::string& item) {
      const auto lacks_it = [&](const auto& other) { return std::ranges::count(other, item) == 0; };
      return obligation.bound && std::ranges::any_of(frozen, lacks_it);
    });
    if (each.empty()) return obligation.bound;
    const std::string rest =
        each.size() > most ? fmt::format(", and {} more are as in the example", each.size() - most) : "";
    each.resize(std::min(each.size(), most));
    const std::string text = fmt::format("where {}{}", fmt::join(each, ", "), rest);
    if (std::ranges::count(cases, text) == 0) cases.push_back(text);
  }
  if (cases.empty()) return obligation.bound;
  return fmt::format("{}only {}", obligation.bound ? *obligation.bound + ", and " : "", fmt::join(cases, "; or "));
}

/// What the prover cannot follow, it does not judge.
Finding unless_unmodelled(FunctionRef<Finding()> decide) {
  try {
    return decide();
  } catch (const OutOfTime& late) {
    return {Status::unknown, late.what()};
  } catch (const Unmodelled& cause) {
    return {Status::unknown, cause.what()};
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    return {Status::unknown, fmt::format("on symbolic values, it throws: {}", error.what())};
  }
}

}  // namespace

Discharged discharge(const Obligation& obligation, const ProverOptions& options) {
  if (obligation.method) return obligation.method(obligation, options);
  if (obligation.problems.empty()) return {std::nullopt, obligation.omission.value_or("it has no problem")};
  Solver solver(options.budget, options.deadline);
  Discharged done{vdm::Verdict{obligation.clause}};
  vdm::ProofRecord record{.kind = std::string(name(obligation.kind)),
                          .premises = obligation.premises,
                          .solver = solver_version(),
                          .uses = obligation.uses};
  Finding finding;
  std::vector<std::vector<std::string>> frozen;
  for (const auto& pose : obligation.problems) {
    finding = unless_unmodelled([&] {
      if (options.deadline && std::chrono::steady_clock::now() > *options.deadline) throw OutOfTime();
      Attempt attempt(obligation, solver, pose(solver.context()));
      Finding found = attempt.decide();
      if (options.keeps_scripts) std::ranges::move(attempt.scripts(found), std::back_inserter(done.scripts));
      if (found.status == Status::proved) record.goals += attempt.goal_count();
      return found;
    });
    if (finding.status != Status::proved) break;
    frozen.push_back(finding.frozen);
  }
  if (finding.status == Status::proved) {
    record.bound = bound_of(obligation, frozen);
  } else if (finding.status != Status::refuted && !finding.frozen.empty()) {
    finding.method += fmt::format(" ({})", bound_of({}, {finding.frozen}).value_or(""));
  }
  if (!finding.status) return {std::nullopt, finding.method};
  const bool is_bounded = record.bound.has_value();
  record.method = finding.method;
  record.instance = finding.instance;
  record.effort = solver.rounded_effort();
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
