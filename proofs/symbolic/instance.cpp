#include "solidspec/proofs/symbolic/instance.hpp"

namespace solidspec::proofs {

std::optional<Rational> value_in(const z3::model& model, const Term& term) {
  const z3::expr value = model.eval(term.in(model.ctx()), true);
  std::string digits;
  if (value.is_algebraic() || !value.is_numeral(digits)) return std::nullopt;
  return Rational::parse(digits);
}

}  // namespace solidspec::proofs
