#pragma once

#include "geometry/chart/stretches.hpp"
#include "spec/brep/boundary.hpp"
#include "spec/brep/clauses.hpp"

namespace solidspec::brep {

/// The faces of all its shells.
std::vector<const Face*> faces_of(const Boundary& boundary);

/// The greatest distance of the face's vertices from its edges, and of those from its surface.
double slack_of(const Boundary& boundary, const Face& face);

/// The distance from the end of each of a loop's edges to the start of the next.
std::vector<Offset> joints_of(const Boundary& boundary, const Loop& loop);

/// A fault that was found stands, whatever else is in doubt.
vdm::Answer answer_of(vdm::Truth truth, std::vector<vdm::Witness> doubts, std::vector<vdm::Tolerance> used);

vdm::Answer loops_are_closed(const Boundary& boundary, const Allowances& allowances);
vdm::Answer vertices_are_on_curves(const Boundary& boundary, const Allowances& allowances);
vdm::Answer edges_follow_curves(const Boundary& boundary, const Allowances& allowances);
vdm::Answer edges_are_on_surfaces(const Boundary& boundary, const Allowances& allowances);
vdm::Answer shells_are_closed(const Boundary& boundary, const Allowances& allowances);
vdm::Answer shells_are_oriented(const Boundary& boundary, const Allowances& allowances);
vdm::Answer shells_face_out(const Boundary& boundary, const Allowances& allowances);
vdm::Answer cavities_are_inside(const Boundary& boundary, const Allowances& allowances);

/// How a face's loops wind over its surface.
struct Winding {
  const Face* face;
  double gap;
  double slack;                     ///< Nothing narrower than twice this can be told from the face's own gaps.
  std::vector<chart::Sides> sides;  ///< Of each loop. None if they bound no region.
};

std::vector<Winding> windings_of(const Boundary& boundary, double gap);

vdm::Answer loops_are_simple(const std::vector<Winding>& windings, double gap);
vdm::Answer faces_are_on_the_left(const std::vector<Winding>& windings, double gap);
vdm::Answer loops_are_nested(const std::vector<Winding>& windings, double gap);

}  // namespace solidspec::brep
