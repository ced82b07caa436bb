#include "spec/clearance/schema.hpp"

#include "spec/clearance/path.hpp"
#include "spec/clearance/simple_surface.hpp"
#include "spec/solid/object.hpp"

// Plain data elsewhere, where reflection would only slow the build.
BOOST_HANA_ADAPT_STRUCT(solidspec::clearance::Path, points);
BOOST_HANA_ADAPT_STRUCT(solidspec::clearance::SimpleSurface, kind, point, axis, radius, major, slope, sense);

namespace solidspec::design {
namespace {

struct Workspace {
  BOOST_HANA_DEFINE_STRUCT(Workspace, (solid::Object<Rational>, part), (double, radius), (clearance::Path, path),
                           (std::vector<clearance::SimpleSurface>, patches));
};

}  // namespace

Schema clearance_schema() {
  return Schema::of<Workspace>()
      .operation(vdm::operation("clearance").reads({"part", "radius", "path.points"}))
      .operation(vdm::operation("offset").reads({"part.faces.loops", "radius"}).writes({"patches"}));
}

}  // namespace solidspec::design
