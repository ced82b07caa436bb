#include "model/synthesis/state.hpp"

#include <ranges>

#include <fmt/core.h>

namespace solidspec::synthesis {
namespace {

using Id = State::Id;
using Kind = Specification::Kind;

/// The network as a picture has it: the two ends of a bond, and two cells that wait to merge, are on one wire.
class Picture {
 public:
  explicit Picture(const Network& network) : network_(network) {
    for (const auto* pairs : {&network.merges, &network.meetings}) {
      for (const auto [a, b] : *pairs) {
        same_[network.root(b)] = wire(a);
        hanging_.insert(hanging_.end(), {a, b});
      }
    }
  }

  std::size_t wire(Id id) const {
    return same_.contains(network_.root(id)) ? same_.at(network_.root(id)) : network_.root(id);
  }

  void add(const std::string& id, Kind kind, const State::Copy& copy) {
    Specification::Node& node = made.nodes.emplace_back(Specification::Node{id, kind, copy.component->name, {}});
    for (const Id each : copy.component->wires) {
      node.wires.push_back(wire(copy.first + each));
      hanging_.push_back(copy.first + each);
    }
    for (const Id each : copy.component->bonds) node.bonds.push_back(wire(copy.first + each));
  }

  /// A short term with no bare wire is one constant, as in the publication.
  void add_cells(const std::vector<Id>& more) {
    constexpr std::size_t most_cells = 400;
    hanging_.insert(hanging_.end(), more.begin(), more.end());
    std::map<Id, bool> seen;
    for (std::size_t i = 0; i < hanging_.size() && seen.size() < most_cells; ++i) {
      const Id id = network_.root(hanging_[i]);
      if (network_.cell(id) == nullptr || std::exchange(seen[id], true)) continue;
      const std::string text = network_.text(id, 30);
      const bool is_constant = text.find('_') == std::string::npos && !text.ends_with("...");
      Specification::Node node{
          fmt::format("c{}", id), Kind::cell, is_constant ? text : network_.cell(id)->name, {wire(id)}};
      for (const Id each : is_constant ? std::vector<Id>() : network_.terminals(id)) {
        node.wires.push_back(wire(each));
        hanging_.push_back(each);
      }
      made.nodes.push_back(std::move(node));
    }
  }

  Specification made;

 private:
  const Network& network_;
  std::map<Id, std::size_t> same_;
  std::vector<Id> hanging_;
};

}  // namespace

Id State::copy(const Program& program, const Case& chosen, std::size_t& agenda) {
  const Id first = network.add(chosen.cells);
  for (const auto [a, b] : chosen.joins) network.join(first + a, first + b);
  for (const Component& each : std::views::reverse(chosen.body)) {
    if (!program.designs.contains(each.name)) continue;
    implicit.push_back({&each, first, agenda, &chosen});
    agenda = implicit.size() - 1;
  }
  for (const Component& each : chosen.body) {
    if (program.designs.contains(each.name)) continue;
    const auto family = program.solids.find(each.name);
    const bool is_operation = family == program.solids.end();
    const std::size_t owner = is_operation ? operations.size() : modeller.add(family->second, each);
    (is_operation ? operations : solids).push_back({&each, first});
    for (std::size_t i = 0; i < each.wires.size(); ++i)
      ties.push_back({first + each.wires[i], modeller.parameter(owner, i)});
    for (std::size_t i = 0; i < each.bonds.size(); ++i)
      network.join(first + each.bonds[i], network.add({owner, i, is_operation}));
  }
  return first;
}

std::optional<Application> State::connect(const Program& program, const Network::Pair& ends) {
  met.push_back(ends);
  Network::End a = *network.end(ends[0]);
  Network::End b = *network.end(ends[1]);
  if (a.is_of_operation) std::swap(a, b);
  if (!b.is_of_operation)
    return Application{&program.operations.at(std::string(synthesis::bonding)),
                       {{a.owner, a.terminal}, {b.owner, b.terminal}}};
  if (a.is_of_operation) return std::nullopt;
  operands.emplace_back(b, Operand{a.owner, a.terminal});
  Application made{&program.operations.at(operations[b.owner].component->name), {}};
  std::size_t missing = made.operation->selectors.size();
  made.operands.resize(missing);
  for (const auto& [end, operand] : operands) {
    if (end.owner != b.owner) continue;
    made.operands[end.terminal] = operand;
    --missing;
  }
  return missing == 0 ? std::optional(made) : std::nullopt;
}

bool State::exchange_values() {
  std::map<Id, const Linear*> on_bare_wires;
  for (const auto& [wire, parameter] : std::span(ties).subspan(settled_ties)) {
    const Cell* const cell = network.cell(wire);
    if (cell != nullptr && !cell->number) return false;
    Linear difference = parameter;
    difference.add(cell != nullptr ? Linear{cell->number.value_or(0)}
                                   : *on_bare_wires.try_emplace(network.root(wire), &parameter).first->second,
                   -1);
    modeller.equate(difference);
    if (on_bare_wires.empty()) ++settled_ties;
  }
  for (const auto& [wire, parameter] : on_bare_wires) {
    if (const auto value = modeller.value_of(*parameter)) network.join(wire, network.add(*value));
  }
  return true;
}

const Component* State::unapplied() const {
  std::vector<std::size_t> counts(operations.size());
  for (const auto& each : operands) ++counts[each.first.owner];
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] < operations[i].component->bonds.size()) return operations[i].component;
  }
  return nullptr;
}

Specification State::specification(std::size_t agenda, const std::vector<Id>& shown) const {
  Picture picture(network);
  picture.made.solids = modeller.solution();
  for (; agenda != none && picture.made.nodes.size() < 200; agenda = implicit[agenda].next)
    picture.add(fmt::format("i{}", agenda), implicit[agenda].component->is_negated ? Kind::negated : Kind::implicit,
                implicit[agenda]);
  for (std::size_t i = 0; i < operations.size(); ++i) {
    const auto given = std::ranges::count(operands, i, [](const auto& each) { return each.first.owner; });
    if (std::cmp_less(given, operations[i].component->bonds.size()))
      picture.add(fmt::format("o{}", i), Kind::operation, operations[i]);
  }
  picture.add_cells(shown);
  for (std::size_t i = 0; i < solids.size(); ++i) {
    const std::vector<Id>& bonds = solids[i].component->bonds;
    for (std::size_t k = 0; k < bonds.size(); ++k)
      picture.made.open_edges.insert({picture.wire(solids[i].first + bonds[k]), {i, k}});
  }
  return std::move(picture.made);
}

State::Mark State::mark() const {
  return {network.mark(),
          modeller.mark(),
          {implicit.size(), solids.size(), operations.size(), ties.size(), operands.size(), met.size(), settled_ties}};
}

void State::restore(const Mark& mark) {
  network.restore(mark.network);
  modeller.restore(mark.modeller);
  implicit.resize(mark.sizes[0]);
  solids.resize(mark.sizes[1]);
  operations.resize(mark.sizes[2]);
  ties.resize(mark.sizes[3]);
  operands.resize(mark.sizes[4]);
  met.resize(mark.sizes[5]);
  settled_ties = mark.sizes[6];
}

Specification specification_of(const Program& program, const Case& shown) {
  State state;
  std::size_t agenda = State::none;
  const Id first = state.copy(program, shown, agenda);
  state.exchange_values();
  state.implicit.push_back({&shown.head, first, agenda});
  Specification made = state.specification(state.implicit.size() - 1, {});
  made.nodes[0].kind = Kind::head;
  return made;
}

}  // namespace solidspec::synthesis
