#include "model/clearance/implicit.hpp"

#include <fmt/format.h>

#include "checks/clearance/clearance.hpp"
#include "checks/guarded.hpp"
#include "formats/clearance/polynomial_text.hpp"
#include "spec/clearance/clauses.hpp"

namespace solidspec::checks {
namespace {

using namespace clearance;

std::vector<clearance::Quotient> parsed(const std::string& text) {
  return formats::from_file(formats::quoted(text), [&] { return formats::parse_quotients(text); });
}

void carry_out(const std::vector<std::string>& surfaces, const std::string& radius_text, vdm::Result& result) {
  const mpq_class radius = parsed(radius_text).at(0).above.terms.at({});
  const auto first = parsed(surfaces.front());
  const auto second = parsed(surfaces.back());
  const auto add = [&](const auto& clause, const std::string& fact, const ImplicitOffset& made) {
    result.verdicts.push_back(clause.judge(made.equation, made.samples));
    if (result.facts.empty())
      result.facts = {{"degree", std::uint64_t{made.equation.degree()}},
                      {"terms", std::uint64_t{made.equation.terms.size()}}};
    result.facts.push_back({fact, made.equation.text()});
    if (made.has_both_sides)
      result.notes.emplace_back("the inward offset meets the equation too: no rational factor parts the two sides");
  };
  if (surfaces.size() == 1)
    return add(clearance_clauses().equation, "equation",
               first.size() == 1 ? offset_of_surface(first[0].above, radius) : offset_of_surface(first, radius));
  if (first.size() > 1 || second.size() > 1) throw formats::InputError("an edge needs two polynomials in x, y and z");
  add(clearance_clauses().edge_equation, "equation", offset_of_edge(first[0].above, second[0].above, radius));
  add(clearance_clauses().auxiliary, "auxiliary", auxiliary_surface(first[0].above, second[0].above, radius));
}

}  // namespace

vdm::Result run_implicit_offset(const std::vector<std::string>& surfaces, const std::string& radius) {
  return guarded(fmt::format("offset of {}", fmt::join(surfaces, " and ")),
                 [&](vdm::Result& result) { carry_out(surfaces, radius, result); });
}

}  // namespace solidspec::checks
