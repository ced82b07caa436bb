#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "geometry/overlay/operation.hpp"
#include "solidspec/numbers/rational.hpp"

// Programs of the language LSD (Banyasad and Cox, sections 2 and 4).

namespace solidspec::synthesis {

/// A constant and multiples of numbered variables.
struct Linear {
  Rational constant = 0;
  std::map<std::size_t, Rational> terms = {};  ///< None is zero.

  static Linear variable(std::size_t number) { return {0, {{number, 1}}}; }

  void add(const Linear& other, const Rational& factor = 1);
  /// A copy with `value(variable)` in place of each variable.
  Linear with(const auto& value) const {
    Linear made{constant};
    for (const auto& [number, factor] : terms) made.add(value(number), factor);
    return made;
  }
  Rational at(const std::vector<Rational>& values) const;

  bool operator==(const Linear&) const = default;
};

enum class Relation : std::uint8_t { equal, at_most, less };

/// The left side less the right, against zero.
struct Comparison {
  Linear difference;
  Relation relation = Relation::equal;

  bool admits(const Rational& value) const {
    return value.sign() == 0 ? relation != Relation::less : value.sign() < 0 && relation != Relation::equal;
  }
};

/// A parametrised solid of the plane: a polygon, clockwise, or a disk. Its variables are its parameters.
struct Family {
  std::string name;
  std::vector<std::string> parameters = {};
  std::vector<std::array<Linear, 2>> corners = {};  ///< Of a disk, the centre.
  std::optional<Linear> radius = {};
  std::vector<std::size_t> terminals = {};  ///< The corners at which its open edges start. A disk is one terminal.
  std::vector<Comparison> conditions = {};
};

/// An edge selects x1, y1, x2 and y2, and a disk x, y and r.
enum class Selector : std::uint8_t { edge, disk };

/// Variable 4 i + k of the constraint is the k-th that selector i gives.
struct Operation {
  std::string name;
  solid::Operation function = solid::Operation::unite;
  std::vector<Selector> selectors = {};
  std::vector<Comparison> constraint = {};
};

/// A function cell, which stands for the wire at its root; or with no name, a wire or a bond by itself.
struct Cell {
  std::string name = {};
  std::vector<std::uint32_t> terminals = {};
  std::optional<Rational> number = {};
};

struct Component {
  std::string name;
  std::vector<std::uint32_t> wires = {};
  std::vector<std::uint32_t> bonds = {};
  bool is_negated = false;
  std::string place = {};  ///< As in "keys.lsd: line 7".
};

/// Terminals are numbers of its cells.
struct Case {
  Component head;
  std::vector<Cell> cells = {};
  std::vector<Component> body = {};  ///< In the order of execution.
  std::vector<std::array<std::uint32_t, 2>> joins = {};
  std::vector<std::pair<std::string, std::uint32_t>> named_wires = {};
};

struct Program {
  std::map<std::string, std::vector<Case>> designs;
  std::map<std::string, Family> solids;
  std::map<std::string, Operation> operations;
  std::optional<Case> query;
};

constexpr std::string_view bonding = "Bond";
constexpr std::string_view list_cell = "•";
constexpr std::string_view empty_list = "[]";

}  // namespace solidspec::synthesis
