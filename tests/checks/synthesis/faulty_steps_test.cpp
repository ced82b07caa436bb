#include "checks/synthesis/audit.hpp"
#include "checks/synthesis/suite.hpp"
#include "formats/synthesis/lsd.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace faulty_steps {

using namespace synthesis;
using Rule = Transition::Rule;
using Engine = std::function<decltype(execute)>;
using Slip = std::function<void(Transition&, const Graph& before)>;

/// On small programs.
void check_caught(const Engine& engine, const std::vector<std::string>& ids) {
  check_falsified(campaign_like(1, checks::synthesis_suite({.execute = engine}), 150), ids);
}

/// An engine that takes each step of one rule wrongly, after the query has come.
Engine slipping(Rule rule, const Slip& slip) {
  return [=](const Program& program, Search search) {
    std::optional<Graph> before;
    search.auditor = [&, auditor = search.auditor](Transition step) {
      if (step.rule == rule && before) slip(step, *before);
      if (step.changes_graph()) before = step.after;
      return auditor(std::move(step));
    };
    return execute(program, search);
  };
}

/// An engine that reads the program wrongly. Its solutions would outlive what they point into.
Engine misreading(const std::function<void(Program&)>& misread) {
  return [=](Program program, const Search& search) {
    misread(program);
    execute(program, search);
    return Outcome();
  };
}

Engine misreading_designs(const std::function<void(std::vector<Case>&)>& misread) {
  return misreading([=](Program& program) {
    for (auto& each : program.designs) misread(each.second);
  });
}

void change_nothing(Transition& step, const Graph& before) { step.after = before; }

TEST_CASE("a faulty replacement is caught") {
  check_caught(slipping(Rule::replacement, [](Transition& step, const Graph&) { step.case_number = 2; }),
               {"synthesis.replacement.signature"});
  check_caught(slipping(Rule::replacement, [](Transition& step, const Graph&) { step.case_number = 1; }),
               {"synthesis.replacement.order"});
  check_caught(misreading_designs([](std::vector<Case>& cases) { cases[0].body.clear(); }),
               {"synthesis.replacement.copied"});
  check_caught(misreading_designs([](std::vector<Case>& cases) { std::ranges::reverse(cases[0].head.wires); }),
               {"synthesis.replacement.connected"});
}

TEST_CASE("a faulty merge is caught") {
  check_caught(slipping(Rule::merge, [](Transition& step, const Graph&) { step.cells[1] = step.cells[0]; }),
               {"synthesis.merge.roots"});
  const auto merge_anyway = [](Transition& step, const Graph& before) {
    for (const Element& a : before.cells) {
      for (const Element& b : before.cells) {
        if (a.wires[0] == b.wires[0] && a.name != b.name) step = {.rule = Rule::merge, .cells = {a.id, b.id}};
      }
    }
  };
  check_caught(slipping(Rule::failure, merge_anyway), {"synthesis.merge.alike"});
  check_caught(slipping(Rule::merge, change_nothing), {"synthesis.merge.one-cell"});
  const auto only_drop_one = [](Transition& step, const Graph& before) {
    step.after = before;
    std::erase_if(step.after.cells, [&](const Element& cell) { return cell.id == step.cells[1]; });
  };
  check_caught(slipping(Rule::merge, only_drop_one), {"synthesis.merge.identified"});
}

TEST_CASE("a faulty deletion is caught") {
  check_caught(slipping(Rule::deletion, [](Transition& step, const Graph&) { step.after.cells.clear(); }),
               {"synthesis.deletion.unconnected"});
  check_caught(slipping(Rule::deletion, [](Transition& step, const Graph&) { step.after.implicit.clear(); }),
               {"synthesis.deletion.removed"});
}

TEST_CASE("a cell that hangs on itself cannot be deleted, and is a failure") {
  const Program program = formats::parse_design("query { X = f(X) }");
  const auto outcome_with = [&](const Engine& engine) {
    checks::Audit audit(program, 100);
    engine(program, {.auditor = [&](Transition step) { return audit.hear(std::move(step)); }});
    return vdm::ids_of_violated(audit.verdicts());
  };
  CHECK(outcome_with(execute).empty());
  CHECK(outcome_with(slipping(Rule::failure, [](Transition& step, const Graph&) { step = {Rule::deletion}; })) ==
        std::vector<std::string>{"synthesis.deletion.unconnected"});
}

TEST_CASE("a faulty bonding is caught") {
  const auto bond_to_itself = [](Transition& step, const Graph&) {
    step.application.operands[1] = step.application.operands[0];
  };
  check_caught(slipping(Rule::bonding, bond_to_itself), {"synthesis.bonding.executable"});
  check_caught(slipping(Rule::bonding, [](Transition& step, const Graph& before) { step.after.fused = before.fused; }),
               {"synthesis.bonding.fused"});
  for (const char* name : {"Bond", "Punch"})
    check_caught(misreading([&](Program& program) { program.operations.at(name).constraint.pop_back(); }),
                 {"synthesis.bonding.constraint"});
  check_caught(slipping(Rule::parameters, change_nothing), {"synthesis.parameters"});
}

TEST_CASE("a faulty negation is caught") {
  check_caught(slipping(Rule::supposition, change_nothing), {"synthesis.negation.tried"});
  check_caught(slipping(Rule::negation, change_nothing), {"synthesis.negation.removed"});
}

TEST_CASE("an engine that leaves a case untried is caught") {
  check_caught(misreading_designs([](std::vector<Case>& cases) { cases.pop_back(); }),
               {"synthesis.negation.no-solution", "synthesis.backtracking.complete"});
}

TEST_CASE("an engine that stops or turns back without cause, or leaves solids as they are, is caught") {
  const auto instead = [](Rule rule) {
    return slipping(Rule::merge, [=](Transition& step, const Graph&) { step.rule = rule; });
  };
  check_caught(instead(Rule::failure), {"synthesis.failure"});
  check_caught(instead(Rule::success), {"synthesis.success"});
  check_caught(instead(Rule::backtracking), {"synthesis.backtracking.due"});
  const auto keep_solids = [](Transition& step, const Graph& before) { step.after.variables = before.variables; };
  check_caught(slipping(Rule::backtracking, keep_solids), {"synthesis.backtracking"});
}

TEST_CASE("an audit that ends early decides nothing") {
  const Program program = formats::parse_design("design Loop(X) { Loop(f(X)) } query { Loop(a) }");
  checks::Audit audit(program, 100);
  execute(program, {.most_replacements = 100, .auditor = [&](Transition step) { return audit.hear(std::move(step)); }});
  for (const vdm::Verdict& each : audit.verdicts()) CHECK(each.status == vdm::Status::undecided);
  CHECK(audit.verdicts().size() == step_clauses().size());
}

}  // namespace faulty_steps
}  // namespace solidspec::testing
