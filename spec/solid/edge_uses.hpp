#pragma once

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

  /// The edges with the same two ends, the given one included, in order of face.
  std::vector<Use> along(const Edgetype<Rational>& edge) const;

 private:
  struct Entry {
    std::size_t hash;
    const Facetype<Rational>* face;
    const Edgetype<Rational>* edge;
  };

  std::vector<Entry> entries_;
};

inline std::string to_string(const EdgeUses::Use& use) { return vdm::show(*use.edge); }

}  // namespace solidspec::solid
