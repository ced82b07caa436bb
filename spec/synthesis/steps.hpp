#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/synthesis/graph.hpp"
#include "spec/synthesis/solution.hpp"

// The contract of each step of an assembly (Banyasad and Cox, sections 2, 3.3 and 4).

namespace solidspec::synthesis {

/// A step as an engine reports it.
struct Transition {
  enum class Rule : std::uint8_t {
    replacement,  ///< Of the first implicit component. The first step of all brings the query in this way.
    merge,
    deletion,     ///< Of any number of cells.
    parameters,   ///< Numbers pass between the wires and the solids.
    bonding,      ///< Or any other operation.
    supposition,  ///< The search for a solution of a crossed literal starts.
    negation,     ///< That search has found none.
    backtracking,
    failure,  ///< From here on, the specification does not change.
    success,
    end  ///< No choice is left.
  };

  Rule rule;
  Graph after = {};
  std::size_t case_number = 0;            ///< Of a replacement, from 0.
  std::array<std::size_t, 2> cells = {};  ///< Of a merge, by their ids.
  Application application = {};           ///< Of a bonding.
  bool is_refused = false;                ///< Of a failure: the solid modeller has reported it.

  bool changes_graph() const { return rule < Rule::failure; }
};

/// The state on which the steps work. The stacks follow from the steps so far, whatever an engine itself keeps.
struct Execution {
  struct OpenChoice {
    Graph graph;
    std::size_t next_case;
  };

  struct Supposition {
    Graph graph;
    std::size_t older_choices;
    bool has_succeeded = false;
  };

  /// It starts with one implicit component that has no name, and whose only case is the query.
  explicit Execution(const Program& given) : program(given), graph{.implicit = {{0, "", {}}}} {}

  /// The step must have met its contract.
  void take(Transition step);

  const Program& program;
  Graph graph;
  std::vector<OpenChoice> choices;  ///< Those with a case that has not been tried.
  std::vector<Supposition> suppositions;
  Transition::Rule last = Transition::Rule::deletion;
};

using StepClause = vdm::ClauseOn<Execution, Transition>;

/// Its preconditions and then its postconditions. Each may rely on those before it.
const std::vector<StepClause>& contract_of(Transition::Rule rule);

/// Those of all the rules.
std::vector<vdm::Clause> step_clauses();

}  // namespace solidspec::synthesis
