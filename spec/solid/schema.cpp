#include "spec/solid/schema.hpp"

#include "spec/solid/object.hpp"

namespace solidspec::design {
namespace {

struct Modeller {
  BOOST_HANA_DEFINE_STRUCT(Modeller, (std::vector<solid::Object<Rational>>, objects));
};

}  // namespace

Schema solid_schema() {
  return Schema::of<Modeller>()
      .invariant("thesis.inv-edgetype", {"objects.faces.loops.vertices"})
      .invariant("thesis.inv-facetype", {"objects.faces.normal", "objects.faces.loops.vertices"})
      .invariant("thesis.inv-object", {"objects.type", "objects.faces.loops"});
}

}  // namespace solidspec::design
