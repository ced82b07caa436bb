#pragma once

#include <iterator>
#include <optional>
#include <tuple>
#include <variant>

#include "solidspec/vdm/record.hpp"

// The ways in which a value holds others. Pointers are not followed, for they may lead in a circle.

namespace solidspec::vdm {

template <class T, template <class...> class Template>
constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
constexpr bool is_a<Template<Arguments...>, Template> = true;

template <class T>
concept TupleLike = is_a<T, std::tuple> || is_a<T, std::pair>;

/// Lists, arrays, sets and maps.
template <class T>
concept Collection = !Record<T> && !Text<T> && requires(const T& all) {
  *std::begin(all);
  std::end(all);
};

/// A range of symbolic length, which brings its own quantifiers.
template <class Range>
concept SymbolicRange = Range::is_symbolic;

/// The types of the values that a T holds directly.
template <class T>
constexpr auto part_types() {
  if constexpr (Record<T>) {
    return []<class... Each>(Types<Each...>) {
      return Types<std::remove_cvref_t<decltype(Each()(std::declval<T&>()))>...>();
    }(Fields<T>());
  } else if constexpr (SymbolicRange<T>) {
    return Types<typename T::value_type>();
  } else if constexpr (Collection<T>) {
    return Types<std::remove_cvref_t<decltype(*std::begin(std::declval<const T&>()))>>();
  } else if constexpr (TupleLike<T> || is_a<T, std::optional> || is_a<T, std::variant>) {
    return []<template <class...> class Template, class... Parts>(const Template<Parts...>*) {
      return Types<std::remove_cvref_t<Parts>...>();
    }(static_cast<const T*>(nullptr));
  } else {
    return Types<>();
  }
}

/// Whether a record, or one in it, has a member that reflection does not list.
template <class T>
constexpr bool has_unlisted_member() {
  if constexpr (!Record<T> || std::is_empty_v<T>) {
    return false;
  } else {
    return []<class... Parts>(Types<Parts...>) {
      const std::size_t room = (std::size_t{0} + ... + ((sizeof(Parts) + alignof(T) - 1) / alignof(T) * alignof(T)));
      return room < sizeof(T) ||
             (std::is_aggregate_v<T> && requires { T{std::declval<Parts>()..., {}}; }) || (has_unlisted_member<Parts>() || ...);
    }(part_types<T>());
  }
}

/// Calls `visit(part)` for each value that a container holds.
template <class T, class Visit>
void for_each_element(const T& container, const Visit& visit) {
  if constexpr (Collection<T>) {
    for (const auto& element : container) visit(element);
  } else if constexpr (TupleLike<T>) {
    std::apply([&](const auto&... each) { (visit(each), ...); }, container);
  } else if constexpr (is_a<T, std::optional>) {
    if (container) visit(*container);
  } else if constexpr (is_a<T, std::variant>) {
    std::visit(visit, container);
  }
}

}  // namespace solidspec::vdm
