#include "spec/product/laws.hpp"

#include <functional>

#include "spec/thesis.hpp"

namespace solidspec::product {
namespace {

using Where = std::source_location;

struct Operator {
  Sign sign;

  Expression operator()(const auto&... operands) const { return Expression(sign, {operands...}); }
  Expression unit() const { return Expression(sign == Sign::unite ? Sign::empty : Sign::universal); }
};

constexpr Operator either{Sign::unite};
constexpr Operator both{Sign::intersect};

/// The equations become its formula.
Identity identity(vdm::Clause clause, std::vector<Equation> equations, Where where = Where::current()) {
  for (const auto& [left, right] : equations)
    clause.formula.append(clause.formula.empty() ? "" : ", ")
        .append(to_string(left))
        .append(" = ")
        .append(to_string(right));
  Identity law = vdm::theorem(std::move(clause)).then(both_sides_agree(std::move(equations)));
  law.clause.code.insert(law.clause.code.begin(), where);
  return law;
}

Identity printed_law(const std::string& id, std::string statement, std::vector<Equation> equations,
                     Where where = Where::current()) {
  return identity(as_printed("law." + id, "bcapp:" + id.substr(0, id.find('.')), "8.7.2", std::move(statement), ""),
                  std::move(equations), where);
}

/// Each letter is a set.
Expression appending(const Expression& term, std::string_view sets) {
  std::vector<Name> names;
  for (const char set : sets) names.push_back({std::string(1, set)});
  return term.appending(names);
}

std::vector<Identity> with_appended_sets() {
  const auto symbol = [](const char* name) { return Expression(Name{name}); };
  const auto [a, b, c, d, e, f, g] =
      std::array{symbol("A"), symbol("B"), symbol("C"), symbol("D"), symbol("E"), symbol("F"), symbol("G")};
  const Expression kept = appending(either(appending(b, "e"), c), "f");
  return {
      printed_law(
          "associative.appended",
          "in one worked example, an operand that gives up its brackets hands its appended sets to its own operands",
          {{both(a, b, either(c, d), appending(both(appending(e, "x"), f), "y")),
            both(a, b, either(c, d), appending(e, "xy"), appending(f, "y"))}}),
      printed_law("distributive.appended",
                  "in one worked example, a longer union is multiplied out over one operand, and the others keep "
                  "their appended sets",
                  {{either(a, kept, either(d, e), both(f, g)),
                    both(either(a, f, kept, either(d, e)), either(a, g, kept, either(d, e)))}}),
      printed_law("complement.appended",
                  "in one worked example, two complements that cancel leave their appended sets behind, from the "
                  "inside outward",
                  {{appending(negated(appending(negated(appending(both(a, b), "x")), "y")), "z"),
                    appending(both(a, b), "xyz")}}),
      printed_law("de-morgan.appended",
                  "in one worked example, a complement that moves outward leaves its appended sets on its operand",
                  {{either(a, b, negated(c), appending(negated(appending(d, "x")), "y")),
                    negated(both(negated(a), negated(b), c, appending(d, "xy")))}})};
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
  std::vector all{
      printed_law("idempotent", "a repeated operand counts once",
                  dually([&](Operator f, Operator) { return Equation(f(a, a), a); })),
      printed_law("associative", "an operand with the same operator may give up its brackets",
                  dually([&](Operator f, Operator) { return Equation(f(a, f(b, c)), f(a, b, c)); })),
      printed_law("commutative", "the order of operands does not matter",
                  dually([&](Operator f, Operator) { return Equation(f(a, b), f(b, a)); })),
      identity(false_as_printed("law.distributive", "bcapp:distributive", "8.7.2",
                                "union distributes over intersection, with the operators as printed", "",
                                a_misprint("A point that lies in C alone is outside A + (B & C), but inside the "
                                           "printed right side. The first two operators of that side are exchanged; "
                                           "the chapter has the same law right a few lines further on.")),
               {{either(a, both(b, c)), either(both(a, b), either(a, c))}}),
      identity(repaired("law.distributive", "bcapp:distributive", "8.7.2",
                        "union and intersection each distribute over the other", ""),
               dually([&](Operator f, Operator g) { return Equation(f(a, g(b, c)), g(f(a, b), f(a, c))); })),
      printed_law("complement", "two complements cancel", {{negated(negated(a)), a}}),
      printed_law(
          "de-morgan", "the complement of a union is the intersection of the complements, and the other way round",
          dually([&](Operator f, Operator g) { return Equation(negated(f(a, b)), g(negated(a), negated(b))); })),
      identity({"law.identity", "0 adds nothing to a union, and 1 takes nothing from an intersection"},
               dually([&](Operator f, Operator) { return Equation(f(a, f.unit(), b), f(b, a)); })),
      identity({"law.excluded-middle", "a set and its complement fill space and do not meet"},
               dually([&](Operator f, Operator g) { return Equation(f(a, negated(a)), g.unit()); })),
      identity({"law.absorption",
                "within its siblings, an operand may be taken as absent from a union and present in an intersection"},
               {{either(a, both(a, b)), a},
                {both(a, either(a, b)), a},
                {either(a, both(negated(a), b)), either(a, b)},
                {both(a, either(negated(a), b)), both(a, b)}})};
  std::ranges::move(with_appended_sets(), std::back_inserter(all));
  return all;
}

}  // namespace solidspec::product
