#pragma once

#include "solidspec/vdm/record.hpp"

// Banyasad and Cox, section 4: the operation of bonding.

namespace solidspec::synthesis {

/// What the selector `edge` takes from a solid, which lies to the right of the way from the first end to the second.
template <class Number>
struct OpenEdge {
  BOOST_HANA_DEFINE_STRUCT(OpenEdge, (Number, x1), (Number, y1), (Number, x2), (Number, y2));
};

/// The constraint C.
template <class Number>
auto are_bonded(const OpenEdge<Number>& a, const OpenEdge<Number>& b) {
  return a.x1 == b.x2 && a.y1 == b.y2 && a.x2 == b.x1 && a.y2 == b.y1;
}

}  // namespace solidspec::synthesis
