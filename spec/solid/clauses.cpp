#include "spec/solid/clauses.hpp"

#include "spec/solid/check_object.hpp"
#include "spec/solid/mesh_clauses.hpp"
#include "spec/solid/object_clauses.hpp"
#include "spec/solid/triangle_lemmas.hpp"
#include "spec/solid/wall_thickness.hpp"

namespace solidspec::solid {

std::vector<vdm::Clause> clauses() {
  std::vector<vdm::Clause> all;
  for (const MeshClause& each : mesh_clauses()) all.push_back(each.clause);
  all.push_back(wall_thickness_clause());
  std::ranges::move(object_clauses(), std::back_inserter(all));
  all.push_back(object_type_clause());
  std::ranges::move(vdm::clauses_of(convex_combination_is_sound, collinearity_refines, point_on_segment_refines,
                                    collinear_contact_refines, segment_crossing_refines, one_side_refines,
                                    cut_order_refines, segment_triangle_refines, triangle_weights_refine,
                                    planes_meet_in_a_line, transversal_contact_refines, coplanar_contact_refines,
                                    crossing_edges_overlap, shadows_apart_refines),
                    std::back_inserter(all));
  return all;
}

}  // namespace solidspec::solid
