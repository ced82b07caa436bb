#pragma once

#include "spec/boolean/direction.hpp"

namespace solidspec::solid::model {

/// The cosine of the angle is −1.
inline constexpr auto opposite_direction = []<class Number>(const TwoDirections<Number>& in) {
  const Number along = in.first.dot(in.second);
  return vdm::decide(along < 0 && along * along == in.first.dot(in.first) * in.second.dot(in.second));
};

}  // namespace solidspec::solid::model
