#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>

#include <gmpxx.h>

// The arithmetic behind a Rational that is no double. Most of the time of GMP's own rationals goes into greatest common
// divisors and into allocation. Sums and products of doubles need neither, and short fractions can wait for them.

namespace solidspec::fractions {

/// A natural number, least limb first, with no zero at the top.
using Limbs = std::span<const mp_limb_t>;

/// sign · numerator / denominator · 2^exponent. It does not own its limbs.
struct Fraction {
  int sign = 0;
  bool is_reduced = true;  ///< Whether it is known to be in lowest terms.
  long exponent = 0;
  Limbs numerator = {};    ///< Odd; empty for zero.
  Limbs denominator = {};  ///< Odd; empty for 1.
};

/// Room on the stack for the limbs of one operation.
class Workspace {
 public:
  /// A longer result is left to GMP, which reduces it. That bounds what common factors can cost.
  static constexpr std::size_t longest = 192;

  Workspace() {}  // NOLINT(*-use-equals-default, *-member-init): the limbs are written before they are read.

  mp_limb_t* take(std::size_t count) { return limbs_.data() + std::exchange(used_, used_ + count); }

 private:
  std::array<mp_limb_t, 8 * longest> limbs_;
  std::size_t used_ = 0;
};

/// The number must be finite.
Fraction of_double(double number, mp_limb_t& limb);
/// Takes the powers of two out of both integers, whose limbs it then uses. They must be in lowest terms.
Fraction of_integers(mpz_class& numerator, mpz_class& denominator);

/// In lowest terms.
mpq_class to_gmp(const Fraction& x);
/// None unless a double is exactly this number.
std::optional<double> as_double(const Fraction& x);
double nearest(const Fraction& x);

// Neither argument may be zero. There is no answer if it would be too long.
std::optional<Fraction> sum(const Fraction& a, const Fraction& b, Workspace& space);
std::optional<Fraction> product(const Fraction& a, const Fraction& b, Workspace& space);
std::optional<Fraction> quotient(const Fraction& a, const Fraction& b, Workspace& space);

/// The sign of a − b.
int compare(const Fraction& a, Fraction b);

}  // namespace solidspec::fractions
