#include <ranges>
#include <set>

#include <fmt/format.h>

#include "solidspec/campaign/shrink.hpp"
#include "solidspec/campaign/values.hpp"
#include "solidspec/prover/engine/solver.hpp"
#include "solidspec/prover/modules/argument.hpp"
#include "solidspec/prover/modules/encoder.hpp"

// A counterexample is sought among small collections, then a proof for any size, then one up to a limit.

namespace solidspec::proofs {
namespace {

using vdm::Status;
using Line = Sequent::Line;
using Need = syntax::Requirement::Kind;
using Failure = syntax::Requirement::Failure;
using Values = std::vector<syntax::Value>;

constexpr std::array first_limits{std::size_t{1}, std::size_t{2}};
constexpr std::array stated_limits{std::size_t{3}, std::size_t{4}, std::size_t{6}};
/// Tried only where the solver has seen a model among collections of any size.
constexpr std::array last_limits{std::size_t{12}, std::size_t{24}, std::size_t{48}};

bool asks_for_a_cardinality(const syntax::Node& node, std::set<const void*>& seen) {
  if (!seen.insert(node.get()).second) return false;
  if (node->expansion) return asks_for_a_cardinality(node->expansion, seen);
  const auto kind = node->op == syntax::Op::size ? node->operands[0]->type->kind : syntax::Type::Kind::nothing;
  return kind == syntax::Type::Kind::set || kind == syntax::Type::Kind::map ||
         std::ranges::any_of(node->operands, [&](const auto& each) { return asks_for_a_cardinality(each, seen); });
}

/// Z3 4.8's move assignment leaks the old term, and a context takes minutes to free a long chain of leaked ones.
void assign_copy(z3::expr& target, const z3::expr& value) { target = value; }

struct Conclusion {
  Status status;
  std::string method;
  std::vector<std::string> bounds = {};
  Values instance = {};
};

class Decision {
 public:
  Decision(const Argument& argument, const Sequent& sequent, std::optional<Need> only, Solver& solver)
      : argument_(argument),
        sequent_(sequent),
        only_(only),
        solver_(solver),
        context_(solver.context()),
        lines_(sequent.lines) {
    // A path that was cut off may hold more goals, wherever it comes.
    while (only && !lines_.empty() && !is_goal(lines_.back()) && !lines_.back().is_about(Need::followed))
      lines_.pop_back();
    std::set<const void*> seen;
    counts_ = std::ranges::any_of(sequent.lines,
                                  [&](const Line& each) { return asks_for_a_cardinality(each.condition, seen); });
  }

  Conclusion reach() {
    std::optional<Conclusion> refutation = search_within(first_limits);
    if (!refutation && reached_ != Encoding::unlimited) {
      std::vector<Query> general;
      const z3::check_result answer = prove_for_any_size(general);
      if (answer == z3::unsat) {
        reached_ = Encoding::unlimited;
        goals_ = std::move(general);
      }
      refutation = search_within(stated_limits);
      if (!refutation && answer == z3::sat) refutation = search_within(last_limits);
    }
    if (refutation) return *refutation;
    if (reached_ == 0) return by_running(2000).value_or(Conclusion{Status::unknown, doubt_});
    return confirmed(reached_);
  }

  const std::vector<Query>& goals() const { return goals_; }
  const std::vector<std::pair<Script::Role, Query>>& instances() const { return instances_; }

 private:
  struct Search {
    z3::check_result answer = z3::unknown;
    Query query = Query::as_given({});
    bool uses_limit = true;
    Values values = {};
    std::optional<Conclusion> refutation = {};
  };

  bool is_goal(const Line& line) const {
    return only_ ? line.is_about(*only_) : line.role != Line::Role::premise && !line.is_about(Need::followed);
  }

