#include "solidspec/spec/primer/clauses.hpp"

#include "solidspec/spec/primer/address_book.hpp"
#include "solidspec/spec/primer/segments.hpp"

namespace solidspec::primer {

std::vector<vdm::Clause> clauses() {
  return vdm::clauses_of(segment_invariant, distance, line_length, convex_comb, intersect, book_invariant, init, add,
                         add_is_consistent, remove, delete_is_consistent, get_phone, added_page_is_found);
}

}  // namespace solidspec::primer
