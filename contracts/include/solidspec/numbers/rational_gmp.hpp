#pragma once

#include <gmpxx.h>

#include "solidspec/numbers/rational.hpp"

namespace solidspec {

struct Rational::Big {
  mpq_class value;  ///< In lowest terms.
};

/// integer · 2^exponent
Rational scaled_integer(const mpz_class& integer, long exponent);

}  // namespace solidspec