  /// Solves what `write` makes of the variables, when they are collections within the limit.
  Search solve(std::size_t limit, FunctionRef<z3::expr(Encoder&)> write) {
    Search found;
    try {
      Encoder encoder(context_, limit, counts_);
      std::vector<Encoded> variables(sequent_.variables.size());
      std::ranges::transform(sequent_.variables, variables.begin(),
                             [&](const auto& each) { return encoder.declare(each); });
      const z3::expr formula = write(encoder);
      Expressions all = encoder.axioms();
      all.push_back(formula);
      found.query = Query::as_given(all);
      found.uses_limit = encoder.uses_limit();
      Solver::Answer answer = solver_.ask(found.query);
      found.answer = answer.result;
      if (!answer.model || limit == Encoding::unlimited) return found;
      all.insert(all.begin(), encoder.preferences().begin(), encoder.preferences().end());
      const z3::model model = solver_.ask(Query::as_given(all)).model.value_or(*answer.model);
      for (std::size_t i = 0; i < variables.size(); ++i)
        found.values.push_back(encoder.value_in(model, *sequent_.variables[i]->type, variables[i]));
    } catch (const Unmodelled& cause) {
      doubt_ = cause.what();
      found.answer = z3::unknown;
    }
    return found;
  }

  /// Some chosen line fails, although all that comes before it holds.
  z3::expr failure(Encoder& encoder, FunctionRef<bool(const Line&)> is_chosen) const {
    z3::expr fails = context_.bool_val(false);
    for (const Line& line : std::views::reverse(lines_)) {
      const z3::expr holds = encoder.formula(line.condition);
      assign_copy(fails, is_chosen(line) ? any_of(negated(holds), fails) : both(holds, fails));
    }
    return fails;
  }

  z3::expr failure(Encoder& encoder) const {
    return failure(encoder, [&](const Line& line) { return is_goal(line); });
  }

  Search search(std::size_t limit) {
    Search found = solve(limit, [&](Encoder& encoder) { return failure(encoder); });
    if (found.answer != z3::sat) return found;
    found.refutation = replayed(found.values, "found by the solver");
    if (found.refutation) instances_.emplace_back(Script::Role::counterexample, found.query);
    doubt_ = "the solver's counterexample does not fail when it is replayed";
    return found;
  }

  /// Goes on for as long as the solver can show that there is no counterexample.
  std::optional<Conclusion> search_within(std::span<const std::size_t> limits) {
    for (const std::size_t limit : limits) {
      if (is_stuck_ || reached_ == Encoding::unlimited) break;
      const Search found = search(limit);
      if (found.refutation) return found.refutation;
      is_stuck_ = found.answer != z3::unsat;
      if (found.answer == z3::sat) reached_ = 0;
      if (is_stuck_) break;
      goals_ = {found.query};
      reached_ = found.uses_limit ? limit : Encoding::unlimited;
    }
    return std::nullopt;
  }

  /// Whether a line follows from those before it.
  Search follows(std::size_t place) {
    return solve(Encoding::unlimited, [&](Encoder& encoder) {
      z3::expr fails = negated(encoder.formula(lines_[place].condition));
      for (const Line& line : std::span(lines_).first(place))
        assign_copy(fails, both(encoder.formula(line.condition), fails));
      return fails;
    });
  }

  z3::check_result prove_for_any_size(std::vector<Query>& goals) {
    constexpr long most_apart = 40;
    if (std::ranges::count_if(lines_, [&](const Line& each) { return is_goal(each); }) > most_apart) {
      const Search whole = solve(Encoding::unlimited, [&](Encoder& encoder) { return failure(encoder); });
      goals = {whole.query};
      return whole.answer;
    }
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (!is_goal(lines_[i]) || is_truth(lines_[i].condition, true)) continue;
      const Search found = follows(i);
      if (found.answer != z3::unsat) return found.answer;
      goals.push_back(found.query);
    }
    return z3::unsat;
  }

