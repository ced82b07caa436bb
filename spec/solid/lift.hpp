#pragma once

#include "geometry/mesh/surface.hpp"
#include "spec/solid/object.hpp"

namespace solidspec::solid {

struct Lifted {
  Object<Rational> object;
  std::vector<std::uint32_t> face_of;  ///< By triangle, as an index into the object's faces.
  Id next_id;                          ///< Past all of its own.
};

/// The surface as the thesis sees it: maximal faces with loops of directed edges. Ids count from `first_id`: a face's
/// by its first triangle, and edges one after another.
Lifted lift(const Surface& surface, Id first_id = 0);

}  // namespace solidspec::solid
