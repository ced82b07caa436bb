#include "spec/boolean/clauses.hpp"

#include "spec/boolean/auxiliaries.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/boolean/edge_theorems.hpp"
#include "spec/boolean/same.hpp"

namespace solidspec::solid {

std::vector<vdm::Clause> all_boolean_clauses() {
  std::vector<vdm::Clause> all = boolean_clauses();
  std::ranges::move(same_clauses(), std::back_inserter(all));
  std::ranges::move(auxiliary_clauses().all(), std::back_inserter(all));
  std::ranges::move(vdm::clauses_of(part_of, part_is_a_portion, extension_of, extension_is_satisfiable_as_printed,
                                    extension_covers_both, in_between, between_is_apart_as_printed, corner_may_be_cut,
                                    admitted_corner_turns, coplanar_neighbours_merge, lemma_n3,
                                    parallel_is_same_or_opposite, lemma_r5, new_id_keeps_ids_distinct),
                    std::back_inserter(all));
  return all;
}

}  // namespace solidspec::solid
