#include "solidspec/campaign/sequences.hpp"

#include <atomic>
#include <map>

#include <fmt/format.h>

#include "solidspec/campaign/property.hpp"
#include "solidspec/campaign/shrink.hpp"

namespace solidspec::checks {
namespace {

using syntax::Value;
using vdm::Routine;

struct Step {
  const Routine* routine;
  Value input;
};
using Steps = std::vector<Step>;

vdm::Clause frame_clause(const Routine& routine) {
  return routine.clause("write-frame", "only the fields of the write frame change");
}
vdm::Clause invariants_clause(const Routine& routine) {
  return routine.clause("keeps-invariants", "the results meet the invariants of their types");
}

bool has_frame(const Routine& routine) { return routine.kind == Routine::Kind::operation && !routine.frame.is_total; }

bool has_invariants(const vdm::Specification& module, const Routine& routine) {
  if (routine.kind == Routine::Kind::theorem) return false;
  return is_constrained(*routine.result) || (routine.kind == Routine::Kind::operation &&
                                             (is_constrained(*module.state) || is_constrained(module.stated_type())));
}

/// Calls from the initial state, up to the first that fails.
class Walk {
 public:
  explicit Walk(const vdm::Specification& module) : module_(module), added_(module.name, {}), state_(module.initial) {
    if (!module.has_state()) return;
    unless_it_throws([&] {
      const bool is_valid = settle();
      judge(module.initial_clause(), is_valid && (!module.is_reification() || stated_ == module.abstract.initial));
    });
  }

  bool has_failed() const { return has_failed_; }

  /// False, with nothing done, if the call is outside its contract.
  bool take(const Step& step) {
    steps_.push_back(step);
    bool is_admitted = true;
    unless_it_throws([&] {
      is_admitted = admits(step);
      if (is_admitted) call(*step.routine, step.input);
    });
    if (!is_admitted) steps_.pop_back();
    return is_admitted;
  }

  Trial trial() && {
    if (!has_failed_ && !steps_.empty()) judge(added_.no_exception, true);
    const std::string text = vdm::ids_of_violated(verdicts_).empty() ? "" : history();
    for (vdm::Verdict& each : verdicts_) {
      if (each.status != vdm::Status::violated) continue;
      std::string& message = each.witnesses.at(0).message;
      message = fmt::format("{}: {}", text, message);
    }
    Trial made{std::move(verdicts_), [text] { return SavedCase{{{"given", text}}}; }};
    if (has_failed_) made.smaller = [&module = module_, steps = steps_] { return shorter_walks(module, steps); };
    return made;
  }

 private:
  static std::vector<Experiment> shorter_walks(const vdm::Specification& module, const Steps& steps);

  void judge(const vdm::Clause& clause, bool holds) {
    has_failed_ = has_failed_ || (!holds && !clause.is_known_false);
    if (!holds || vdm::find_verdict(verdicts_, clause.id) == nullptr) verdicts_.push_back(vdm::verdict(clause, holds));
  }

  void unless_it_throws(FunctionRef<void()> work) {
    try {
      work();
    } catch (...) {
      verdicts_.push_back(added_.judge_exception(thrower_));
      has_failed_ = true;
    }
  }

  /// Whether the state is valid, and so is that for which it stands.
  bool settle() {
    if (!is_valid(*module_.state, state_)) return false;
    stated_ = module_.is_reification() ? module_.abstract.retrieve.run({&state_, 1}) : state_;
    return !module_.is_reification() || is_valid(module_.stated_type(), stated_);
  }

  std::vector<Value> arguments(const Routine& routine, const Value& state, const Value& input) const {
    return routine.kind == Routine::Kind::operation ? std::vector{state, input} : std::vector{input};
  }

  bool admits(const Step& step) const {
    const std::vector<Value> given = arguments(*step.routine, stated_, step.input);
    return is_valid(*step.routine->input, step.input) &&
           std::ranges::all_of(step.routine->pre, [&](const auto& each) { return each.holds.run(given).number == 1; });
  }

