#include "solidspec/prover/symbolic/instance.hpp"

namespace solidspec::proofs {

std::string path_to(const std::string& outer, std::string_view field) {
  return fmt::format("{}{}{}", outer, outer.empty() ? "" : ".", field);
}

std::string path_to(const std::string& outer, std::size_t element) { return fmt::format("{}.{}", outer, element); }

std::string name_at(const std::string& path) { return path.empty() ? "the instance" : path; }

void Declaration::freeze_unlisted_members(const std::string& path) {
  const std::string description = "members outside BOOST_HANA_DEFINE_STRUCT do not vary";
  if (std::ranges::count(frozen, description, &Frozen::description) == 0) frozen.push_back({path, description});
}

std::optional<Rational> value_in(const z3::model& model, const Term& term) {
  const z3::expr value = model.eval(term.in(model.ctx()), true);
  std::string digits;
  if (value.is_algebraic() || !value.is_numeral(digits)) return std::nullopt;
  return Rational::parse(digits);
}

}  // namespace solidspec::proofs
