#pragma once

#include <span>

#include "spec/synthesis/design.hpp"

namespace solidspec::synthesis {

/// The wires, function cells and bonds of a specification, with all that is needed to undo their changes.
class Network {
 public:
  using Id = std::uint32_t;
  using Pair = std::array<Id, 2>;

  /// Of a bond: a terminal of an explicit component, or of an operation.
  struct End {
    std::size_t owner;
    std::size_t terminal;
    bool is_of_operation;
  };

  struct Mark {
    std::size_t nodes;
    std::size_t ends;
    std::size_t changes;
  };

  /// A copy of a case's cells, which must outlive it. Returns the id of the first.
  Id add(std::span<const Cell> cells);
  Id add(const End& end);
  Id add(const Rational& number);

  /// Wires become one at once. Two cells wait in `merges`, and two ends in `meetings`.
  void join(Id a, Id b);
  /// The merge rule. False if the names or arities differ.
  bool merge(const Pair& cells);
  /// Whether a cell has come to hang on itself since the last call. The deletion rule could never remove it.
  bool has_new_cycle();

  Id root(Id id) const;
  /// Null for a bare wire.
  const Cell* cell(Id id) const { return nodes_[root(id)].cell; }
  const End* end(Id id) const;
  std::vector<Id> terminals(Id id) const;
  /// A bare wire is _. It is cut short after `most` characters.
  std::string text(Id id, std::size_t most) const;

  Mark mark() const { return {nodes_.size(), ends_.size(), changes_.size()}; }
  void restore(const Mark& mark);
  /// Whether a wire from before the mark has been joined to another, or to a cell, since.
  bool has_bound_older(const Mark& mark, std::span<const Id> except) const;

  std::vector<Pair> merges;
  std::vector<Pair> meetings;
  /// Nodes visited so far.
  mutable std::uint64_t work = 0;

 private:
  static constexpr Id no_end = UINT32_MAX;

  struct Node {
    const Cell* cell;
    Id first;  ///< Of its case.
    Id target;
    Id end = no_end;
  };

  void bind(Id from, Id to);
  void write(Id id, std::size_t most, std::string& text) const;

  std::vector<Node> nodes_;
  std::vector<End> ends_;
  std::vector<Id> changes_;
  std::vector<Id> suspects_;
  Id newest_ = 0;
  std::map<Rational, Cell> numbers_;
};

}  // namespace solidspec::synthesis
