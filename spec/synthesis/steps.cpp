#include "spec/synthesis/steps.hpp"

#include <set>
#include <span>

#include "spec/synthesis/bonding.hpp"
#include "spec/thesis.hpp"

namespace solidspec::synthesis {
namespace steps {
namespace {

using Rule = Transition::Rule;
using std::ranges::all_of;
using std::ranges::any_of;

Net root_of(const Element& cell) { return cell.wires[0]; }
bool is_number(const Element& cell) { return cell.name.find_first_of("-0123456789") == 0; }

const Element* cell_with_id(const Graph& graph, std::size_t id) {
  const auto found = std::ranges::lower_bound(graph.cells, id, {}, &Element::id);
  return found == graph.cells.end() || found->id != id ? nullptr : &*found;
}

bool can_merge(const Element& a, const Element& b) { return a.name == b.name && a.wires.size() == b.wires.size(); }

std::multimap<Net, const Element*> cells_by_root(const Graph& graph) {
  std::multimap<Net, const Element*> cells;
  for (const Element& cell : graph.cells) cells.emplace(root_of(cell), &cell);
  return cells;
}

/// For each wire on a solid, the variables of the parameters that it leads to.
std::multimap<Net, std::size_t> parameters_by_wire(const Graph& graph) {
  std::multimap<Net, std::size_t> parameters;
  std::size_t variable = 0;
  for (const Element& solid : graph.solids) {
    for (const Net wire : solid.wires) parameters.emplace(wire, variable++);
    variable += 2;
  }
  return parameters;
}

std::multiset<Net> open_edges_of(const Graph& graph) {
  std::multiset<Net> edges;
  for (const Element& solid : graph.solids) edges.insert(solid.bonds.begin(), solid.bonds.end());
  edges.erase(closed_edge);
  return edges;
}

bool has_stopped(const Execution& old) { return old.last == Rule::failure || old.last == Rule::success; }

/// Within a crossed literal, only the choices that its own search has made count.
bool has_untried_case(const Execution& old) {
  return old.choices.size() > (old.suppositions.empty() ? 0 : old.suppositions.back().older_choices);
}

// Replacement.

std::span<const Case> cases_for(const Program& program, const Element& component) {
  if (component.name.empty() && program.query) return {&*program.query, 1};
  const auto design = program.designs.find(component.name);
  return design == program.designs.end() ? std::span<const Case>() : design->second;
}

bool has_case_of_its_signature(const Execution& old, const Transition& step) {
  if (old.graph.implicit.empty() || old.graph.implicit[0].is_crossed) return false;
  const Element& component = old.graph.implicit[0];
  const std::span<const Case> cases = cases_for(old.program, component);
  return step.case_number < cases.size() && cases[step.case_number].head.wires.size() == component.wires.size() &&
         cases[step.case_number].head.bonds.size() == component.bonds.size();
}

bool takes_next_case(const Execution& old, const Transition& step) {
  return !has_stopped(old) && step.case_number == (old.last == Rule::backtracking ? old.choices.back().next_case : 0);
}

/// The specification with a copy of the case's body for the component, and the head's terminals matched with its own.
Graph with_body(const Execution& old, const Transition& step) {
  const Element& component = old.graph.implicit[0];
  const Case& chosen = cases_for(old.program, component)[step.case_number];
  const Net first = old.graph.unused_net();
  const auto copied = [&](const std::vector<std::uint32_t>& terminals, std::vector<Net> nets) {
    for (const std::uint32_t each : terminals) nets.push_back(first + each);
    return nets;
  };
  Graph made = old.graph;
  for (std::size_t i = 0; i < chosen.cells.size(); ++i) {
    const Cell& cell = chosen.cells[i];
    if (!cell.name.empty()) made.cells.push_back({Element::any_id, cell.name, copied(cell.terminals, {first + i})});
  }
  std::vector<Element> implicit;
  for (const Component& each : chosen.body) {
    std::vector<Element>& kind = old.program.designs.contains(each.name)  ? implicit
                                 : old.program.solids.contains(each.name) ? made.solids
                                                                          : made.operations;
    kind.push_back({Element::any_id, each.name, copied(each.wires, {}), copied(each.bonds, {}), each.is_negated});
  }
  made.implicit.insert(made.implicit.erase(made.implicit.begin()), implicit.begin(), implicit.end());
  std::vector<std::array<Net, 2>> matched;
  matched.reserve(chosen.joins.size() + component.wires.size() + component.bonds.size());
  for (const auto [a, b] : chosen.joins) matched.push_back({first + a, first + b});
  for (std::size_t i = 0; i < component.wires.size(); ++i)
    matched.push_back({component.wires[i], first + chosen.head.wires[i]});
  for (std::size_t i = 0; i < component.bonds.size(); ++i)
    matched.push_back({component.bonds[i], first + chosen.head.bonds[i]});
  made.connect(matched);
  return made;
}

bool copies_body(const Execution& old, const Transition& step) {
  const Graph& now = step.after;
  std::vector<std::size_t> fused = old.graph.fused;
  while (fused.size() < now.solids.size()) fused.push_back(fused.size());
  return has_same_elements(with_body(old, step), now) && now.fused == fused &&
         now.variables.size() == now.first_variable(now.solids.size()) &&
         std::equal(old.graph.variables.begin(), old.graph.variables.end(), now.variables.begin());
}

bool matches_terminals(const Execution& old, const Transition& step) {
  return has_same_connections(with_body(old, step), step.after);
}

// Merge.

bool are_connected_by_roots(const Execution& old, const Transition& step) {
  const Element* const a = cell_with_id(old.graph, step.cells[0]);
  const Element* const b = cell_with_id(old.graph, step.cells[1]);
  return a != nullptr && b != nullptr && a != b && root_of(*a) == root_of(*b);
}

bool have_same_name_and_arity(const Execution& old, const Transition& step) {
  return can_merge(*cell_with_id(old.graph, step.cells[0]), *cell_with_id(old.graph, step.cells[1]));
}

/// Either of the two may be the one that stays.
Graph with_one_cell(const Execution& old, const Transition& step) {
  const std::size_t gone = step.cells[cell_with_id(step.after, step.cells[0]) == nullptr ? 0 : 1];
  Graph made = old.graph;
  std::erase_if(made.cells, [&](const Element& cell) { return cell.id == gone; });
  return made;
}

bool leaves_one_cell(const Execution& old, const Transition& step) {
  return has_same_elements(with_one_cell(old, step), step.after) && step.after.fused == old.graph.fused &&
         step.after.variables == old.graph.variables;
}

bool identifies_terminals(const Execution& old, const Transition& step) {
  const Element& a = *cell_with_id(old.graph, step.cells[0]);
  const Element& b = *cell_with_id(old.graph, step.cells[1]);
  std::vector<std::array<Net, 2>> corresponding(a.wires.size());
  for (std::size_t i = 0; i < a.wires.size(); ++i) corresponding[i] = {a.wires[i], b.wires[i]};
  Graph wanted = with_one_cell(old, step);
  wanted.connect(corresponding);
  return has_same_connections(wanted, step.after);
}

// Deletion.

vdm::Truth have_unconnected_roots(const Execution& old, const Transition& step) {
  std::vector<const Element*> gone;
  for (const Element& cell : old.graph.cells) {
    if (cell_with_id(step.after, cell.id) == nullptr) gone.push_back(&cell);
  }
  if (gone.empty()) return vdm::Truth::vacuous();
  const auto cells = cells_by_root(old.graph);
  return can_delete(old.graph, gone) &&
         all_of(gone, [&](const Element* cell) { return cells.count(root_of(*cell)) == 1; });
}

bool only_removes_cells(const Execution& old, const Transition& step) {
  Graph wanted = old.graph;
  std::erase_if(wanted.cells, [&](const Element& cell) { return cell_with_id(step.after, cell.id) == nullptr; });
  return is_same_graph(wanted, step.after);
}

// What the solid modeller does.

/// The new graph, but for the constants that have come onto bare wires of parameters.
Graph without_new_values(const Graph& old, const Graph& now) {
  const auto parameters = parameters_by_wire(now);
  const auto cells = cells_by_root(now);
  Graph made = now;
  std::erase_if(made.cells, [&](const Element& cell) {
    return cell_with_id(old, cell.id) == nullptr && is_number(cell) && parameters.contains(root_of(cell)) &&
           cells.count(root_of(cell)) == 1;
  });
  return made;
}

/// Every equation that held between the old variables holds between the new.
bool keeps_equations(const Graph& old, const Graph& now) {
  return std::ranges::equal(old.variables, now.variables, [&](const Linear& before, const Linear& after) {
    return before.with([&](std::size_t free) { return now.variables.at(free); }) == after;
  });
}

bool wires_agree_with_parameters(const Graph& graph) {
  const auto cells = cells_by_root(graph);
  const auto parameters = parameters_by_wire(graph);
  return all_of(parameters, [&](const auto& each) {
    const Linear& value = graph.variables.at(each.second);
    const auto cell = cells.find(each.first);
    if (cell != cells.end()) return value.terms.empty() && to_string(value.constant) == cell->second->name;
    return value == graph.variables.at(parameters.lower_bound(each.first)->second);
  });
}

bool exchanges_values(const Execution& old, const Transition& step) {
  const Graph rest = without_new_values(old.graph, step.after);
  return has_same_elements(old.graph, rest) && has_same_connections(old.graph, rest) && rest.fused == old.graph.fused &&
         keeps_equations(old.graph, step.after) && wires_agree_with_parameters(step.after);
}

// Bonding.

/// The bonds on the operands, as far as those are open edges.
std::vector<Net> bonds_on(const Graph& graph, const Application& application) {
  std::vector<Net> bonds;
  for (const auto [solid, edge] : application.operands) {
    if (solid < graph.solids.size() && edge < graph.solids[solid].bonds.size() &&
        graph.solids[solid].bonds[edge] != closed_edge)
      bonds.push_back(graph.solids[solid].bonds[edge]);
  }
  return bonds;
}

bool is_executable(const Execution& old, const Transition& step) {
  const auto& [operation, operands] = step.application;
  const std::vector<Net> bonds = bonds_on(old.graph, step.application);
  if (operation == nullptr || bonds.size() != operands.size()) return false;
  const bool is_one_bond =
      bonds.size() == 2 && bonds[0] == bonds[1] &&
      (operands[0].instance != operands[1].instance || operands[0].terminal != operands[1].terminal);
  const std::string& name = operation->name;
  return (name == bonding && is_one_bond) ||
         any_of(old.graph.operations, [&](const Element& each) { return each.name == name && each.bonds == bonds; });
}

bool fuses_operands(const Execution& old, const Transition& step) {
  Graph wanted = old.graph;
  const std::vector<Net> bonds = bonds_on(old.graph, step.application);
  std::erase_if(wanted.operations, [&](const Element& each) { return each.bonds == bonds; });
  std::set<std::size_t> components;
  for (const auto [solid, edge] : step.application.operands) {
    wanted.solids[solid].bonds[edge] = closed_edge;
    components.insert(wanted.fused[solid]);
  }
  for (std::size_t& each : wanted.fused) each = components.contains(each) ? *components.begin() : each;
  const Graph rest = without_new_values(old.graph, step.after);
  return has_same_elements(wanted, rest) && has_same_connections(wanted, rest) && wanted.fused == rest.fused;
}

/// What an operand's selector takes from it. Of a disk, x1 and y1 are the centre and x2 is the radius.
OpenEdge<Linear> selected(const Graph& graph, const Family& family, const Operand& operand) {
  const std::size_t first = graph.first_variable(operand.instance);
  const auto own = [&](std::size_t i) { return graph.variables.at(first + i); };
  const auto coordinate = [&](std::size_t later, std::size_t axis) {
    Linear made = family.corners[(family.terminals[operand.terminal] + later) % family.corners.size()][axis].with(own);
    made.add(own(family.parameters.size() + axis));
    return made;
  };
  return {coordinate(0, 0), coordinate(0, 1), family.radius ? family.radius->with(own) : coordinate(1, 0),
          coordinate(1, 1)};
}

bool adjusts_to_constraint(const Execution& old, const Transition& step) {
  const Operation& operation = old.program.operations.at(step.application.operation->name);
  if (!keeps_equations(old.graph, step.after) || !wires_agree_with_parameters(step.after)) return false;
  std::vector<OpenEdge<Linear>> taken;
  for (const Operand& operand : step.application.operands) {
    const Family& family = old.program.solids.at(old.graph.solids[operand.instance].name);
    if (family.radius.has_value() != (operation.selectors[taken.size()] == Selector::disk)) return false;
    taken.push_back(selected(step.after, family, operand));
  }
  if (operation.name == bonding) return are_bonded(taken[0], taken[1]);
  return all_of(operation.constraint, [&](const Comparison& each) {
    const Linear value = each.difference.with([&](std::size_t i) {
      const OpenEdge<Linear>& own = taken[i / 4];
      return *std::array{&own.x1, &own.y1, &own.x2, &own.y2}[i % 4];
    });
    return value.terms.empty() ? each.admits(value.constant) : each.relation != Relation::equal;
  });
}

// Negation.

bool tries_literal_alone(const Execution& old, const Transition& step) {
  if (has_stopped(old) || old.graph.implicit.empty() || !old.graph.implicit[0].is_crossed) return false;
  Graph wanted = old.graph;
  wanted.implicit = {{Element::any_id, old.graph.implicit[0].name, old.graph.implicit[0].wires}};
  return is_same_graph(wanted, step.after);
}

bool every_case_has_failed(const Execution& old, const Transition& /*step*/) {
  return !old.suppositions.empty() && old.last == Rule::failure && !has_untried_case(old) &&
         !old.suppositions.back().has_succeeded;
}

bool removes_literal(const Execution& old, const Transition& step) {
  Graph wanted = old.suppositions.back().graph;
  wanted.implicit.erase(wanted.implicit.begin());
  return is_same_graph(wanted, step.after);
}

// Failure, success and backtracking.

bool has_unmergeable_cells(const Graph& graph) {
  const auto cells = cells_by_root(graph);
  return any_of(graph.cells, [&](const Element& cell) { return !can_merge(cell, *cells.find(root_of(cell))->second); });
}

bool has_cell_on_itself(const Graph& graph) {
  const Graph alone{graph.cells};
  std::vector<const Element*> all(alone.cells.size());
  std::ranges::transform(alone.cells, all.begin(), [](const Element& cell) { return &cell; });
  return !can_delete(alone, all);
}

bool has_unfit_parameter(const Graph& graph) {
  const auto parameters = parameters_by_wire(graph);
  return any_of(graph.cells,
                [&](const Element& cell) { return parameters.contains(root_of(cell)) && !is_number(cell); });
}

bool lacks_an_operand(const Graph& graph) {
  const std::multiset<Net> edges = open_edges_of(graph);
  return graph.implicit.empty() && any_of(graph.operations, [&](const Element& each) {
           return !all_of(each.bonds, [&](Net bond) { return edges.contains(bond); });
         });
}

bool crossed_literal_holds(const Execution& old) { return old.last == Rule::success && !old.suppositions.empty(); }

bool cannot_succeed(const Execution& old, const Transition& step) {
  return crossed_literal_holds(old) || has_unmergeable_cells(old.graph) || has_cell_on_itself(old.graph) ||
         (step.is_refused && !old.graph.solids.empty()) || has_unfit_parameter(old.graph) ||
         (old.suppositions.empty() && lacks_an_operand(old.graph));
}

bool has_only_explicit_components(const Execution& old, const Transition& /*step*/) {
  const Graph& graph = old.graph;
  const auto parameters = parameters_by_wire(graph);
  const auto cells = cells_by_root(graph);
  const std::multiset<Net> edges = open_edges_of(graph);
  const auto is_a_value = [&](const Element& cell) {
    return is_number(cell) && parameters.contains(root_of(cell)) && cells.count(root_of(cell)) == 1;
  };
  return !has_stopped(old) && graph.implicit.empty() && all_of(graph.cells, is_a_value) &&
         all_of(edges, [&](Net bond) { return edges.count(bond) == 1; }) &&
         (graph.operations.empty() || !old.suppositions.empty());
}

bool is_due(const Execution& old, const Transition& /*step*/) { return has_stopped(old) && has_untried_case(old); }

bool restores_latest_choice(const Execution& old, const Transition& step) {
  return is_same_graph(old.choices.back().graph, step.after);
}

bool has_tried_every_case(const Execution& old, const Transition& /*step*/) {
  return has_stopped(old) && old.choices.empty() && old.suppositions.empty();
}

using Contracts = std::map<Rule, std::vector<StepClause>>;

void add_rewriting_rules(Contracts& all) {
  all[Rule::replacement] = {
      vdm::rule(as_printed("synthesis.replacement.signature", "banyasad:replacement", "2",
                           "an implicit component is replaced by a case of the design that has its signature",
                           "pre: i ∈ i-components ∧ case ∈ design ∧ signature(i) = signature(design)"),
                has_case_of_its_signature),
      vdm::rule({"synthesis.replacement.order",
                 "the cases of a design are tried in their order, and none after a failure until it is undone",
                 "pre: case = the first that has not been tried for i",
                 {{"banyasad:replacement", "3.3"}}},
                takes_next_case),
      vdm::rule(as_printed("synthesis.replacement.copied", "banyasad:replacement", "2, 3.3",
                           "the first implicit component gives way to a copy of the case's body, whose own come first",
                           "post: elements′ = elements ∖ {i} ∪ copy(body) ∧ order′ = order(body) ⁀ tl order"),
                copies_body),
      vdm::rule(as_printed("synthesis.replacement.connected", "banyasad:replacement", "2",
                           "each terminal of the component is matched with that of the head, and nothing else is",
                           "post: connections′ = closure(connections ∪ connections(case) ∪ {(iₖ, headₖ)})"),
                matches_terminals)};
  all[Rule::merge] = {
      vdm::rule(as_printed("synthesis.merge.roots", "banyasad:merge", "2",
                           "two function cells that are merged are connected by their root terminals",
                           "pre: a ≠ b ∧ connected(root(a), root(b))"),
                are_connected_by_roots),
      vdm::rule(as_printed("synthesis.merge.alike", "banyasad:merge", "2", "they have the same name and arity",
                           "pre: name(a) = name(b) ∧ arity(a) = arity(b)"),
                have_same_name_and_arity),
      vdm::rule(as_printed("synthesis.merge.one-cell", "banyasad:merge", "2",
                           "the two cells become one, and all other cells and components stay",
                           "post: elements′ = elements ∖ {a} ∨ elements′ = elements ∖ {b}"),
                leaves_one_cell),
      vdm::rule(as_printed("synthesis.merge.identified", "banyasad:merge", "2",
                           "the corresponding terminals of the two cells are identified, and no others",
                           "post: connections′ = closure(connections ∪ {(aₖ, bₖ)})"),
                identifies_terminals)};
  all[Rule::deletion] = {
      vdm::rule(as_printed("synthesis.deletion.unconnected", "banyasad:deletion", "2",
                           "a function cell is deleted only once its root terminal is unconnected",
                           "pre: ∃ order c₁ … cₙ of those deleted · root(cₖ) is unconnected without c₁ … cₖ₋₁"),
                have_unconnected_roots),
      vdm::rule(as_printed("synthesis.deletion.removed", "banyasad:deletion", "2",
                           "deletion removes function cells, and leaves all else as it was",
                           "post: specification′ = specification ∖ {c₁ … cₙ}"),
                only_removes_cells)};
}

void add_rules_of_solids(Contracts& all) {
  all[Rule::parameters] = {
      vdm::rule({"synthesis.parameters",
                 "a parameter has the number on its wire, those on one wire are equal, and only such numbers are added",
                 "post: ∀ p · p′ = value(wire(p))′ ∧ equations ⊆ equations′"},
                exchanges_values)};
  all[Rule::bonding] = {
      vdm::rule(as_printed("synthesis.bonding.executable", "banyasad:bonding", "2",
                           "a bond is executed only if both its ends are open edges; likewise any other operation",
                           "pre: ∀ end of the bond · end ∈ open-edges"),
                is_executable),
      vdm::rule(as_printed("synthesis.bonding.fused", "banyasad:bonding", "2",
                           "the explicit components at its ends become one, in which those edges are no longer open",
                           "post: e-components′ = e-components ∖ {s, t} ∪ {fused(s, t)} ∧ bonds′ = bonds ∖ {bond}"),
                fuses_operands),
      vdm::rule(also_citing("banyasad:operation",
                            as_printed("synthesis.bonding.constraint", "banyasad:bonding", "4",
                                       "the operands are adjusted to meet the constraint's equations whatever is still "
                                       "free, and earlier ones; an inequality that has become constant holds",
                                       "post: (y₁, y₂) = (y₇, y₈) ∧ (y₃, y₄) = (y₅, y₆), or the operation's own C")),
                adjusts_to_constraint)};
}

void add_rules_of_search(Contracts& all) {
  all[Rule::supposition] = {vdm::rule(as_printed("synthesis.negation.tried", "banyasad:negation", "3.3",
                                                 "where negation is read as failure, a crossed literal is tried by "
                                                 "itself, without its cross, on the same wires",
                                                 "pre: crossed(hd order);  post: order′ = [uncrossed(hd order)]"),
                                      tries_literal_alone)};
  all[Rule::negation] = {vdm::rule(as_printed("synthesis.negation.no-solution", "banyasad:negation", "3.3",
                                              "where negation is read as failure, a crossed literal holds only if "
                                              "every choice of cases for the literal has failed",
                                              "pre: ¬∃ choices of cases · literal →* success"),
                                   every_case_has_failed),
                         vdm::rule(as_printed("synthesis.negation.removed", "banyasad:negation", "3.3",
                                              "where negation is read as failure, a crossed literal that holds is "
                                              "removed, and nothing is left of that search",
                                              "post: specification′ = specification(before the search) ∖ {literal}"),
                                   removes_literal)};
  all[Rule::backtracking] = {
      vdm::rule(as_printed("synthesis.backtracking.due", "banyasad:backtracking", "4, 5",
                           "backtracking follows a failure or a solution, and goes to a choice with a case left",
                           "pre: (failure ∨ success) ∧ stack ≠ []"),
                is_due),
      vdm::rule(as_printed("synthesis.backtracking", "banyasad:backtracking", "4",
                           "on return to the latest such choice, cells, components and solids are as they were",
                           "post: specification′ = top(stack)"),
                restores_latest_choice)};
  all[Rule::end] = {vdm::rule(as_printed("synthesis.backtracking.complete", "banyasad:backtracking", "3.3",
                                         "the search runs out only when every case of every choice has been tried",
                                         "pre: (failure ∨ success) ∧ stack = []"),
                              has_tried_every_case)};
  all[Rule::failure] = {vdm::rule(
      as_printed(
          "synthesis.failure", "banyasad:backtracking", "2, 4",
          "an assembly fails only if it has cells that cannot merge or be deleted, the solid modeller refuses it, "
          "an operation can get no operand, or a crossed literal holds",
          "pre: unmergeable(a, b) ∨ undeletable(c) ∨ refused ∨ operand missing ∨ crossed literal holds"),
      cannot_succeed)};
  all[Rule::success] = {vdm::rule(
      {"synthesis.success",
       "an assembly succeeds only if no rule applies, and only explicit components are left, with their numbers",
       "pre: i-components = {} ∧ executable bonds = {} ∧ ∀ cell · cell is the value of a parameter",
       {{"banyasad:replacement", "2"}, {"banyasad:merge", "2"}, {"banyasad:deletion", "2"}, {"banyasad:bonding", "2"}},
       vdm::Reading::printed},
      has_only_explicit_components)};
}

const Contracts& contracts() {
  static const Contracts made = [] {
    Contracts all;
    add_rewriting_rules(all);
    add_rules_of_solids(all);
    add_rules_of_search(all);
    return all;
  }();
  return made;
}

}  // namespace
}  // namespace steps

void Execution::take(Transition step) {
  using Rule = Transition::Rule;
  if (step.rule == Rule::replacement) {
    if (last == Rule::backtracking) choices.pop_back();
    if (step.case_number + 1 < steps::cases_for(program, graph.implicit[0]).size())
      choices.push_back({graph, step.case_number + 1});
  } else if (step.rule == Rule::supposition) {
    suppositions.push_back({graph, choices.size()});
  } else if (step.rule == Rule::success && !suppositions.empty()) {
    suppositions.back().has_succeeded = true;
  } else if (step.rule == Rule::negation || (step.rule == Rule::failure && steps::crossed_literal_holds(*this))) {
    choices.resize(suppositions.back().older_choices);
    suppositions.pop_back();
  }
  last = step.rule;
  if (step.changes_graph()) graph = std::move(step.after);
}

const std::vector<StepClause>& contract_of(Transition::Rule rule) { return steps::contracts().at(rule); }

std::vector<vdm::Clause> step_clauses() {
  std::vector<vdm::Clause> all;
  for (const auto& each : steps::contracts()) all.insert(all.end(), each.second.begin(), each.second.end());
  return all;
}

}  // namespace solidspec::synthesis