  void call(const Routine& routine, const Value& input) {
    std::vector<Value> all = arguments(routine, stated_, input);
    outcome_.clear();
    if (routine.kind != Routine::Kind::theorem) {
      thrower_ = "the implementation";
      Value result = routine.implementation.run(arguments(routine, state_, input));
      thrower_ = "the contract";
      const bool has_state = routine.kind == Routine::Kind::operation;
      if (has_state) {
        state_ = result.parts[0];
        result = Value(result.parts[1]);
      }
      const bool are_valid = (!has_state || settle()) && is_valid(*routine.result, result);
      if (has_invariants(module_, routine)) judge(invariants_clause(routine), are_valid);
      outcome_ = {has_state ? state_ : Value(), result};
      if (!are_valid) return;
      if (has_frame(routine)) judge(frame_clause(routine), keeps_frame(routine, all[0]));
      if (has_state) all.push_back(stated_);
      all.push_back(result);
    }
    for (const vdm::Condition& each : routine.post) {
      if (const vdm::Truth truth = each.judge(all); truth.is_exercised()) judge(each.clause, static_cast<bool>(truth));
    }
  }

  bool keeps_frame(const Routine& routine, const Value& old) const {
    const std::vector<std::string>& labels = module_.stated_type().labels;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      if (!routine.frame.may_write(labels[i]) && old.parts[i] != stated_.parts[i]) return false;
    }
    return true;
  }

  std::string history() const {
    if (steps_.empty()) return "at first, with " + as_vdm(*module_.state, state_);
    std::vector<std::string> calls;
    calls.reserve(steps_.size());
    for (const auto& [routine, input] : steps_) {
      const bool has_input = routine->input->kind != syntax::Type::Kind::nothing;
      calls.push_back(fmt::format("{}({})", routine->id, has_input ? as_vdm(*routine->input, input) : ""));
    }
    std::string text = fmt::format("after {}", fmt::join(calls, "; "));
    const Routine& last = *steps_.back().routine;
    if (outcome_.empty() || verdicts_.back().clause.id == added_.no_exception.id) return text;
    if (last.result->kind != syntax::Type::Kind::nothing)
      text += ", the result is " + as_vdm(*last.result, outcome_[1]);
    return last.kind == Routine::Kind::operation ? text + ", the state is " + as_vdm(*module_.state, outcome_[0])
                                                 : text;
  }

  const vdm::Specification& module_;
  AddedClauses added_;
  Value state_;
  Value stated_;                ///< The same, or what is retrieved from it.
  std::vector<Value> outcome_;  ///< The state and the result of the last call.
  Steps steps_;
  std::vector<vdm::Verdict> verdicts_;
  std::string_view thrower_ = "the contract";
  bool has_failed_ = false;
};

void replace_everywhere(const syntax::Type& type, Value& value, const syntax::Type& wanted, const Value& from,
                        const Value& to) {
  if (&type == &wanted && value == from) value = to;
  for (std::size_t i = 0; &type != &wanted && type.is_product() && i < value.parts.size(); ++i)
    replace_everywhere(type.part(i), value.parts[i], wanted, from, to);
}

std::vector<Experiment> Walk::shorter_walks(const vdm::Specification& module, const Steps& steps) {
  std::vector<Experiment> all;
  const auto add = [&](Steps other) {
    all.emplace_back([&module, other = std::move(other)] {
      Walk walk(module);
      for (const Step& step : other) {
        if (!walk.has_failed()) walk.take(step);
      }
      return std::move(walk).trial();
    });
  };
  const auto without = [&](const auto& is_left_out) {
    Steps rest;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (!is_left_out(i)) rest.push_back(steps[i]);
    }
    add(std::move(rest));
  };
  for (std::size_t run = steps.size() - std::min<std::size_t>(steps.size(), 1); run > 0; run /= 2) {
    for (std::size_t first = 0; first < steps.size(); first += run)
      without([&](std::size_t i) { return first <= i && i < first + run; });
  }
  // One call often undoes another, and can go only with it.
  for (std::size_t j = 0; j < steps.size() && steps.size() <= 16; ++j) {
    for (std::size_t k = 0; k < j; ++k) without([&](std::size_t i) { return i == j || i == k; });
  }
  for (std::size_t j = 0; j < steps.size() && steps.size() <= 16; ++j) {
    const syntax::Type& type = *steps[j].routine->input;
    for (const Value& input : smaller_values(type, steps[j].input)) {
      Steps alone = steps;
      alone[j].input = input;
      Steps together = steps;
      for (Step& each : together) replace_everywhere(*each.routine->input, each.input, type, steps[j].input, input);
      if (!std::ranges::equal(alone, together, {}, &Step::input, &Step::input)) add(std::move(together));
      add(std::move(alone));
    }
  }
  return all;
}