  /// The first line that is false of the values, in exact arithmetic and without running the code.
  const Line* first_false_line(const Values& values) {
    Encoder encoder(context_, 0, counts_);
    for (std::size_t i = 0; i < values.size(); ++i) encoder.assign(sequent_.variables[i], values[i]);
    for (const Line& line : sequent_.lines) {
      const z3::expr holds = encoder.formula(line.condition).simplify();
      if (holds.is_true()) continue;
      Expressions all = encoder.axioms();
      all.push_back(!holds);
      if (holds.is_false() || solver_.ask(Query::as_given(all)).result != z3::unsat) {
        all.back() = holds;
        if (!holds.is_false() && solver_.ask(Query::as_given(all)).result != z3::unsat)
          throw Unmodelled("the solver cannot evaluate a counterexample");
        return &line;
      }
    }
    return nullptr;
  }

  std::optional<Conclusion> replayed(const Values& values, std::string_view source) {
    const Line* const line = first_false_line(values);
    const auto refuted = [&](const std::string& what, std::string_view how) {
      return Conclusion{
          Status::refuted, fmt::format("{}, by a counterexample {} and {}", what, source, how), {}, values};
    };
    if (line != nullptr && line->role == Line::Role::requirement && line->requirement.failure != Failure::throws) {
      if (!is_goal(*line)) return std::nullopt;
      return refuted("it is false that " + line->statement, "replayed on the syntax tree, as a run would not show it");
    }
    if (only_ && (line == nullptr || !is_goal(*line))) return std::nullopt;
    const Run run = run_on(argument_, values);
    if (run.outcome == Run::Outcome::throws)
      return refuted(fmt::format("it throws ({})", run.reason), "replayed on the code");
    if (run.outcome == Run::Outcome::fails && !only_)
      return refuted("this fails: " + run.reason, "replayed on the code");
    return std::nullopt;
  }

  /// Code that keeps state, rounds, or treats symbolic values differently is not the formula that it gave.
  std::optional<Conclusion> by_running(std::uint64_t runs, bool is_defined = false) {
    const bool is_safe = is_defined || std::ranges::none_of(sequent_.lines, [](const Line& each) {
                           // A loop that was cut off may never end.
                           return each.is_about(Need::followed) || (each.role == Line::Role::requirement &&
                                                                    each.requirement.failure == Failure::is_undefined);
                         });
    for (std::uint64_t run = 0; run < runs && is_safe && !only_; ++run) {
      Values values;
      auto lock = checks::lock_rapidcheck();
      checks::ValueSource source(rc::Random{run});
      for (const syntax::Node& each : sequent_.variables)
        values.push_back(source.draw(*each->type, {.meets_invariants = true}));
      lock.unlock();
      const Run::Outcome outcome = run_on(argument_, values).outcome;
      if (outcome != Run::Outcome::fails && outcome != Run::Outcome::throws) continue;
      if (auto refutation = replayed(values, "found by running the code")) return refutation;
    }
    return std::nullopt;
  }

  /// An instance of the premises, if there is one, is also run.
  std::optional<Conclusion> doubt_about_premises() {
    const auto premises = [&](Encoder& encoder) {
      z3::expr all = context_.bool_val(true);
      for (const Line& line : lines_) {
        if (line.role == Line::Role::premise || line.is_about(Need::followed))
          assign_copy(all, both(all, encoder.formula(line.condition)));
      }
      return all;
    };
    for (const std::size_t limit : {2U, 4U, 12U, 48U}) {
      const Search found = solve(limit, premises);
      if (found.answer == z3::sat) {
        instances_.emplace_back(Script::Role::premises, found.query);
        return replayed(found.values, "found by running the code");
      }
      if (limit == 2 && solve(Encoding::unlimited, premises).answer == z3::unsat)
        return Conclusion{Status::vacuous, "the premises contradict each other, or every run is too long to follow"};
    }
    return Conclusion{Status::unknown, "no instance of the premises was found"};
  }

