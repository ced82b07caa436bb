#pragma once

#include <array>
#include <map>
#include <set>

#include "solidspec/syntax/type.hpp"
#include "solidspec/vdm/types.hpp"
#include "solidspec/vdm/validity.hpp"

// From C++ types and values to VDM's, and back.

namespace solidspec::syntax {

template <class T>
concept Quote = std::is_enum_v<T> && requires(T value) { quotes_of(value); };

template <class T>
concept Integer = (std::integral<T> && !std::same_as<T, bool> && sizeof(T) <= 8) || vdm::Unbounded<T>;
template <class T>
concept Real = std::same_as<T, double> || std::same_as<T, float> || std::same_as<T, Rational>;
template <class T>
concept Number = Integer<T> || Real<T>;

template <class T>
concept Set = std::same_as<T, std::set<typename T::key_type>>;
template <class T>
concept Map = std::same_as<T, std::map<typename T::key_type, typename T::mapped_type>>;
template <class T>
concept Array = std::same_as<T, std::array<typename T::value_type, std::tuple_size<T>::value>>;
template <class T>
concept Seq = vdm::is_a<T, std::vector> || Array<T>;
template <class T>
concept Choice = vdm::is_a<T, std::optional> || vdm::is_a<T, std::variant>;

template <class T>
concept Atom = Number<T> || Quote<T> || vdm::is_a<T, vdm::Token> || std::same_as<T, bool> ||
               std::same_as<T, std::string> || std::same_as<T, vdm::Nothing>;
template <class T>
concept Compound = vdm::Record<T> || vdm::TupleLike<T> || Choice<T> || Set<T> || Map<T> || Seq<T>;

template <class T>
constexpr auto parts_of() {
  if constexpr (Map<T>) {
    return vdm::Types<typename T::key_type, typename T::mapped_type>();
  } else if constexpr (vdm::is_a<T, std::optional>) {
    return vdm::Types<vdm::Nothing, typename T::value_type>();
  } else if constexpr (Seq<T>) {
    return vdm::Types<typename T::value_type>();
  } else {
    return vdm::part_types<T>();
  }
}

template <class T>
Value to_value(const T& given) {
  Value value;
  const auto add = [&](const auto& part) { value.parts.push_back(syntax::to_value(part)); };
  if constexpr (vdm::Record<T>) {
    [&]<class... Each>(vdm::Types<Each...>) { (add(Each()(given)), ...); }(vdm::Fields<T>());
  } else if constexpr (vdm::is_a<T, std::optional>) {
    value = {given.has_value(), {}, {given ? syntax::to_value(*given) : Value()}};
  } else if constexpr (vdm::is_a<T, std::variant>) {
    value.number = given.index();
    std::visit(add, given);
  } else if constexpr (Compound<T>) {
    vdm::for_each_element(given, add);
  } else if constexpr (std::same_as<T, std::string>) {
    value.text = given;
  } else if constexpr (vdm::is_a<T, vdm::Token>) {
    value.number = given.number;
  } else if constexpr (std::is_enum_v<T>) {
    value.number = static_cast<int>(given);
  } else if constexpr (std::floating_point<T>) {
    if (!std::isfinite(given)) throw vdm::Undefined("a floating-point number is infinite or NaN");
    value.number = given;
  } else if constexpr (!std::same_as<T, vdm::Nothing>) {
    value.number = given;
  }
  return value;
}

/// Of a whole number that fits in 64 bits, signed or not.
std::uint64_t low_bits(const Rational& whole);

template <class T>
T from_value(const Value& value) {
  T made{};
  std::size_t next = 0;
  const auto take = [&]<class Part>(Part& part) { part = from_value<Part>(value.parts.at(next++)); };
  if constexpr (vdm::Record<T>) {
    [&]<class... Each>(vdm::Types<Each...>) { (take(Each()(made)), ...); }(vdm::Fields<T>());
  } else if constexpr (vdm::TupleLike<T>) {
    std::apply([&](auto&... each) { (take(each), ...); }, made);
  } else if constexpr (vdm::is_a<T, std::optional>) {
    if (value.number.sign() != 0) take(made.emplace());
  } else if constexpr (vdm::is_a<T, std::variant>) {
    [&]<std::size_t... I>(std::index_sequence<I...>) {
      ((value.number == I ? take(made.template emplace<I>()) : void()), ...);
    }(std::make_index_sequence<std::variant_size_v<T>>());
  } else if constexpr (Map<T>) {
    for (const Value& each : value.parts)
      made.emplace(from_value<typename T::key_type>(each.parts[0]), from_value<typename T::mapped_type>(each.parts[1]));
  } else if constexpr (Array<T>) {
    for (auto& each : made) take(each);
  } else if constexpr (Compound<T>) {
    for (const Value& each : value.parts) made.insert(made.end(), from_value<typename T::value_type>(each));
  } else if constexpr (std::same_as<T, std::string>) {
    made = value.text;
  } else if constexpr (vdm::is_a<T, vdm::Token>) {
    made.number = static_cast<std::uint32_t>(low_bits(value.number));
  } else if constexpr (std::floating_point<T>) {
    made = static_cast<T>(value.number.nearest());
  } else if constexpr (std::integral<T> || std::is_enum_v<T>) {
    made = static_cast<T>(low_bits(value.number));
  } else if constexpr (!std::same_as<T, vdm::Nothing>) {
    made = T(value.number);
  }
  return made;
}

template <class T>
const Type& type_of();

template <class T>
Type compound_type(Type::Kind kind) {
  Type type{kind};
  [&]<class... Parts>(vdm::Types<Parts...>) { type.parts = {&type_of<Parts>...}; }(parts_of<T>());
  if constexpr (vdm::Record<T>) {
    type.name = short_name(typeid(T));
    [&]<class... Each>(vdm::Types<Each...>) { (type.labels.emplace_back(Each::name), ...); }(vdm::Fields<T>());
  }
  if constexpr (Array<T>) type.length = std::tuple_size_v<T>;
  return type;
}

template <class T>
class Expr;

/// One made by SOLIDSPEC_RECORD.
template <class T>
concept TwinnedRecord = requires { typename T::template Twin<Expr>; };

/// Sets the type's invariant. A prover may specialise this for the types that hold its own numbers.
template <class T>
struct InvariantOf {
  static void add_to(Type& type) {
    type.meets_invariant = [](const Value& value) { return static_cast<bool>(invariant_of(from_value<T>(value))); };
    if constexpr (TwinnedRecord<T>) {
      if constexpr (vdm::Constrained<Expr<T>>)
        type.state_invariant = [](const Node& node) { return node_of(invariant_of(Expr<T>(node))); };
    }
  }
};

/// A prover may specialise this for its own types.
template <class T>
struct Description {
  static Type get() {
    using enum Type::Kind;
    constexpr unsigned bits = std::is_arithmetic_v<T> ? 8 * sizeof(T) : 0;
    if constexpr (Compound<T>) {
      return compound_type<T>(vdm::Record<T>                ? record
                              : vdm::TupleLike<T>           ? tuple
                              : vdm::is_a<T, std::optional> ? optional
                              : Choice<T>                   ? choice
                              : Set<T>                      ? set
                              : Map<T>                      ? map
                                                            : sequence);
    } else if constexpr (Number<T>) {
      return {.kind = Real<T> ? real : integer,
              .bits = bits,
              .is_natural = std::is_unsigned_v<T> || std::same_as<T, vdm::Nat>};
    } else if constexpr (Quote<T>) {
      return {quote, short_name(typeid(T)), split_names(quotes_of(T()))};
    } else if constexpr (vdm::is_a<T, vdm::Token>) {
      return {.kind = token, .bits = 32, .is_natural = true};
    } else if constexpr (std::is_enum_v<T>) {
      return Description<std::underlying_type_t<T>>::get();
    } else {
      static_assert(Atom<T>, "this is none of VDM's types");
      return {std::same_as<T, bool> ? boolean : std::same_as<T, std::string> ? text : nothing};
    }
  }
};

template <class T>
const Type& type_of() {
  static const Type type = [] {
    Type made = Description<T>::get();
    if constexpr (vdm::Constrained<T>) InvariantOf<T>::add_to(made);
    return made;
  }();
  return type;
}

// Compiled once, in the library.
extern template const Type& type_of<bool>();
extern template const Type& type_of<int>();
extern template const Type& type_of<std::size_t>();
extern template const Type& type_of<double>();
extern template const Type& type_of<Rational>();
extern template const Type& type_of<vdm::Int>();
extern template const Type& type_of<vdm::Nat>();
extern template const Type& type_of<vdm::Nothing>();
extern template const Type& type_of<std::set<std::size_t>>();

}  // namespace solidspec::syntax
