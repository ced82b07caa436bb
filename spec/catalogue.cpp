#include "solidspec/spec/catalogue.hpp"

#include "solidspec/spec/assembly/contract.hpp"
#include "solidspec/spec/clearance/clauses.hpp"
#include "solidspec/spec/design/design.hpp"
#include "solidspec/spec/motion/clauses.hpp"
#include "solidspec/spec/primer/clauses.hpp"
#include "solidspec/spec/product/membership.hpp"
#include "solidspec/spec/robot/clauses.hpp"
#include "solidspec/spec/solid/boolean/case_classes.hpp"
#include "solidspec/spec/solid/boolean/contract.hpp"
#include "solidspec/spec/solid/mesh_clauses.hpp"
#include "solidspec/spec/solid/object_clauses.hpp"
#include "solidspec/spec/solid/theorems.hpp"
#include "solidspec/spec/symmetry/contract.hpp"
#include "solidspec/spec/synthesis/clauses.hpp"

namespace solidspec {

const vdm::Catalogue& catalogue() {
  static const vdm::Catalogue all = [] {
    vdm::Catalogue made;
    for (const solid::MeshClause& each : solid::mesh_clauses()) made.add("solid", {each.clause});
    made.add("solid", solid::object_clauses());
    made.add("solid", solid::refinement_clauses());
    made.add("boolean", solid::boolean_clauses());
    made.add("boolean", solid::edge_contract_clauses());
    made.add("boolean", solid::case_classes());
    made.add("primer", primer::clauses());
    made.add("motion", motion::clauses());
    made.add("robot", robot::clauses());
    made.add("product", product::clauses());
    made.add("assembly", assembly::clauses());
    made.add("symmetry", symmetry::clauses());
    made.add("clearance", clearance::clauses());
    made.add("synthesis", synthesis::clauses());
    made.add("design", design::clauses());
    return made;
  }();
  return all;
}

}  // namespace solidspec
