#include <unordered_set>

#include "model/synthesis/state.hpp"
#include "solidspec/support/disjoint_sets.hpp"

// From the engine's state to the specification that it stands for.

namespace solidspec::synthesis {
namespace {

Element element_for(const Network& network, std::size_t id, const State::Copy& copy) {
  Element made{id, copy.component->name, {}, {}, copy.component->is_negated};
  for (const Network::Id each : copy.component->wires) made.wires.push_back(network.root(copy.first + each));
  for (const Network::Id each : copy.component->bonds) made.bonds.push_back(network.root(copy.first + each));
  return made;
}

std::vector<Element> cells_reached_from(const Network& network, std::vector<Network::Id> open) {
  std::vector<Element> cells;
  std::unordered_set<Network::Id> seen;
  while (!open.empty()) {
    const Network::Id id = network.root(open.back());
    open.pop_back();
    if (network.cell(id) == nullptr || !seen.insert(id).second) continue;
    const std::vector<Network::Id> terminals = network.terminals(id);
    Element& cell = cells.emplace_back(Element{id, network.cell(id)->name, {id}});
    cell.wires.insert(cell.wires.end(), terminals.begin(), terminals.end());
    open.insert(open.end(), terminals.begin(), terminals.end());
  }
  std::ranges::sort(cells, {}, &Element::id);
  return cells;
}

}  // namespace

Graph State::graph(std::size_t agenda, std::vector<Id> undeleted) const {
  const std::uint64_t work = network.work;
  Graph made{.variables = modeller.variables()};
  for (; agenda != none; agenda = implicit[agenda].next)
    made.implicit.push_back(element_for(network, agenda, implicit[agenda]));
  for (const Copy& each : solids) made.solids.push_back(element_for(network, made.solids.size(), each));
  std::vector<std::size_t> given(operations.size());
  for (const auto& each : operands) ++given[each.first.owner];
  for (std::size_t i = 0; i < operations.size(); ++i) {
    if (given[i] < operations[i].component->bonds.size())
      made.operations.push_back(element_for(network, i, operations[i]));
  }

  DisjointSets fused(solids.size());
  for (const Application& application : modeller.applications()) {
    for (const auto [solid, edge] : application.operands) {
      made.solids[solid].bonds[edge] = closed_edge;
      fused.join(static_cast<std::uint32_t>(application.operands[0].instance), static_cast<std::uint32_t>(solid));
    }
  }
  for (std::uint32_t i = 0; i < solids.size(); ++i) made.fused.push_back(fused.find(i));

  // Cells that wait to merge, and the two ends of a bond, are connected though the network keeps them apart.
  std::vector<std::array<Net, 2>> connected;
  for (const auto* const pairs : {&network.merges, &network.meetings, &met}) {
    for (const auto [a, b] : *pairs) {
      connected.push_back({network.root(a), network.root(b)});
      undeleted.insert(undeleted.end(), {a, b});
    }
  }
  for (const auto* const kind : {&made.implicit, &made.solids}) {
    for (const Element& component : *kind) {
      for (const Net wire : component.wires) undeleted.push_back(static_cast<Id>(wire));
    }
  }
  made.cells = cells_reached_from(network, std::move(undeleted));
  made.connect(connected);
  network.work = work;
  return made;
}

}  // namespace solidspec::synthesis
