#pragma once

#include "solidspec/spec/solid/boolean/edge_contracts.hpp"

// A result for each function on edges: the witness that its contract can be met.

namespace solidspec::solid::model {

inline constexpr auto start_to_start = []<class Number>(const TwoEdges<Number>& in) {
  return Edgetype<Number>{0, {in.first.from(), in.second.from()}};
};

inline constexpr auto start_to_end = []<class Number>(const TwoEdges<Number>& in) {
  return Edgetype<Number>{0, {in.first.from(), in.second.to()}};
};

}  // namespace solidspec::solid::model
