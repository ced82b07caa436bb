#include "spec/primer/schema.hpp"

#include "spec/primer/address_book.hpp"
#include "spec/primer/segments.hpp"

namespace solidspec::design {
namespace {

struct Primer {
  BOOST_HANA_DEFINE_STRUCT(Primer, (primer::Book, book), (std::vector<primer::Segment<Rational>>, segments));
};

}  // namespace

Schema primer_schema() {
  using namespace primer;
  return Schema::of<Primer>()
      .operation(init, "book")
      .operation(add, "book")
      .operation(primer::remove, "book")
      .operation(get_phone, "book")
      .operation(line_length, "segments")
      .operation(convex_comb, "segments")
      .operation(intersect, "segments")
      .invariant("book.sorted", {"book.pages", "book.pages.name"})
      .invariant("segment.distinct-ends", {"segments.from", "segments.to"});
}

}  // namespace solidspec::design
