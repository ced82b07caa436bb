#include "spec/synthesis/graph.hpp"

#include <span>
#include <unordered_map>

#include <fmt/format.h>

namespace solidspec::synthesis {
namespace {

/// Element by element.
template <class Nets, class AnyGraph>
std::vector<Nets*> terminals_of(AnyGraph& graph) {
  std::vector<Nets*> all;
  all.reserve(4 * graph.size());
  for (auto* const kind : graph.kinds()) {
    for (auto& element : *kind) {
      for (Nets& net : element.wires) all.push_back(&net);
      for (Nets& net : element.bonds) {
        if (net != closed_edge) all.push_back(&net);
      }
    }
  }
  return all;
}

}  // namespace

std::size_t Graph::first_variable(std::size_t solid) const {
  std::size_t first = 0;
  for (std::size_t i = 0; i < solid; ++i) first += solids[i].wires.size() + 2;
  return first;
}

Net Graph::unused_net() const {
  Net unused = 0;
  for (const Net* const net : terminals_of<const Net>(*this)) unused = std::max(unused, *net + 1);
  return unused;
}

void Graph::connect(const std::vector<std::array<Net, 2>>& pairs) {
  if (pairs.empty()) return;
  std::map<Net, Net> joined;
  const auto find = [&](Net net) {
    for (auto next = joined.find(net); next != joined.end(); next = joined.find(net)) net = next->second;
    return net;
  };
  for (const auto& [a, b] : pairs) {
    const auto [least, greatest] = std::ranges::minmax({find(a), find(b)});
    if (least != greatest) joined[greatest] = least;
  }
  for (Net* const net : terminals_of<Net>(*this)) *net = find(*net);
}

bool has_same_elements(const Graph& wanted, const Graph& found) {
  const auto is_closed = [](Net net) { return net == closed_edge; };
  const auto is_same = [&](const Element& a, const Element& b) {
    return (a.id == Element::any_id || a.id == b.id) && a.name == b.name && a.is_crossed == b.is_crossed &&
           a.wires.size() == b.wires.size() && std::ranges::equal(a.bonds, b.bonds, {}, is_closed, is_closed);
  };
  return std::ranges::equal(wanted.kinds(), found.kinds(),
                            [&](const auto* a, const auto* b) { return std::ranges::equal(*a, *b, is_same); });
}

bool has_same_connections(const Graph& wanted, const Graph& found) {
  const std::vector<const Net*> these = terminals_of<const Net>(wanted);
  const std::vector<const Net*> those = terminals_of<const Net>(found);
  std::vector<std::pair<Net, Net>> pairs(these.size());
  for (std::size_t i = 0; i < these.size(); ++i) pairs[i] = {*these[i], *those.at(i)};
  const auto is_a_function = [&] {
    std::sort(pairs.begin(), pairs.end());
    const auto parts = [](const auto& a, const auto& b) { return a.first == b.first && a.second != b.second; };
    return std::ranges::adjacent_find(pairs, parts) == pairs.end();
  };
  if (!is_a_function()) return false;
  for (auto& [a, b] : pairs) std::swap(a, b);
  return is_a_function();
}

bool is_same_graph(const Graph& wanted, const Graph& found) {
  return has_same_elements(wanted, found) && has_same_connections(wanted, found) && wanted.fused == found.fused &&
         wanted.variables == found.variables;
}

bool can_delete(const Graph& graph, const std::vector<const Element*>& cells) {
  std::unordered_map<Net, std::size_t> uses;
  for (const Net* const net : terminals_of<const Net>(graph)) ++uses[*net];
  for (const Element& cell : graph.cells) --uses[cell.wires[0]];
  std::unordered_map<Net, std::vector<const Element*>> waiting;
  std::vector<const Element*> unconnected;
  for (const Element* const cell : cells)
    (uses[cell->wires[0]] == 0 ? unconnected : waiting[cell->wires[0]]).push_back(cell);
  for (std::size_t i = 0; i < unconnected.size(); ++i) {
    for (const Net net : std::span(unconnected[i]->wires).subspan(1)) {
      if (--uses[net] == 0) std::ranges::copy(waiting[net], std::back_inserter(unconnected));
    }
  }
  return unconnected.size() == cells.size();
}

std::string text_of(const Graph& graph) {
  constexpr std::size_t longest = 300;
  std::string text;
  for (const auto* const kind : {&graph.implicit, &graph.solids, &graph.operations, &graph.cells}) {
    for (const Element& element : *kind) {
      if (text.size() > longest) return text + " ...";
      std::vector<std::string> nets(element.wires.size());
      std::ranges::transform(element.wires, nets.begin(), [](Net net) { return std::to_string(net); });
      for (const Net net : element.bonds) nets.push_back(net == closed_edge ? "closed" : fmt::format("~{}", net));
      text += fmt::format("{}{}{}({})", text.empty() ? "" : " ", element.is_crossed ? "not " : "", element.name,
                          fmt::join(nets, ", "));
    }
  }
  return text.empty() ? "nothing" : text;
}

}  // namespace solidspec::synthesis
