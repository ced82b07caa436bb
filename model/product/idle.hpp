#pragma once

#include "spec/product/part.hpp"

namespace solidspec::product {

struct IdleLeaves {
  /// Each of these can be replaced by 0, or by 1, and the part stays the same. That need not be so for several at once.
  std::vector<std::size_t> idle;
  std::size_t unexamined = 0;
};

/// Tilove's redundant primitives ("Product Modelling", section 8.7.1). A point at which a leaf matters clears it. For
/// up to 16 others, the difference that it makes is evaluated, and tested for the null object.
IdleLeaves idle_leaves(const Part& part);

}  // namespace solidspec::product
