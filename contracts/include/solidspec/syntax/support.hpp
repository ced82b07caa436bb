#pragma once

#include <algorithm>

#include "solidspec/syntax/reflection.hpp"

// Finds a type that cannot be used before any template meets it, so that the compiler gives one short message.

namespace solidspec::syntax {

/// Each asks more of a type than the one before.
enum class Use : std::uint8_t { generated, as_data, symbolic };

/// Compilers print this as the text that it holds.
template <std::size_t size>
struct FieldName {
  char text[size + 1] = {};

  constexpr FieldName(const std::array<char, size>& letters) { std::copy(letters.begin(), letters.end(), text); }
};

template <class Record, FieldName name>
struct InField {};
struct AtTheTop {};

/// A run would use it, in a std::set too, where a proof compares the fields.
template <class T>
concept OwnComparison =
    TwinnedRecord<T> && (requires(const T& a) { a.operator==(a); } || requires(const T& a) { a.operator!=(a); } ||
                         requires(const T& a) { a.operator<(a); } || requires(const T& a) { a.operator<=>(a); } ||
                         requires(const T& a) { operator!=(a, a); } || requires(const T& a) { operator<(a, a); });

template <class Place, class T>
struct Unsupported {
  static constexpr bool is_pointer = std::is_pointer_v<T> || requires { typename T::element_type; };
  static constexpr bool is_record = vdm::Record<T>;
  static constexpr bool is_range = vdm::Collection<T>;
  static constexpr bool has_twin = TwinnedRecord<T>;

  static_assert(!is_pointer, "solidspec: this field is a pointer; hold the value, a std::optional or a vdm::Token");
  static_assert(!std::is_enum_v<T>, "solidspec: this field's enum has no names; declare it with SOLIDSPEC_QUOTES");
  static_assert(!is_record || has_twin,
                "solidspec: this record cannot be symbolic; declare its fields with SOLIDSPEC_RECORD");
  static_assert(!OwnComparison<T>,
                "solidspec: this record has a comparison of its own, which a proof would not see; make it a function");
  static_assert(!has_twin || OwnComparison<T>,
                "solidspec: this record has a member that is not listed; put it in SOLIDSPEC_RECORD");
  static_assert(!is_range || is_pointer,
                "solidspec: this field's container is not supported; use std::vector, std::array, std::set or "
                "std::map, with the default order");
  static_assert(is_pointer || std::is_enum_v<T> || is_record || is_range,
                "solidspec: this field has none of VDM's types; if it is a struct, give it SOLIDSPEC_RECORD");
};

template <class... Found>
struct FirstOf : std::type_identity<void> {};
template <class First, class... Others>
struct FirstOf<First, Others...>
    : std::conditional_t<std::is_void_v<First>, FirstOf<Others...>, std::type_identity<First>> {};

/// A number type of the user's own.
template <class T>
concept Halvable = requires(T x) { static_cast<T>(x / static_cast<T>(2)); };

/// The first Unsupported in T, or void. `Outer` are the records round it.
template <Use use, class T, class Place, class... Outer>
constexpr auto find_unsupported() {
  constexpr bool is_listed = vdm::Sequence<T> && !requires { typename T::key_type; };
  if constexpr ((std::same_as<T, Outer> || ...) || Atom<T> ||
                (use == Use::generated && (vdm::Text<T> || (!vdm::Sequence<T> && Halvable<T>)))) {
    return std::type_identity<void>();
  } else if constexpr (vdm::Record<T> && (use != Use::symbolic ||
                                          (TwinnedRecord<T> && !vdm::has_unlisted_member<T>() && !OwnComparison<T>))) {
    return []<class... Each, class... Parts>(vdm::Types<Each...>, vdm::Types<Parts...>) {
      return FirstOf<typename decltype(find_unsupported<use, Parts, InField<T, FieldName(Each::spelling)>, T,
                                                        Outer...>())::type...>();
    }(vdm::Fields<T>(), parts_of<T>());
  } else if constexpr (!vdm::Record<T> && (Compound<T> || (use == Use::generated && is_listed))) {
    return []<class... Parts>(vdm::Types<Parts...>) {
      constexpr Use inner = is_listed ? use : std::max(use, Use::as_data);
      return FirstOf<typename decltype(find_unsupported<inner, Parts, Place, Outer...>())::type...>();
    }(parts_of<T>());
  } else {
    return std::type_identity<Unsupported<Place, T>>();
  }
}

/// False after one static_assert, so that the caller can leave out whatever would add errors to it.
template <Use use, class... T>
constexpr bool require_support() {
  using Complaint = typename FirstOf<typename decltype(find_unsupported<use, T, AtTheTop>())::type...>::type;
  if constexpr (std::is_void_v<Complaint>) {
    return true;
  } else {
    return sizeof(Complaint) == 0;
  }
}

}  // namespace solidspec::syntax
