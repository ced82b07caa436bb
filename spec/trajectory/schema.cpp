#include "spec/trajectory/schema.hpp"

#include "spec/trajectory/planning_scene.hpp"

// Plain data elsewhere, where reflection would only slow the build.
BOOST_HANA_ADAPT_STRUCT(solidspec::collision::Link, name, parent, axis, variable, multiplier, offset);
BOOST_HANA_ADAPT_STRUCT(solidspec::collision::Body, name, link);
BOOST_HANA_ADAPT_STRUCT(solidspec::collision::Scene, links, bodies);
BOOST_HANA_ADAPT_STRUCT(solidspec::collision::Pair, first, second, margin);
BOOST_HANA_ADAPT_STRUCT(solidspec::trajectory::PlanningScene, scene, joints, velocities, self_pairs);
BOOST_HANA_ADAPT_STRUCT(solidspec::trajectory::Path, waypoints, times);

namespace solidspec::design {
namespace {

struct MotionPlan {
  BOOST_HANA_DEFINE_STRUCT(MotionPlan, (trajectory::PlanningScene, planning), (trajectory::Path, path));
};

}  // namespace

Schema trajectory_schema() {
  return Schema::of<MotionPlan>()
      .operation(vdm::operation("trajectory").reads({"planning", "path"}))
      .invariant("trajectory.within-limits", {"planning.joints", "path.waypoints"})
      .invariant("trajectory.within-velocity-limits", {"planning.velocities", "path.waypoints", "path.times"})
      .invariant("trajectory.collision-free", {"planning.scene", "path.waypoints"})
      .invariant("trajectory.no-self-collision", {"planning.scene", "planning.self_pairs", "path.waypoints"});
}

}  // namespace solidspec::design
