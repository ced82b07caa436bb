#pragma once

#include "model/synthesis/engine.hpp"
#include "model/synthesis/modeller.hpp"
#include "model/synthesis/network.hpp"

namespace solidspec::synthesis {

/// A specification as the engine keeps it. It only grows, so a mark is enough to return to an earlier one.
struct State {
  using Id = Network::Id;
  static constexpr std::size_t none = SIZE_MAX;

  /// A component of a case that has been copied.
  struct Copy {
    const Component* component;
    Id first;
    std::size_t next = none;  ///< Of an implicit one, that which is executed after it.
    const Case* source = nullptr;
  };

  /// A parameter, and the wire on its terminal.
  struct Tie {
    Id wire;
    Linear parameter;
  };

  struct Mark {
    Network::Mark network;
    Modeller::Mark modeller;
    std::array<std::size_t, 7> sizes;
  };

  /// Copies the case's cells and body, and returns its first cell. The implicit components go before `agenda`.
  Id copy(const Program& program, const Case& chosen, std::size_t& agenda);
  /// Two ends of a bond have met. Returns the operation if that was its last operand.
  std::optional<Application> connect(const Program& program, const Network::Pair& ends);
  /// Numbers go from wires to the modeller and back. False if a parameter's wire has something else.
  bool exchange_values();
  /// An operation that lacks an operand, or null.
  const Component* unapplied() const;

  /// `shown` are cells that nothing reaches, but that are not deleted yet.
  Specification specification(std::size_t agenda, const std::vector<Id>& shown) const;
  /// The same in full, as the contracts of the steps have it. It does not count as work.
  Graph graph(std::size_t agenda, std::vector<Id> undeleted) const;

  Mark mark() const;
  void restore(const Mark& mark);

  Network network;
  Modeller modeller;
  std::vector<Copy> implicit;
  std::vector<Copy> solids;
  std::vector<Copy> operations;
  std::vector<Tie> ties;
  std::size_t settled_ties = 0;  ///< The modeller has the numbers of the first so many.
  std::vector<std::pair<Network::End, Operand>> operands;
  std::vector<Network::Pair> met;  ///< The ends of each bond that `connect` has had.
};

}  // namespace solidspec::synthesis
