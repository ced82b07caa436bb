#include "spec/boolean/schema.hpp"

#include "spec/boolean/edge_contracts.hpp"
#include "spec/solid/schema.hpp"

namespace solidspec::design {

Schema boolean_schema() {
  return solid_schema()
      .operation(vdm::operation("boolean").writes({"objects.type", "objects.faces.loops"}))
      .operation(solid::part_of, "objects.faces.loops")
      .operation(solid::extension_of, "objects.faces.loops")
      .operation(solid::in_between, "objects.faces.loops");
}

}  // namespace solidspec::design
