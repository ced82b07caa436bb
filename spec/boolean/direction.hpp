#pragma once

#include "solidspec/numbers/vector.hpp"
#include "solidspec/vdm/operation.hpp"
#include "spec/thesis.hpp"

// Periyasamy, section 3.3, gives Opposite-direction and Reverse by their signatures alone. Lemma N3 ties them: a
// direction is opposite to another if it equals that one's reverse.

namespace solidspec::solid {

/// A direction is any positive multiple of a vector.
template <class Number>
struct TwoDirections {
  BOOST_HANA_DEFINE_STRUCT(TwoDirections, (Vector<Number>, first), (Vector<Number>, second));

  Vector<Number> second_reversed() const { return -second; }
  auto are_opposite() const { return same_direction(first, second_reversed()); }
};

inline const auto opposite_direction =
    vdm::operation("auxiliary.opposite-direction")
        .post(as_printed("reversed", "Opposite-direction", "3.3",
                         "the answer is true exactly when the first direction is the reverse of the second",
                         "b ⇔ d₁ = reverse(d₂)"),
              [](const auto& in, bool answer) { return vdm::iff(answer, in.are_opposite()); });

}  // namespace solidspec::solid
