#pragma once

#include "spec/synthesis/design.hpp"

// A design specification as Banyasad and Cox draw it (section 2): a network of cells and components.

namespace solidspec::synthesis {

/// Terminals with the same number are connected, by wires or by a bond. The number itself means nothing.
using Net = std::size_t;
constexpr Net closed_edge = SIZE_MAX;

/// A function cell or a component.
struct Element {
  static constexpr std::size_t any_id = SIZE_MAX;

  std::size_t id;  ///< Among those of its kind. It stays the same for as long as the element is there.
  std::string name;
  std::vector<Net> wires;  ///< The first of a cell is its root.
  std::vector<Net> bonds = {};
  bool is_crossed = false;
};

struct Graph {
  std::vector<Element> cells = {};       ///< The oldest first, as are solids and operations.
  std::vector<Element> implicit = {};    ///< In the order of execution.
  std::vector<Element> solids = {};      ///< Their wires are their parameters.
  std::vector<Element> operations = {};  ///< Those that are components, and have not been applied.
  /// For each solid, the first of those with which it makes one explicit component.
  std::vector<std::size_t> fused = {};
  /// The parameters and then x and y of each solid in turn, in terms of those of them that are still free.
  std::vector<Linear> variables = {};

  auto kinds() { return std::array{&cells, &implicit, &solids, &operations}; }
  auto kinds() const { return std::array{&cells, &implicit, &solids, &operations}; }
  std::size_t size() const { return cells.size() + implicit.size() + solids.size() + operations.size(); }
  /// Where a solid's variables start.
  std::size_t first_variable(std::size_t solid) const;
  /// A number that no terminal has, nor any greater one.
  Net unused_net() const;

  /// Makes one net of each pair.
  void connect(const std::vector<std::array<Net, 2>>& pairs);
};

/// The same cells and components in the same order, with the same edges open, however they are connected.
bool has_same_elements(const Graph& wanted, const Graph& found);
/// Two terminals are connected in one just if they are in the other. The graphs must have the same elements.
bool has_same_connections(const Graph& wanted, const Graph& found);
/// Both of those, and the solids are fused and placed alike.
bool is_same_graph(const Graph& wanted, const Graph& found);

/// Whether these cells of the graph can be deleted one after another, each once no terminal but a root is on its root.
bool can_delete(const Graph& graph, const std::vector<const Element*>& cells);

/// As in "f(1, 2) a(2) Member(1, 3)", with the numbers of the nets.
std::string text_of(const Graph& graph);

}  // namespace solidspec::synthesis
