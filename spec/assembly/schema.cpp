#include "spec/assembly/schema.hpp"

#include "spec/assembly/object.hpp"
#include "spec/product/placement_schema.hpp"

// Plain data elsewhere, where reflection would only slow the build.
BOOST_HANA_ADAPT_STRUCT(solidspec::assembly::Carrier, kind, point, axis, radius, slope, is_concave);
BOOST_HANA_ADAPT_STRUCT(solidspec::assembly::Border, edge, points);
BOOST_HANA_ADAPT_STRUCT(solidspec::assembly::Feature, name, carrier, borders, area);

namespace solidspec::design {
namespace {

struct Assembly {
  BOOST_HANA_DEFINE_STRUCT(Assembly, (std::vector<assembly::Feature>, features), (assembly::Placement, placement));
};

}  // namespace

Schema assembly_schema() {
  return Schema::of<Assembly>()
      .operation(vdm::operation("contacts").reads({"features.carrier", "features.borders", "placement"}))
      .operation(vdm::operation("assemble").writes({"features", "placement"}))
      .invariant("assembly.closed", {"features", "features.borders.edge"});
}

}  // namespace solidspec::design
