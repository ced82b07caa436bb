#include "spec/product/algebra.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "solidspec/support/words.hpp"
#include "solidspec/vdm/logic.hpp"
#include "spec/product/meaning.hpp"

namespace solidspec::product {
namespace {

using vdm::Reading;
using vdm::Truth;

/// Why a law makes this term smaller, if one does.
std::string_view shrinking_law(const Expression& term) {
  const Sign sign = term.sign();
  if (sign == Sign::assemble || term.operands().empty()) return {};
  if (is_lattice(sign) && term.operands().size() == 1) return "it has a single operand";
  std::set<std::string> siblings;
  for (const Expression& operand : term.operands()) {
    if (operand.sign() == sign) return "an operand has the same operator";
    if (operand.sign() == Sign::empty || operand.sign() == Sign::universal) return "an operand is 0 or 1";
    if (is_lattice(sign) && term.operands().size() > 1 && !siblings.insert(to_string(operand)).second)
      return "an operand is repeated";
  }
  for (const Expression& operand : term.operands()) {
    for (const Expression& inner : operand.detached_operands()) {
      if (siblings.contains(to_string(inner))) return "an operand occurs again within another";
    }
  }
  return {};
}

void find_shrinkable(const Expression& term, Address& address, Truth& truth) {
  if (const std::string_view law = shrinking_law(term); !law.empty())
    truth.add_fault(
        [&] { return vdm::Witness{fmt::format("the term at {} can shrink: {}", to_string(address), law)}; });
  for (std::size_t i = 0; i < term.operands().size(); ++i) {
    address.push_back(i);
    find_shrinkable(term.operands()[i], address, truth);
    address.pop_back();
  }
}

bool is_literal(const Expression& term) {
  return (term.sign() == Sign::complement ? term.operands()[0] : term).sign() == Sign::symbol;
}

bool is_conjunction(const Expression& term) {
  return is_literal(term) || (term.sign() == Sign::intersect && std::ranges::all_of(term.operands(), is_literal));
}

Truth is_one_of_the_ways(const std::optional<Expression>& term, const Address& address, std::uint64_t ways,
                         std::uint64_t chosen) {
  return vdm::or_else(term && chosen < ways, [&] {
    if (!term) return vdm::Witness{"there is no term at " + to_string(address)};
    return vdm::Witness{
        fmt::format("the law applies to {} in {}, numbered from 0", to_string(*term), counted(ways, "way"))};
  });
}

Truth is_the_term_at(const Expression& whole, const Address& address, const std::optional<Expression>& found) {
  if (address.empty()) return found == whole;
  if (address[0] >= whole.operands().size()) return !found;
  return is_the_term_at(whole.operands()[address[0]], {address.begin() + 1, address.end()}, found);
}

}  // namespace

vdm::Source item(const std::string& key, const std::string& section) { return {"bcapp:" + key, section}; }

const AlgebraClauses& algebra_clauses() {
  static const AlgebraClauses clauses{
      vdm::rule({"algebra.applies", "there is a term at the address, and the law applies to it in the chosen way",
                 "address ∈ addresses(e) ∧ permutation < ways(law, direction, e at address)"},
                is_one_of_the_ways),
      vdm::rule(
          {"algebra.same-set",
           "part by part, the result denotes the same set as the input, whatever its symbols stand for",
           "∀ atoms, p · p ∈ result ⇔ p ∈ input",
           {item("exhaustive-simplify", "8.7.3"), item("random-walk", "8.7.3"), item("appended-properties", "8.5")}},
          same_set_by_table),
      vdm::rule({"algebra.no-larger", "a simplified expression has no more symbols and operators than the input",
                 "size(result) ≤ size(input)"},
                is_no_larger),
      vdm::rule({"algebra.fixed-point",
                 "no term has a single operand, a constant, its own operator or a repetition among its operands, or "
                 "one of them "
                 "directly within another",
                 "∀ t ∈ terms(result) · no such law shrinks t",
                 {item("exhaustive-simplify", "8.7.3")},
                 Reading::repaired},
                is_fixed_point),
      vdm::rule({"algebra.normal-form",
                 "each part is 0, 1, or a union of intersections of atoms and their complements",
                 "result = ( + ( & l … ) … ), l ∈ {atom, ( ~ atom )}",
                 {item("exhaustive-simplify", "8.7.3")}},
                is_in_normal_form),
      vdm::rule(
          {"algebra.addressing",
           "a replacement puts the new term at its address, and leaves the terms beside it and the operators above it",
           "result at a = new ∧ ∀ b · b ∥ a ⇒ result at b = e at b"},
          changes_just_there),
      vdm::rule({"algebra.address",
                 "the address : is the whole equation, and each further number picks an operand, counting from 0",
                 "e at : = e ∧ e at a:i = operands(e at a)(i + 1)",
                 {item("addressing", "8.6.1")},
                 Reading::printed},
                is_the_term_at)};
  return clauses;
}

Truth changes_just_there(const Expression& given, const Address& address, const Expression& part,
                         const Expression& result) {
  const Expression* before = &given;
  const Expression* after = &result;
  bool is_kept = true;
  for (const std::size_t step : address) {
    is_kept = before->sign() == after->sign() && before->operands().size() == after->operands().size();
    for (std::size_t i = 0; is_kept && i < before->operands().size(); ++i)
      is_kept = i == step || to_string(before->operands()[i]) == to_string(after->operands()[i]);
    if (!is_kept) break;
    before = &before->operands().at(step);
    after = &after->operands().at(step);
  }
  return vdm::or_else(is_kept && to_string(*after) == to_string(part), [&] {
    return vdm::Witness{
        fmt::format("replacing {} of {} gives {}", to_string(address), to_string(given), to_string(result))};
  });
}

Expression::List parts_of(const Expression& expression) {
  if (expression.sign() != Sign::assemble) return {expression};
  Expression::List parts;
  for (const Expression& operand : expression.detached_operands())
    std::ranges::move(parts_of(operand), std::back_inserter(parts));
  return parts;
}

vdm::Witness differing_at(const std::vector<std::string>& atoms) {
  if (atoms.empty()) return {"they differ at a point outside every symbol"};
  return {fmt::format("they differ at a point that lies in {} and in no other symbol", fmt::join(atoms, ", "))};
}

Truth same_set_by_table(const Expression& given, const Expression& result) {
  const Expression::List before = parts_of(given);
  const Expression::List after = parts_of(result);
  if (before.size() != after.size())
    return vdm::or_else(false, [] { return vdm::Witness{"the numbers of parts differ"}; });
  for (std::size_t part = 0; part < before.size(); ++part) {
    std::map<std::string, std::size_t> bits;
    // The first row meets every atom, and so sets the number of rows.
    for (std::size_t row = 0; row < (std::size_t{1} << bits.size()); ++row) {
      const auto contains = [&](const std::string& atom) {
        return ((row >> std::min<std::size_t>(bits.emplace(atom, bits.size()).first->second, 63)) & 1U) != 0;
      };
      const bool agree = meaning<bool>(before[part], contains) == meaning<bool>(after[part], contains);
      if (agree && bits.size() > 12) return Truth::vacuous();
      if (agree) continue;
      std::vector<std::string> inside;
      for (const auto& [atom, bit] : bits) {
        if (contains(atom)) inside.push_back(atom);
      }
      return vdm::or_else(false, [&] { return differing_at(inside); });
    }
  }
  return true;
}

Truth is_no_larger(const Expression& given, const Expression& result) {
  return vdm::or_else(result.size() <= given.size(), [&] {
    return vdm::Witness{fmt::format("the size has grown from {} to {}", given.size(), result.size())};
  });
}

Truth is_fixed_point(const Expression& expression) {
  Truth truth;
  Address address;
  find_shrinkable(expression, address, truth);
  return truth;
}

Truth is_in_normal_form(const Expression& expression) {
  return std::ranges::all_of(parts_of(expression), [](const Expression& part) {
    return part.operands().empty() || is_conjunction(part) ||
           (part.sign() == Sign::unite && std::ranges::all_of(part.operands(), is_conjunction));
  });
}

}  // namespace solidspec::product
