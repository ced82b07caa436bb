#pragma once

#include <span>
#include <vector>

#include "spec/solid/object.hpp"

namespace solidspec::solid {

/// Finds the edges of an object by their vertices, so that a quantifier over pairs of faces need not visit them all.
class EdgeUses {
 public:
  struct Use {
    const Facetype<Rational>* face;
    const Edgetype<Rational>* edge;
    bool is_reversed;
  };

  /// The object must outlive this.
  explicit EdgeUses(const Object<Rational>& object);

  /// The edges with the same two ends as one of the object's, that one included, in order of face.
  std::span<const Use> along(const Edgetype<Rational>& edge) const;

 private:
  struct Slot {
    const Edgetype<Rational>* edge = nullptr;
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  /// Where the edge is in the table, or would be.
  std::size_t slot_of(const Edgetype<Rational>& edge) const;

  std::vector<Use> uses_;
  std::vector<Slot> slots_;  ///< A hash table by the edge's address.
};

/// The same whichever way the edge runs.
std::uint64_t hash_of_ends(const Edgetype<Rational>& edge);

inline std::string to_string(const EdgeUses::Use& use) { return vdm::show(*use.edge); }

}  // namespace solidspec::solid
