#include <stdexcept>

#include "model/clearance/algebra.hpp"

// After the standard headers, which its macro `ulong` would break.
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>

#include "solidspec/support/errors.hpp"

namespace solidspec::clearance {
namespace {

struct Ring {
  Ring() { fmpq_mpoly_ctx_init(context, variable_count, ORD_LEX); }
  ~Ring() { fmpq_mpoly_ctx_clear(context); }
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;

  fmpq_mpoly_ctx_t context{};
};

class Held {
 public:
  Held(const Ring& ring, const Polynomial& given) : ring_(ring) {
    fmpq_init(coefficient_);
    fmpq_mpoly_init(value, ring.context);
    for (const auto& [powers, coefficient] : given.terms) {
      fmpq_set_mpq(coefficient_, coefficient.get_mpq_t());
      fmpq_mpoly_push_term_fmpq_ui(value, coefficient_, powers.data(), ring.context);
    }
    fmpq_mpoly_sort_terms(value, ring.context);
    fmpq_mpoly_combine_like_terms(value, ring.context);
  }
  ~Held() {
    fmpq_mpoly_clear(value, ring_.context);
    fmpq_clear(coefficient_);
  }
  Held(const Held&) = delete;
  Held& operator=(const Held&) = delete;

  /// The multiple whose coefficients are whole and have no common factor.
  Polynomial primitive() {
    Polynomial made;
    if (fmpq_mpoly_is_zero(value, ring_.context) != 0) return made;
    fmpq_mpoly_content(coefficient_, value, ring_.context);
    fmpq_mpoly_scalar_div_fmpq(value, value, coefficient_, ring_.context);
    for (slong i = 0; i < fmpq_mpoly_length(value, ring_.context); ++i) {
      Powers powers{};
      fmpq_mpoly_get_term_exp_ui(powers.data(), value, i, ring_.context);
      fmpq_mpoly_get_term_coeff_fmpq(coefficient_, value, i, ring_.context);
      fmpq_get_mpq(made.terms[powers].get_mpq_t(), coefficient_);
    }
    return made;
  }

  fmpq_mpoly_t value{};

 private:
  const Ring& ring_;
  fmpq_t coefficient_{};
};

class Flint : public Algebra {
 public:
  Polynomial resultant(const Polynomial& a, const Polynomial& b, std::size_t variable) const override {
    Held made(ring_, {});
    if (fmpq_mpoly_resultant(made.value, Held(ring_, a).value, Held(ring_, b).value, static_cast<slong>(variable),
                             ring_.context) == 0)
      throw Undecided("FLINT cannot compute a resultant");
    return made.primitive();
  }

  std::vector<Polynomial> factors(const Polynomial& polynomial) const override {
    fmpq_mpoly_factor_t found;
    fmpq_mpoly_factor_init(found, ring_.context);
    const bool is_factored = fmpq_mpoly_factor(found, Held(ring_, polynomial).value, ring_.context) != 0;
    std::vector<Polynomial> all;
    for (slong i = 0; is_factored && i < found->num; ++i) {
      Held factor(ring_, {});
      fmpq_mpoly_set(factor.value, found->poly + i, ring_.context);
      all.push_back(factor.primitive());
    }
    fmpq_mpoly_factor_clear(found, ring_.context);
    if (!is_factored) throw Undecided("FLINT cannot factor a polynomial");
    return all;
  }

 private:
  Ring ring_;
};

}  // namespace
}  // namespace solidspec::clearance

extern "C" [[gnu::visibility("default")]] const void* solidspec_module() {
  static const solidspec::clearance::Flint algebra;
  return static_cast<const solidspec::clearance::Algebra*>(&algebra);
}
