#include "model/boolean/booleans.hpp"

#include "model/kernels/cgal/nef.hpp"

namespace solidspec::solid {

std::vector<Mesh> reference_boolean(Operation operation, const Solid& a, const Solid& b) {
  return nef_boolean(operation, {a.mesh().vertices, a.surface().corners()}, {b.mesh().vertices, b.surface().corners()});
}

}  // namespace solidspec::solid
