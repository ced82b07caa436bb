#include "solidspec/prover/symbolic/size.hpp"

#include "solidspec/prover/symbolic/evaluation.hpp"

namespace solidspec::proofs {
namespace {

/// Two sizes, of which at least one is symbolic, as integers of the solver.
struct Integers {
  z3::context& context;
  z3::expr a;
  z3::expr b;
  z3::expr modulus;

  Integers(const Size& first, const Size& second)
      : context((first.expression() != nullptr ? first : second).expression()->ctx()),
        a(first.as(context.int_sort())),
        b(second.as(context.int_sort())),
        modulus(context.int_val("18446744073709551616")) {}
};

bool are_constants(const Size& a, const Size& b) { return a.expression() == nullptr && b.expression() == nullptr; }

void require_divisor(const Size& divisor) {
  const std::string otherwise = "a length or an index may be divided by zero";
  if (divisor.expression() == nullptr && divisor.greatest() == 0) throw Unmodelled(otherwise);
  Evaluation::current().require(divisor != 0, otherwise);
}

}  // namespace

Size Size::unwrapping_to(Term unwrapped, double magnitude) && {
  unwrapped_ = std::move(unwrapped);
  magnitude_ = magnitude;
  return std::move(*this);
}

Size operator+(const Size& a, const Size& b) {
  std::uint64_t greatest = 0;
  const bool may_wrap = __builtin_add_overflow(a.greatest(), b.greatest(), &greatest);
  if (are_constants(a, b)) return greatest;
  const Integers of(a, b);
  const z3::expr sum = of.a + of.b;
  return (may_wrap ? Size(z3::ite(sum < of.modulus, sum, sum - of.modulus), UINT64_MAX) : Size(sum, greatest))
      .unwrapping_to(a.unwrapped_ + b.unwrapped_, a.magnitude_ + b.magnitude_);
}

Size operator-(const Size& a, const Size& b) {
  if (are_constants(a, b)) return a.greatest() - b.greatest();
  const Integers of(a, b);
  return Size(z3::ite(of.a < of.b, of.a - of.b + of.modulus, of.a - of.b), UINT64_MAX)
      .unwrapping_to(a.unwrapped_ - b.unwrapped_, a.magnitude_ + b.magnitude_);
}

Size operator*(const Size& a, const Size& b) {
  std::uint64_t greatest = 0;
  const bool may_wrap = __builtin_mul_overflow(a.greatest(), b.greatest(), &greatest);
  if (are_constants(a, b)) return greatest;
  const Integers of(a, b);
  return may_wrap ? Size(z3::mod(of.a * of.b, of.modulus), UINT64_MAX) : Size(of.a * of.b, greatest);
}

Size operator/(const Size& a, const Size& b) {
  require_divisor(b);
  if (are_constants(a, b)) return a.greatest() / b.greatest();
  const Integers of(a, b);
  return {of.a / of.b, a.greatest()};
}

Size operator%(const Size& a, const Size& b) {
  require_divisor(b);
  if (are_constants(a, b)) return a.greatest() % b.greatest();
  const Integers of(a, b);
  return {z3::mod(of.a, of.b), a.greatest()};
}

}  // namespace solidspec::proofs
