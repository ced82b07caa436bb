#include "solidspec/prover/modules/obligations.hpp"

#include <set>

#include "solidspec/prover/modules/argument.hpp"

namespace solidspec::proofs {
namespace {

using vdm::Routine;
using vdm::Specification;
using Datum = Stage::Datum;
using Data = std::vector<Datum>;

Datum any_valid(Stage& stage, const std::string& name, const syntax::Type& type) {
  Datum datum = stage.any(name, type);
  stage.assume(fmt::format("the invariant of `{}`", name), stage.is_valid(datum));
  return datum;
}

Datum retrieved(Stage& stage, const Specification& module, const Datum& state) {
  return module.is_reification() ? stage.call("the retrieve function", module.abstract.retrieve, {state}) : state;
}

void assume_precondition(Stage& stage, const Routine& routine, const Data& given) {
  for (const auto& [clause, holds, judge] : routine.pre) {
    const std::string& name = routine.kind == Routine::Kind::theorem ? clause.statement : clause.id;
    stage.assume(name, stage.call(name, holds, given));
  }
}

/// `take(statement, truth)` for each field outside the write frame.
void for_kept_fields(Stage& stage, const Routine& routine, const Datum& old, const Datum& now, const auto& take) {
  for (std::size_t i = 0; i < old.type->labels.size(); ++i) {
    const std::string& label = old.type->labels[i];
    if (!routine.frame.may_write(label))
      take(label + " is not written", stage.equal(stage.part(old, i), stage.part(now, i)));
  }
}

/// Any call that the types and the frame allow. It claims nothing, and so has only its requirements.
void contract_is_defined(Stage& stage, const Specification& module, const Routine& routine) {
  const bool has_state = routine.kind == Routine::Kind::operation;
  Data all;
  if (has_state) all.push_back(any_valid(stage, "old", module.stated_type()));
  all.push_back(any_valid(stage, "input", *routine.input));
  assume_precondition(stage, routine, all);
  if (has_state) {
    all.push_back(any_valid(stage, "now", module.stated_type()));
    for_kept_fields(stage, routine, all[0], all[2],
                    [&](const auto& text, const Datum& is_kept) { stage.assume(text, is_kept); });
  }
  all.push_back(any_valid(stage, "result", *routine.result));
  for (const auto& [clause, holds, judge] : routine.post) stage.call(clause.id, holds, all);
}

void implementation_is_right(Stage& stage, const Specification& module, const Routine& routine) {
  const bool has_state = routine.kind == Routine::Kind::operation;
  Data given;
  Data stated;
  if (has_state) {
    given.push_back(any_valid(stage, "old", *module.state));
    stated.push_back(retrieved(stage, module, given[0]));
    if (module.is_reification()) stage.claim("the retrieved state is valid", stage.is_valid(stated[0]));
  }
  given.push_back(any_valid(stage, "input", *routine.input));
  stated.push_back(given.back());
  assume_precondition(stage, routine, stated);
  if (routine.kind != Routine::Kind::theorem) {
    Datum result = stage.call("the implementation", routine.implementation, given);
    if (has_state) {
      const Datum now = stage.part(result, 0);
      result = stage.part(result, 1);
      stage.claim("the new state is valid", stage.is_valid(now));
      stated.push_back(retrieved(stage, module, now));
      for_kept_fields(stage, routine, stated[0], stated[2],
                      [&](const auto& text, const Datum& is_kept) { stage.claim(text, is_kept); });
    }
    stage.claim("the result is valid", stage.is_valid(result));
    stated.push_back(result);
  }
  for (const auto& [clause, holds, judge] : routine.post) {
    if (!clause.is_known_false || routine.kind == Routine::Kind::theorem)
      stage.claim(clause.id, stage.call(clause.id, holds, stated));
  }
}

/// Two states that agree on what may be read give one result, and agree on what is written.
void reads_only_its_frame(Stage& stage, const Specification& module, const Routine& routine) {
  const Data states{any_valid(stage, "old", *module.state), any_valid(stage, "other", *module.state)};
  const Datum input = any_valid(stage, "input", *routine.input);
  const std::vector<std::string>& labels = module.state->labels;
  const auto agree_on = [&](const Data& both, std::size_t i) {
    return stage.equal(stage.part(both[0], i), stage.part(both[1], i));
  };
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (routine.frame.may_read(labels[i])) stage.assume("the states agree on " + labels[i], agree_on(states, i));
  }
  for (const Datum& state : states) assume_precondition(stage, routine, {state, input});
  const auto outcome = [&](const Datum& state) {
    return stage.call("the implementation", routine.implementation, {state, input});
  };
  const Data outcomes{outcome(states[0]), outcome(states[1])};
  stage.claim("the results agree", agree_on(outcomes, 1));
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (routine.frame.may_write(labels[i]))
      stage.claim("the new states agree on " + labels[i],
                  agree_on({stage.part(outcomes[0], 0), stage.part(outcomes[1], 0)}, i));
  }
}

void starts_right(Stage& stage, const Specification& module) {
  const Datum first = stage.constant(*module.state, module.initial);
  stage.claim("the initial state is valid", stage.is_valid(first));
  if (module.is_reification())
    stage.claim(
        "it stands for the abstract initial state",
        stage.equal(retrieved(stage, module, first), stage.constant(module.stated_type(), module.abstract.initial)));
}

void retrieves_valid_states(Stage& stage, const Specification& module) {
  stage.claim("the retrieved state is valid",
              stage.is_valid(retrieved(stage, module, any_valid(stage, "state", *module.state))));
}

