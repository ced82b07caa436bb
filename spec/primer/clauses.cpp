#include "solidspec/spec/primer/clauses.hpp"

#include "solidspec/spec/primer/address_book.hpp"
#include "solidspec/spec/primer/segments.hpp"

namespace solidspec::primer {

std::vector<vdm::Clause> clauses() {
  std::vector<vdm::Clause> all;
  const auto list = [&](const auto&... contracts) {
    (std::ranges::move(contracts.clauses(), std::back_inserter(all)), ...);
  };
  list(segment_invariant, distance, line_length, convex_comb, intersect);
  list(book_invariant, init, add, add_is_consistent, remove, delete_is_consistent, get_phone);
  return all;
}

}  // namespace solidspec::primer
