#include "solidspec/syntax/type.hpp"

#include <algorithm>
#include <cmath>

#include <boost/core/demangle.hpp>

#include "solidspec/numbers/rational_gmp.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/types.hpp"

namespace solidspec {

Rational vdm::whole_quotient(const Rational& a, const Rational& b) {
  if (b.sign() == 0) throw Undefined("a divisor is zero");
  return Rational(Rational::Big{mpq_class(a.big().value.get_num() / b.big().value.get_num())});
}

std::string vdm::quote_at(std::string_view quotes, std::size_t place) { return syntax::split_names(quotes).at(place); }

namespace syntax {
namespace {

/// Whether `is_wanted(type, is_inside_itself)` for the type or one that it holds.
bool holds_such(const Type& type, FunctionRef<bool(const Type&, bool)> is_wanted, std::vector<const Type*> outer = {}) {
  const bool is_inside_itself = std::ranges::count(outer, &type) > 0;
  if (is_wanted(type, is_inside_itself)) return true;
  outer.push_back(&type);
  return !is_inside_itself &&
         std::ranges::any_of(type.parts, [&](auto part) { return holds_such(part(), is_wanted, outer); });
}

Type maplet_of(const Type& map) {
  return {.kind = Type::Kind::tuple, .parts = map.kind == Type::Kind::map ? map.parts : decltype(map.parts)()};
}

const Type& type_of_part(const Type& type, const Type* maplet, const Value& value, std::size_t i) {
  if (type.kind == Type::Kind::map) return *maplet;
  return type.part(type.is_product() ? i : static_cast<std::size_t>(value.number.nearest()));
}

}  // namespace

Rational Type::least() const { return is_natural ? Rational(0) : -greatest() - 1; }
Rational Type::greatest() const {
  return Rational(std::ldexp(1.0, static_cast<int>(is_natural ? bits : bits - 1))) - 1;
}

std::string short_name(const std::type_info& type) {
  std::string name;
  int depth = 0;
  for (const char c : boost::core::demangle(type.name())) {
    depth += static_cast<int>(c == '<');
    if (depth == 0) name += c;
    depth -= static_cast<int>(c == '>');
  }
  return name.substr(name.rfind(':') + 1);
}

std::vector<std::string> split_names(std::string_view list) {
  std::vector<std::string> names;
  for (std::size_t at = 0; (at = list.find_first_not_of(", ", at)) != std::string_view::npos; at += names.back().size())
    names.emplace_back(list.substr(at, list.find_first_of(", ", at) - at));
  return names;
}

bool is_constrained(const Type& type) {
  return holds_such(type, [](const Type& each, bool) { return each.meets_invariant != nullptr; });
}

bool is_recursive(const Type& type) {
  return holds_such(type, [](const Type&, bool is_inside_itself) { return is_inside_itself; });
}

Value default_of(const Type& type) {
  Value value;
  if (type.is_choice()) value.parts = {default_of(type.part(0))};
  if (type.length != Type::any_length) value.parts.assign(type.length, default_of(type.part(0)));
  for (std::size_t i = 0; type.is_product() && i < type.parts.size(); ++i)
    value.parts.push_back(default_of(type.part(i)));
  return value;
}

bool is_valid(const Type& type, const Value& value) {
  const Type maplet = maplet_of(type);
  for (std::size_t i = 0; i < value.parts.size(); ++i) {
    if (!is_valid(type_of_part(type, &maplet, value, i), value.parts[i])) return false;
  }
  return type.meets_invariant == nullptr || type.meets_invariant(value);
}

bool are_equal(const Type& type, const Value& a, const Value& b) {
  if (a.number != b.number || a.text != b.text || a.parts.size() != b.parts.size()) return false;
  const Type maplet = maplet_of(type);
  const bool has_order = type.kind != Type::Kind::set && type.kind != Type::Kind::map;
  for (std::size_t i = 0; i < a.parts.size(); ++i) {
    const auto is_same = [&](const Value& other) {
      return are_equal(type_of_part(type, &maplet, a, i), a.parts[i], other);
    };
    if (has_order ? !is_same(b.parts[i]) : std::ranges::none_of(b.parts, is_same)) return false;
  }
  return true;
}

void drop_repeats(const Type& type, Value& value) {
  if (type.kind != Type::Kind::set && type.kind != Type::Kind::map) return;
  const auto key_of = [&](const Value& each) -> const Value& {
    return type.kind == Type::Kind::map ? each.parts[0] : each;
  };
  std::vector<Value> kept;
  for (Value& each : value.parts) {
    const auto is_same = [&](const Value& earlier) { return are_equal(type.part(0), key_of(earlier), key_of(each)); };
    if (std::ranges::none_of(kept, is_same)) kept.push_back(std::move(each));
  }
  value.parts = std::move(kept);
}

}  // namespace syntax
}  // namespace solidspec
