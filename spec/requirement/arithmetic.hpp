#pragma once

#include "spec/requirement/expression.hpp"
#include "spec/requirement/value.hpp"

// VDM's operators on numbers, in interval arithmetic over the rationals. Exact operands give an exact result wherever
// that is rational.

namespace solidspec::requirement {

/// No result has more bits, so that a short formula cannot take all memory.
constexpr std::size_t most_bits = 65'536;

/// Of the longer of its bounds, numerator and denominator together.
std::size_t bits_in(const vdm::Enclosure& number);

Rational floor_of(const Rational& number);

/// For an `is_arithmetic` operator. One with a single operand ignores `b`. The result is unknown where VDM leaves it
/// undefined, or may do so for some values in the enclosures.
Value calculated(Op op, const vdm::Enclosure& a, const vdm::Enclosure& b);

/// For an `is_comparison` operator. True or false only if it is so for all values in the enclosures.
Value compared(Op op, const vdm::Enclosure& a, const vdm::Enclosure& b);

}  // namespace solidspec::requirement
