#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>

#include <gmpxx.h>

namespace solidspec::proofs::confirm {

/// The goal is past a limit, or outside what polynomial arithmetic can judge.
struct GivenUp {};

/// Counts operations on terms, so that the limit is the same on every machine.
class Budget {
 public:
  explicit Budget(std::int64_t steps) : left_(steps) {}

  /// Throws GivenUp.
  void spend(std::size_t steps);
  std::int64_t left() const { return left_; }

 private:
  std::int64_t left_;
};

constexpr std::size_t most_variables = 63;

/// The greatest comes first, in graded reverse lexicographic order.
struct Monomial {
  std::uint8_t degree = 0;
  std::array<std::uint8_t, most_variables> powers{};

  bool operator==(const Monomial&) const = default;
  bool operator<(const Monomial& other) const;
  /// Throws GivenUp past the degree 255.
  Monomial operator*(const Monomial& other) const;
  std::optional<Monomial> over(const Monomial& divisor) const;
  Monomial least_multiple(const Monomial& other) const;
};

/// Over the rationals.
struct Polynomial {
  std::map<Monomial, mpq_class> terms = {};  ///< None is zero.

  static Polynomial constant(const mpq_class& value);
  /// Throws GivenUp if there are too many.
  static Polynomial variable(std::size_t index);

  bool operator==(const Polynomial&) const = default;
  bool is_zero() const { return terms.empty(); }
  bool is_constant() const { return is_zero() || leading().degree == 0; }
  const Monomial& leading() const { return terms.begin()->first; }
  const mpq_class& leading_coefficient() const { return terms.begin()->second; }

  /// Adds `coefficient · monomial · other`, which must be another object.
  void add(const Polynomial& other, const mpq_class& coefficient, const Monomial& monomial, Budget& budget);
  Polynomial times(const Polynomial& other, Budget& budget) const;
  /// None unless the division leaves no remainder.
  std::optional<Polynomial> over(const Polynomial& divisor, Budget& budget) const;
};

}  // namespace solidspec::proofs::confirm
