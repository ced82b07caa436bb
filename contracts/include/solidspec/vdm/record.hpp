#pragma once

#include <array>
#include <concepts>
#include <ranges>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

#include <boost/hana/accessors.hpp>
#include <boost/hana/define_struct.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/string.hpp>
#include <boost/hana/unpack.hpp>
#include <fmt/core.h>

#include "solidspec/vdm/logic.hpp"

// A record is a struct declared with BOOST_HANA_DEFINE_STRUCT. Its fields are records, sequences (Eigen vectors too),
// text, numbers, or enumerations with a `name` function.

namespace solidspec::vdm {

template <class T>
concept Record = boost::hana::Struct<T>::value;

template <class T>
concept Text = std::convertible_to<T, std::string_view>;

template <class T>
concept Sequence = !Text<T> && requires(const T& sequence) {
  sequence.begin();
  sequence.size();
};

template <class... Each>
struct Types {};

/// One field of a record, as a type: `Field()(record)` selects it.
template <class Name, class Selector>
struct Field;

template <char... letters, class Selector>
struct Field<boost::hana::string<letters...>, Selector> : Selector {
  // Not Hana's own c_str(), whose storage GCC 12 may put in a section that the linker discards.
  static constexpr std::array<char, sizeof...(letters)> spelling{letters...};
  static constexpr std::string_view name{spelling.data(), spelling.size()};
};

template <class Accessors>
struct FieldList;

template <class... Names, class... Selectors>
struct FieldList<boost::hana::tuple<boost::hana::pair<Names, Selectors>...>> {
  using Type = Types<Field<Names, Selectors>...>;
};

/// Read off the type of Hana's accessors, because calling them costs a dozen functions to compile for each field.
template <Record R>
using Fields = typename FieldList<decltype(boost::hana::accessors<R>())>::Type;

/// Calls `visit(name, field)` for each field of the record type, where `field(record)` selects it.
template <Record R, class Visit>
void for_each_field(const Visit& visit) {
  [&]<class... Each>(Types<Each...>) { (visit(std::string_view(Each::name), Each()), ...); }(Fields<R>());
}

/// Field by field and element by element; a formula if any number inside is symbolic.
template <class T>
auto equal(const T& a, const T& b) {
  if constexpr ((Record<T> || Sequence<T>) && requires { whole_equality(a, b); }) {
    if (auto whole = whole_equality(a, b)) return *whole;
  }
  if constexpr (Record<T>) {
    return
        [&]<class... Each>(Types<Each...>) { return (true && ... && vdm::equal(Each()(a), Each()(b))); }(Fields<T>());
  } else if constexpr (Sequence<T> && !Traced<T>) {
    decltype(vdm::equal(*a.begin(), *b.begin())) same(a.size() == b.size());
    for (auto x = a.begin(), y = b.begin(); x != a.end() && y != b.end(); ++x, ++y) same = same && vdm::equal(*x, *y);
    return same;
  } else {
    return a == b;
  }
}

/// From a list such as "red, green".
std::string quote_at(std::string_view quotes, std::size_t place);

/// As in `{id: 3, vertices: [[0, 0, 1], [1/2, 0, 1]]}`.
template <class T>
std::string show(const T& value) {
  std::string text;
  const auto append = [&](const std::string& part) { text += (text.empty() ? "" : ", ") + part; };
  if constexpr (Record<T>) {
    for_each_field<T>([&](auto name, auto field) { append(fmt::format("{}: {}", name, show(field(value)))); });
    return '{' + text + '}';
  } else if constexpr (Sequence<T>) {
    for (const auto& element : value) append(show(element));
    return '[' + text + ']';
  } else if constexpr (Text<T>) {
    return fmt::format("\"{}\"", value);
  } else if constexpr (std::is_enum_v<T>) {
    if constexpr (requires { quotes_of(value); }) {
      return quote_at(quotes_of(value), static_cast<std::size_t>(value));
    } else {
      return std::string(name(value));
    }
  } else if constexpr (std::is_arithmetic_v<T>) {
    return fmt::format("{}", value);
  } else if constexpr (requires { value.second; }) {
    return fmt::format("({}, {})", show(value.first), show(value.second));
  } else if constexpr (requires { to_string(value); }) {
    return to_string(value);
  } else if constexpr (requires { value.has_value(); }) {
    return value ? show(*value) : "nil";
  } else if constexpr (requires { value.index(); }) {
    return std::visit([](const auto& own) { return vdm::show(own); }, value);
  } else if constexpr (std::same_as<T, std::monostate>) {
    return "nothing";
  } else {
    std::apply([&](const auto&... each) { (append(vdm::show(each)), ...); }, value);
    return '(' + text + ')';
  }
}

}  // namespace solidspec::vdm
