#pragma once

#include <concepts>
#include <ranges>
#include <string>
#include <string_view>
#include <vector>

#include <boost/hana/accessors.hpp>
#include <boost/hana/define_struct.hpp>
#include <boost/hana/for_each.hpp>
#include <boost/hana/string.hpp>
#include <boost/hana/unpack.hpp>
#include <fmt/core.h>

#include "solidspec/spec/vdm/logic.hpp"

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

/// Calls `visit(name, field)` for each field of the record type, where `field(record)` selects it.
template <Record R, class Visit>
void for_each_field(const Visit& visit) {
  boost::hana::for_each(boost::hana::accessors<R>(), [&](const auto& accessor) {
    visit(std::string_view(boost::hana::first(accessor).c_str()), boost::hana::second(accessor));
  });
}

/// Field by field and element by element; a formula if any number inside is symbolic.
template <class T>
auto equal(const T& a, const T& b) {
  if constexpr (Record<T>) {
    return boost::hana::unpack(boost::hana::accessors<T>(), [&](const auto&... accessors) {
      return (true && ... && vdm::equal(boost::hana::second(accessors)(a), boost::hana::second(accessors)(b)));
    });
  } else if constexpr (Sequence<T>) {
    decltype(vdm::equal(*a.begin(), *b.begin())) same(a.size() == b.size());
    for (auto x = a.begin(), y = b.begin(); x != a.end() && y != b.end(); ++x, ++y) same = same && vdm::equal(*x, *y);
    return same;
  } else {
    return a == b;
  }
}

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
    return std::string(name(value));
  } else if constexpr (std::is_arithmetic_v<T>) {
    return fmt::format("{}", value);
  } else if constexpr (requires { value.second; }) {
    return fmt::format("({}, {})", show(value.first), show(value.second));
  } else {
    return to_string(value);
  }
}

}  // namespace solidspec::vdm
