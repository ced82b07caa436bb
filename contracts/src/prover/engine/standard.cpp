#include <algorithm>
#include <array>

#include "solidspec/prover/obligation.hpp"

namespace solidspec::proofs {

std::string_view name(Kind kind) {
  constexpr std::array names{"theorem", "refinement", "existence", "consistency", "satisfiability", "definedness"};
  return names.at(static_cast<std::size_t>(kind));
}

vdm::Clause standard_clause(Kind kind, const std::string& id, const std::vector<vdm::Source>& sources,
                            const std::vector<vdm::Clause>& clauses) {
  vdm::Clause clause{id + ".defined", "neither the contract nor the reference model divides by zero",
                     "inv ∧ pre ⇒ ∀ divisor · divisor ≠ 0"};
  if (kind == Kind::consistency) {
    clause = {id + ".consistent", "every result that the contract allows meets its invariant",
              "inv ∧ pre ∧ post ⇒ inv′"};
  } else if (kind == Kind::satisfiability) {
    clause = {id + ".satisfiable", "every admissible input has a result, namely the reference model's",
              "inv ∧ pre ⇒ post(model(in)) ∧ inv(model(in))"};
  }
  clause.sources = sources.empty() && !clauses.empty() ? clauses[0].sources : sources;
  const auto has = [&](vdm::Reading reading) {
    return std::ranges::count(clauses, reading, &vdm::Clause::reading) > 0;
  };
  if (kind != Kind::definedness && has(vdm::Reading::printed)) clause.reading = vdm::Reading::printed;
  if (kind != Kind::definedness && has(vdm::Reading::repaired)) clause.reading = vdm::Reading::repaired;
  return clause;
}

}  // namespace solidspec::proofs
