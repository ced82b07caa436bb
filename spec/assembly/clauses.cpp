#include "spec/assembly/abstract_assembly.hpp"
#include "spec/assembly/abstract_boundary.hpp"
#include "spec/assembly/abstract_mating.hpp"
#include "spec/assembly/composition.hpp"
#include "spec/assembly/contract.hpp"
#include "spec/assembly/direction_theorems.hpp"
#include "spec/assembly/mating_theorems.hpp"

namespace solidspec::assembly {

std::vector<vdm::Clause> clauses() {
  const AssemblyClauses& own = assembly_clauses();
  std::vector<vdm::Clause> all{own.closed,
                               own.no_interference,
                               own.area_contact,
                               own.all_contacts,
                               own.one_to_one,
                               own.can_mate,
                               own.mates_touch,
                               own.lost,
                               own.fresh,
                               own.exact_fit_as_printed,
                               own.consequent_as_printed};
  for (const auto more : {patch_clauses, composition_clauses, abstract::boundary_clauses, abstract::mating_clauses,
                          abstract::operation_clauses})
    std::ranges::move(more(), std::back_inserter(all));
  const auto add = [&](const auto&... theorems) { (all.push_back(theorems.clause), ...); };
  add(shape_of_plane(), shape_of_cylinder(), shape_of_cone(), shape_is_symmetric(), definition_3_as_printed(),
      definition_3(), cylinder_as_printed(), cylinder_is_not_flat(), cone_as_printed(), cone_is_not_flat(),
      tangent_as_printed(), tangent(), span_as_printed(), no_natural_span(), span(), two_tangents(),
      chopping_keeps_behind(), chopping_crosses_between(), lemma_1(), lemma_2_as_printed(), lemma_2_for_cylinder(),
      lemma_2());
  add(normal_as_printed(), normal_from_axis(), normal(), normal_of_cone(), hole_as_printed(), hole(), conical_hole(),
      concave_edge(), convex_edge());
  add(any_frame_as_printed(), any_frame(), shapes_as_printed(), shapes_by_one_normal(), shapes(), one_is_a_hole(),
      dimensions_as_printed(), dimensions(), three_pins_as_printed(), no_mirror(), three_pins());
  return all;
}

}  // namespace solidspec::assembly
