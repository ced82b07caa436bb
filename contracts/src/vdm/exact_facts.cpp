#include "solidspec/vdm/exact_facts.hpp"

namespace solidspec::vdm {

void enclose(Result& result, const std::string& fact, std::vector<Enclosure> values,
             std::vector<Tolerance> tolerances) {
  // Copies of the result share the old ones.
  auto known = std::make_shared<ExactFacts>(result.exact_facts ? *result.exact_facts : ExactFacts{});
  known->values[fact] = std::move(values);
  known->tolerances.erase(fact);
  if (!tolerances.empty()) known->tolerances[fact] = std::move(tolerances);
  result.exact_facts = std::move(known);
}

}  // namespace solidspec::vdm
