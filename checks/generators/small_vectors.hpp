#pragma once

#include "checks/generators/choices.hpp"
#include "solidspec/numbers/vector.hpp"

namespace solidspec::checks {

/// 0, 1, -1, 2, -2, so that shrinking goes towards zero.
inline Rational signed_value(int choice) { return choice % 2 == 1 ? (choice + 1) / 2 : -choice / 2; }

using VectorRecipe = std::array<Choice<5>, 3>;

inline Vector<Rational> vector_of(const VectorRecipe& recipe) {
  return {signed_value(recipe[0]), signed_value(recipe[1]), signed_value(recipe[2])};
}

}  // namespace solidspec::checks
