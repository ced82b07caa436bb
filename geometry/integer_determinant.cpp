#include "geometry/integer_determinant.hpp"

#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec {

Rational DeterminantSum::value(long exponent) const {
  mpz_class total;
  for (std::size_t i = limbs_.size(); i-- > 0;) {
    total = (total << 64) + (mpz_class(static_cast<std::int64_t>(limbs_[i] >> 64)) << 64) + low_half(limbs_[i]);
  }
  return scaled_integer(total, exponent);
}

}  // namespace solidspec
