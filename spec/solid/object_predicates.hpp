#pragma once

#include <set>

#include "spec/solid/edge_uses.hpp"
#include "spec/solid/face_clauses.hpp"

// What the thesis asks of whole objects. These use lookups, and so take exact numbers only.

namespace solidspec::solid {

using Edge = Edgetype<Rational>;
using Face = Facetype<Rational>;

/// An object, which must outlive this, with quantifiers over its parts.
struct IndexedObject {
  const Object<Rational>& object;
  EdgeUses uses{object};

  template <class Predicate>
  vdm::Truth for_all_faces(const Predicate& holds) const {
    return vdm::for_all(object.faces, holds);
  }

  template <class Predicate>
  vdm::Truth for_all_edges(const Predicate& holds) const {
    return for_all_faces(
        [&](const Face& f) { return vdm::for_all(f.edges(), [&](const Edge& e) { return holds(f, e); }); });
  }

  /// `holds(f, g)` for each two faces that run along an edge in opposite directions.
  template <class Predicate>
  vdm::Truth for_all_adjacent(const Predicate& holds, std::string_view otherwise) const {
    return for_all_edges([&](const Face& f, const Edge& e) {
      return vdm::for_all(uses.along(e), [&](const EdgeUses::Use& g) {
        return vdm::or_else(!g.is_reversed || g.face <= &f || holds(f, *g.face), [&] {
          vdm::Witness witness = fault_in(f, fmt::format("{} its neighbour", otherwise), e.vertices);
          witness.facets.push_back(g.face->id);
          return witness;
        });
      });
    });
  }
};

/// A test that passes once for each id.
class IdsSeen {
 public:
  bool is_new(Id id) {
    if (!rising_.empty() && id <= rising_.back())
      return !std::ranges::binary_search(rising_, id) && others_.insert(id).second;
    if (rising_.empty()) rising_.reserve(8);
    rising_.push_back(id);
    return true;
  }

 private:
  std::vector<Id> rising_;  ///< Those that were greater than all before them, as most are.
  std::set<Id> others_;
};

vdm::Truth has_four_faces(const IndexedObject& s);
vdm::Truth has_no_holes(const Face& f);
vdm::Truth edges_have_two_vertices(const IndexedObject& s);
vdm::Truth adjacent_edges_are_not_collinear(const Face& f);
vdm::Truth loops_are_disjoint(const Face& f);
vdm::Truth vertices_have_two_edges(const IndexedObject& s);
vdm::Truth edges_have_two_faces(const IndexedObject& s);
vdm::Truth edges_have_one_reverse(const IndexedObject& s);
vdm::Truth has_new_edge_ids(const Face& f, IdsSeen& seen);
vdm::Truth face_ids_are_unique(const IndexedObject& s);
vdm::Truth has_loops_of_three_edges(const Face& f);
vdm::Truth adjacent_faces_are_not_coplanar(const IndexedObject& s);
vdm::Truth is_valid_facetype(const Face& f);

}  // namespace solidspec::solid
