#include "spec/brep/schema.hpp"

#include "spec/brep/boundary.hpp"

// The topology, without what was measured of it.
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::Vertex, entity, point);
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::Geometry, entity);
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::Edge, entity, curve, ends);
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::EdgeUse, edge, is_forward);
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::Loop, entity, uses, vertex);
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::Face, entity, surface, is_reversed, loops);
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::Shell, entity, is_void, faces);
BOOST_HANA_ADAPT_STRUCT(solidspec::brep::Boundary, entity, edges, shells);

namespace solidspec::design {
namespace {

struct StepModel {
  BOOST_HANA_DEFINE_STRUCT(StepModel, (std::vector<brep::Boundary>, solids));
};

}  // namespace

Schema brep_schema() {
  return Schema::of<StepModel>()
      .invariant("brep.vertex-on-curve", {"solids.edges.curve", "solids.edges.ends"})
      .invariant("brep.loop-closed", {"solids.edges.ends", "solids.shells.faces.loops.uses"})
      .invariant("brep.edge-on-surface", {"solids.edges.curve", "solids.shells.faces.surface"})
      .invariant("brep.loops-nested", {"solids.shells.faces.surface", "solids.shells.faces.loops"})
      .invariant("brep.shell-closed", {"solids.shells.faces.loops.uses"})
      .invariant("brep.outward", {"solids.shells.is_void", "solids.shells.faces"});
}

}  // namespace solidspec::design