void is_adequate(Stage& stage, const Specification& module) {
  const Datum abstract = any_valid(stage, "state", module.stated_type());
  const Datum concrete = stage.call("the representation", module.abstract.represent, {abstract});
  stage.claim("the representation is valid", stage.is_valid(concrete));
  stage.claim("the state is retrieved from it", stage.equal(retrieved(stage, module, concrete), abstract));
}

class Collector {
 public:
  std::vector<Obligation> all;

  /// The whole of the argument.
  void add(const vdm::Clause& clause, Kind kind, const Argument& argument) {
    try {
      add_traced(clause, kind, argument, std::make_shared<const Sequent>(traced(argument)), std::nullopt);
    } catch (const Unmodelled& cause) {
      add_unknown(clause, kind, cause.what());
    }
  }

  /// One obligation for each kind of requirement that the argument has.
  void add_requirements(const vdm::Clause& stem, const Argument& argument) {
    try {
      const auto sequent = std::make_shared<const Sequent>(traced(argument));
      std::set<syntax::Requirement::Kind> kinds;
      for (const Sequent::Line& line : sequent->lines) {
        if (line.role == Sequent::Line::Role::requirement) kinds.insert(line.requirement.kind);
      }
      kinds.erase(syntax::Requirement::Kind::followed);
      for (const syntax::Requirement::Kind kind : kinds) {
        const auto [name, statement] = words_for(kind);
        add_traced({fmt::format("{}.{}", stem.id, name), fmt::format("in {}, {}", stem.statement, statement), "",
                    stem.sources},
                   Kind::definedness, argument, sequent, kind);
      }
    } catch (const Unmodelled& cause) {
      add_unknown({stem.id, stem.statement + " is defined", "", stem.sources}, Kind::definedness, cause.what());
    }
  }

  void add_unknown(const vdm::Clause& clause, Kind kind, const std::string& reason) {
    all.push_back({.clause = clause, .kind = kind, .method = [=](const Obligation& own, const ProverOptions&) {
                     const vdm::ProofRecord record{.kind = std::string(name(kind)), .method = reason};
                     return Discharged{
                         vdm::Verdict{.clause = own.clause, .status = vdm::Status::unknown, .proof = record}};
                   }});
  }

 private:
  void add_traced(const vdm::Clause& clause, Kind kind, const Argument& argument,
                  const std::shared_ptr<const Sequent>& sequent, std::optional<syntax::Requirement::Kind> only) {
    Obligation& made = all.emplace_back(Obligation{clause, kind});
    for (const Sequent::Line& line : sequent->lines) {
      if (line.role == Sequent::Line::Role::premise) made.premises.push_back(line.statement);
    }
    made.method = [=](const Obligation& own, const ProverOptions& options) {
      return decide(own, argument, *sequent, only, options);
    };
  }
};

}  // namespace

std::vector<Obligation> obligations_of(const Specification& specification) {
  const auto module = std::make_shared<const Specification>(specification);
  const auto of_module = [=](void (*argue)(Stage&, const Specification&)) {
    return [=](Stage& stage) { argue(stage, *module); };
  };
  Collector made;
  if (module->has_state()) made.add(module->initial_clause(), Kind::consistency, of_module(starts_right));
  if (module->is_reification()) {
    made.add({module->name + ".retrieve", "every valid concrete state stands for a valid abstract one"},
             Kind::refinement, of_module(retrieves_valid_states));
    made.add({module->name + ".adequate", "every valid abstract state is retrieved from its representation"},
             Kind::refinement, of_module(is_adequate));
    for (const std::string& id : module->unimplemented())
      made.add_unknown({id + ".commutes", "the operation commutes with the retrieve function"}, Kind::refinement,
                       "it has no implementation on the concrete state");
  }
  for (const Routine& routine : module->routines) {
    const Argument is_right = [=, &routine](Stage& stage) { implementation_is_right(stage, *module, routine); };
    if (routine.kind == Routine::Kind::theorem) {
      made.add(routine.post.at(0).clause, Kind::theorem, is_right);
      continue;
    }
    const bool commutes = module->is_reification() && routine.kind == Routine::Kind::operation;
    if (!commutes)
      made.add_requirements(routine.clause("defined", "the contract"),
                            [=, &routine](Stage& stage) { contract_is_defined(stage, *module, routine); });
    const vdm::Clause clause =
        commutes
            ? routine.clause("commutes", "seen through the retrieve function, the implementation meets the contract")
            : routine.clause("satisfiable", "every admissible input has a result, namely the implementation's");
    if (routine.implementation.trace) {
      made.add(clause, commutes ? Kind::refinement : Kind::satisfiability, is_right);
      made.add_requirements(routine.clause("call", "a call"), is_right);
      const auto is_hidden = [&](const std::string& label) { return !routine.frame.may_read(label); };
      if (!commutes && routine.frame.is_stated() && std::ranges::any_of(module->state->labels, is_hidden))
        made.add(routine.clause("read-frame", "the outcome depends only on the fields that may be read"), Kind::theorem,
                 [=, &routine](Stage& stage) { reads_only_its_frame(stage, *module, routine); });
    } else if (routine.implementation.run || !commutes) {
      made.add_unknown(clause, commutes ? Kind::refinement : Kind::satisfiability,
                       routine.implementation.run ? "the implementation is not generic, so only a campaign can try it"
                                                  : "there is no implementation to show it");
    }
  }
  return std::move(made.all);
}

}  // namespace solidspec::proofs
