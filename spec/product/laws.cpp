#include "solidspec/spec/product/laws.hpp"

#include <functional>

#include "solidspec/spec/product/algebra.hpp"

namespace solidspec::product {
namespace {

using vdm::Reading;
using Equation = std::pair<Expression, Expression>;

struct Operator {
  Sign sign;

  Expression operator()(const auto&... operands) const { return Expression(sign, {operands...}); }
  Expression unit() const { return Expression(sign == Sign::unite ? Sign::empty : Sign::universal); }
};

constexpr Operator either{Sign::unite};
constexpr Operator both{Sign::intersect};

Identity identity(const std::string& id, const std::string& key, std::string statement, Reading reading,
                  std::vector<Equation> equations) {
  std::string formula;
  for (const auto& [left, right] : equations)
    formula.append(formula.empty() ? "" : ", ").append(to_string(left)).append(" = ").append(to_string(right));
  const vdm::Source source = item(key, reading == Reading::added ? "8.7.3" : "8.7.2");
  return {{"law." + id, std::move(statement), formula, {source}, reading, id.ends_with(".printed")},
          std::move(equations)};
}

/// An equation and its dual.
std::vector<Equation> dually(const std::function<Equation(Operator, Operator)>& equation) {
  return {equation(either, both), equation(both, either)};
}

}  // namespace

std::vector<Identity> identities() {
  const Expression a(Name{"A"});
  const Expression b(Name{"B"});
  const Expression c(Name{"C"});
  const auto printed = [](const std::string& id, std::string statement, std::vector<Equation> equations) {
    return identity(id, id.substr(0, id.find('.')), std::move(statement), Reading::printed, std::move(equations));
  };
  const auto added = [](const std::string& id, std::string statement, std::vector<Equation> equations) {
    return identity(id, "exhaustive-simplify", std::move(statement), Reading::added, std::move(equations));
  };
  return {
      printed("idempotent", "a repeated operand counts once",
              dually([&](Operator f, Operator) { return Equation(f(a, a), a); })),
      printed("associative", "an operand with the same operator may give up its brackets",
              dually([&](Operator f, Operator) { return Equation(f(a, f(b, c)), f(a, b, c)); })),
      printed("commutative", "the order of operands does not matter",
              dually([&](Operator f, Operator) { return Equation(f(a, b), f(b, a)); })),
      printed("distributive.printed", "union distributes over intersection, with the operators as printed",
              {{either(a, both(b, c)), either(both(a, b), either(a, c))}}),
      identity("distributive", "distributive", "union and intersection each distribute over the other",
               Reading::repaired,
               dually([&](Operator f, Operator g) { return Equation(f(a, g(b, c)), g(f(a, b), f(a, c))); })),
      printed("complement", "two complements cancel", {{negated(negated(a)), a}}),
      printed("de-morgan", "the complement of a union is the intersection of the complements, and the other way round",
              dually([&](Operator f, Operator g) { return Equation(negated(f(a, b)), g(negated(a), negated(b))); })),
      added("identity", "0 adds nothing to a union, and 1 takes nothing from an intersection",
            dually([&](Operator f, Operator) { return Equation(f(a, f.unit(), b), f(b, a)); })),
      added("excluded-middle", "a set and its complement fill space and do not meet",
            dually([&](Operator f, Operator g) { return Equation(f(a, negated(a)), g.unit()); })),
      added("absorption",
            "within its siblings, an operand may be taken as absent from a union and present in an intersection",
            {{either(a, both(a, b)), a},
             {both(a, either(a, b)), a},
             {either(a, both(negated(a), b)), either(a, b)},
             {both(a, either(negated(a), b)), both(a, b)}})};
}

}  // namespace solidspec::product
