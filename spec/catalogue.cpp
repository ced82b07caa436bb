#include "solidspec/spec/catalogue.hpp"

#include "solidspec/spec/solid/mesh_clauses.hpp"
#include "solidspec/spec/solid/object_clauses.hpp"

namespace solidspec {

const vdm::Catalogue& catalogue() {
  static const vdm::Catalogue all = [] {
    vdm::Catalogue made;
    for (const solid::MeshClause& each : solid::mesh_clauses()) made.add("solid", {each.clause});
    made.add("solid", solid::object_clauses());
    return made;
  }();
  return all;
}

}  // namespace solidspec
