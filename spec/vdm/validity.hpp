#pragma once

#include "solidspec/spec/vdm/record.hpp"

// A type has an invariant if a function `invariant_of(value)` is declared beside it.

namespace solidspec::vdm {

template <class T>
concept Constrained = requires(const T& value) { invariant_of(value); };

/// The invariant of the value's own type, and those of its fields.
template <class T>
auto is_valid(const T& value) {
  const auto own = [&] {
    if constexpr (Constrained<T>) {
      return invariant_of(value);
    } else {
      return true;
    }
  };
  if constexpr (Record<T>) {
    return boost::hana::unpack(boost::hana::accessors<T>(), [&](const auto&... accessors) {
      return (own() && ... && vdm::is_valid(boost::hana::second(accessors)(value)));
    });
  } else {
    return own();
  }
}

/// Whether `is_valid` says anything about the type.
template <class T>
bool has_invariant() {
  bool any = Constrained<T>;
  if constexpr (Record<T>) {
    for_each_field<T>([&](auto /*name*/, auto field) {
      any = any || has_invariant<std::remove_cvref_t<decltype(field(std::declval<T&>()))>>();
    });
  }
  return any;
}

}  // namespace solidspec::vdm
