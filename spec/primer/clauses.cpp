#include "spec/primer/clauses.hpp"

#include "spec/primer/theorems.hpp"

namespace solidspec::primer {

std::vector<vdm::Clause> contract_clauses() {
  return vdm::clauses_of(segment_invariant, distance, line_length, convex_comb, intersect, book_invariant, init, add,
                         add_is_consistent, remove, delete_is_consistent, get_phone, added_page_is_found);
}

std::vector<vdm::Clause> clauses() {
  std::vector<vdm::Clause> all = contract_clauses();
  std::ranges::move(vdm::clauses_of(length_is_positive, crossing_is_one_point, add_is_satisfiable, add_is_unique,
                                    delete_is_satisfiable, delete_undoes_add, get_phone_is_satisfiable),
                    std::back_inserter(all));
  return all;
}

}  // namespace solidspec::primer
