#pragma once

#include "spec/boolean/edge_contracts.hpp"

// A result for each function on edges: the witness that its contract can be met.

namespace solidspec::solid::model {

inline constexpr auto start_to_start = []<class Number>(const TwoEdges<Number>& in) {
  return BareEdge<Number>{{in.first.from(), in.second.from()}};
};

inline constexpr auto start_to_end = []<class Number>(const TwoEdges<Number>& in) { return in.spanned(); };

}  // namespace solidspec::solid::model
