#pragma once

#include <functional>

#include "spec/primer/address_book.hpp"
#include "spec/primer/segments.hpp"

namespace solidspec::primer {

/// One function for each operation, so that a test can swap in a faulty one.
struct Implementation {
  std::function<Length<Rational>(const Segment<Rational>&)> distance;
  std::function<Point<Rational>(const Weighted<Rational>&)> convex_comb;
  std::function<std::vector<Point<Rational>>(const TwoSegments<Rational>&)> intersect;
  std::function<Nothing(Book&, Nothing)> init;
  std::function<Nothing(Book&, const Page<std::string>&)> add;
  std::function<Nothing(Book&, const std::string&)> remove;
  std::function<int(Book&, const std::string&)> get_phone;
};

Implementation reference();

}  // namespace solidspec::primer