/// For each routine, whether any walk met its precondition.
using Called = std::map<const Routine*, std::atomic<bool>>;

Trial random_walk(const vdm::Specification& module, const std::vector<const Routine*>& routines, Called& called,
                  const rc::Random& random, bool is_wide, std::size_t longest) {
  constexpr int draws_for_a_step = 25;
  ValueSource source(random);
  Walk walk(module);
  // Each walk favours other operations, so that some fill the state and some drain it.
  std::vector<const Routine*> weighted;
  for (const Routine* each : routines) weighted.insert(weighted.end(), std::size_t{1} << source.below(4), each);
  for (std::size_t left = 1 + source.below(longest); left > 0 && !walk.has_failed() && !weighted.empty(); --left) {
    const Routine* const routine = weighted[source.below(weighted.size())];
    const auto next = [&] {
      const auto lock = lock_rapidcheck();
      return Step{routine, source.draw(*routine->input, {.is_wide = is_wide, .meets_invariants = true})};
    };
    int draws = 0;
    while (draws < draws_for_a_step && !walk.take(next())) ++draws;
    if (draws < draws_for_a_step) called.at(routine) = true;
  }
  return std::move(walk).trial();
}

}  // namespace

vdm::Result campaign(const vdm::Specification& specification, const CampaignOptions& options, std::size_t longest) {
  const AddedClauses added(specification.name, {});
  Suite suite{specification.name, {}, {}, {}};
  std::vector<const Routine*> routines;
  Called called;
  std::vector<vdm::Skipped> skipped;
  if (specification.has_state()) suite.clauses.push_back(specification.initial_clause());
  for (const std::string& id : specification.unimplemented()) skipped.push_back({id, "it has no implementation"});
  for (const Routine& each : specification.routines) {
    if (each.kind != Routine::Kind::theorem && !each.implementation.run) {
      if (!specification.is_reification()) skipped.push_back({each.id, "it has no implementation"});
      continue;
    }
    routines.push_back(&each);
    called[&each] = false;
    for (const vdm::Condition& condition : each.post) suite.clauses.push_back(condition.clause);
    if (has_frame(each)) suite.clauses.push_back(frame_clause(each));
    if (has_invariants(specification, each)) suite.clauses.push_back(invariants_clause(each));
  }
  suite.clauses.push_back(added.no_exception);
  suite.generator = [&](std::size_t index) -> rc::Gen<Experiment> {
    return [&, index](const rc::Random& random, int /*size*/) {
      return rc::shrinkable::just<Experiment>([&, index, random] {
        return random_walk(specification, routines, called, random, index >= 16 && index % 2 == 1,
                           std::max<std::size_t>(longest, 1));
      });
    };
  };
  // A shorter walk costs little to try, and there are many.
  CampaignOptions patient = options;
  patient.shrink_budget *= 20;
  vdm::Result result = run_campaign(suite, patient);
  added.settle(result);
  // One that has no clause of its own would otherwise leave no trace.
  for (const Routine* each : routines) {
    if (!called.at(each)) skipped.push_back({each->id, "no case called it within its precondition"});
  }
  result.command = "campaign";
  result.is_incomplete = result.is_incomplete || !skipped.empty();
  result.skipped = std::move(skipped);
  return result;
}

}  // namespace solidspec::checks