  /// In one query, for nested loops are cut off on hundreds of paths.
  bool follows_every_path() {
    const auto is_cut = [](const Line& line) { return line.is_about(Need::followed); };
    return std::ranges::none_of(lines_, is_cut) ||
           solve(Encoding::unlimited, [&](Encoder& encoder) { return failure(encoder, is_cut); }).answer == z3::unsat;
  }

  Conclusion confirmed(std::size_t limit) {
    if (auto doubt = doubt_about_premises()) return *doubt;
    Conclusion made{Status::proved, "from the syntax tree, automatically"};
    if (limit != Encoding::unlimited)
      made.bounds.push_back(fmt::format("sets, maps, sequences and texts of up to {} elements", limit));
    if (!follows_every_path())
      made.bounds.push_back(fmt::format("runs that branch at most {} times", sequent_.longest_path));
    if (auto refutation = by_running(200, made.bounds.empty())) return *refutation;
    if (sequent_.rounds) made.bounds.emplace_back("floating point taken as real, without rounding or overflow");
    if (!made.bounds.empty()) made.status = Status::bounded;
    return made;
  }

  const Argument& argument_;
  const Sequent& sequent_;
  std::optional<Need> only_;
  Solver& solver_;
  z3::context& context_;
  std::vector<Line> lines_;
  bool counts_ = false;
  std::size_t reached_ = 0;  ///< The size of collections up to which the goals hold.
  bool is_stuck_ = false;
  std::string doubt_ = "the solver found neither a proof nor a counterexample within its limit";
  std::vector<Query> goals_;
  std::vector<std::pair<Script::Role, Query>> instances_;
};

}  // namespace

Discharged decide(const Obligation& obligation, const Argument& argument, const Sequent& sequent,
                  std::optional<Need> only, const ProverOptions& options) {
  Solver solver(options.budget, options.deadline);
  Decision decision(argument, sequent, only, solver);
  const Conclusion reached = [&]() -> Conclusion {
    try {
      return decision.reach();
    } catch (const OutOfTime& late) {
      return {Status::unknown, late.what()};
    } catch (const Unmodelled& cause) {
      return {Status::unknown, cause.what()};
    }
  }();
  vdm::ProofRecord record{.kind = std::string(name(obligation.kind)),
                          .premises = obligation.premises,
                          .method = reached.method,
                          .solver = solver_version(),
                          .goals = is_success(reached.status) ? decision.goals().size() : 0,
                          .effort = solver.rounded_effort(),
                          .uses = obligation.uses,
                          .is_over_the_reals = false};
  if (!reached.bounds.empty()) record.bound = fmt::format("{}", fmt::join(reached.bounds, "; "));
  std::vector<std::string> values;
  for (std::size_t i = 0; i < reached.instance.size(); ++i) {
    const syntax::Expression& variable = *sequent.variables[i];
    if (variable.type->kind == syntax::Type::Kind::nothing) continue;
    record.instance.emplace_back(variable.name, as_vdm(*variable.type, reached.instance[i]));
    values.push_back(fmt::format("{} = {}", variable.name, record.instance.back().second));
  }
  vdm::Verdict verdict{.clause = obligation.clause, .status = reached.status, .proof = record};
  if (reached.status == Status::refuted) {
    verdict.count = 1;
    verdict.witnesses = {{values.empty() ? reached.method : fmt::format("false for {}", fmt::join(values, ", "))}};
  }
  Discharged done{std::move(verdict)};
  if (!options.keeps_scripts) return done;
  const auto add = [&](Script::Role role, const Query& query, std::string_view answer) {
    done.scripts.push_back({role, query.as_smt2(fmt::format("{}: {}", obligation.clause.id, answer))});
  };
  for (const auto& [role, query] : decision.instances())
    add(role, query,
        role == Script::Role::premises ? "sat means that the premises can hold" : "sat means that the claim fails");
  for (const Query& goal : std::span(decision.goals()).first(record.goals))
    add(Script::Role::goal, goal, "unsat means that the goal holds");
  return done;
}

}  // namespace solidspec::proofs
