#include "solidspec/spec/solid/theorems.hpp"

#include "solidspec/spec/solid/boolean/edge_contracts.hpp"
#include "solidspec/spec/solid/refinement.hpp"

namespace solidspec::solid {

std::vector<vdm::Clause> refinement_clauses() {
  return vdm::clauses_of(convex_combination_is_sound, collinearity_refines, point_on_segment_refines,
                         collinear_contact_refines, segment_crossing_refines, one_side_refines, cut_order_refines,
                         segment_triangle_refines);
}

std::vector<vdm::Clause> edge_contract_clauses() {
  return vdm::clauses_of(part_of, extension_of, extension_is_satisfiable_as_printed, in_between,
                         between_is_apart_as_printed, lemma_n3, lemma_r5);
}

}  // namespace solidspec::solid
