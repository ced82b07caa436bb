#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <typeinfo>
#include <vector>

#include "solidspec/numbers/rational.hpp"

// VDM's types and values as data, so that generating, printing and proving are compiled once for all of them.

namespace solidspec::syntax {

struct Expression;
using Node = std::shared_ptr<const Expression>;

/// It means something only beside its Type.
struct Value {
  Rational number = {};  ///< Also a truth value, a token, or the place of a quote or of a union's alternative.
  std::string text = {};
  std::vector<Value> parts = {};  ///< Fields, elements, or the one alternative. Those of a map are pairs.

  bool operator==(const Value&) const = default;
};

struct Type {
  /// An optional is a choice of nothing or a value.
  enum class Kind : std::uint8_t {
    nothing,
    boolean,
    integer,
    real,
    quote,
    token,
    text,
    optional,
    choice,
    tuple,
    record,
    set,
    map,
    sequence
  };
  static constexpr std::size_t any_length = SIZE_MAX;

  Kind kind;
  std::string name = {};
  std::vector<std::string> labels = {};  ///< Of fields or quotes.
  /// Functions, because a type may hold itself.
  std::vector<const Type& (*)()> parts = {};
  std::size_t length = any_length;  ///< Of an array.
  unsigned bits = 0;                ///< Of a machine's integer or floating-point number; 0 if it is exact.
  bool is_natural = false;
  /// The type's own invariant, if it has one. Only a generic one can be stated.
  bool (*meets_invariant)(const Value&) = nullptr;
  Node (*state_invariant)(const Node&) = nullptr;

  const Type& part(std::size_t i) const { return parts.at(i)(); }
  bool is_choice() const { return kind == Kind::optional || kind == Kind::choice; }
  bool is_product() const { return kind == Kind::tuple || kind == Kind::record; }
  /// Of a machine's integer. A natural number has the least one too.
  Rational least() const;
  Rational greatest() const;
};

/// Without its namespace and template arguments.
std::string short_name(const std::type_info& type);
/// The names in "red, green".
std::vector<std::string> split_names(std::string_view list);

/// Whether it, or a type that it holds, has an invariant.
bool is_constrained(const Type& type);
bool is_recursive(const Type& type);

/// Zero, empty, or the first alternative.
Value default_of(const Type& type);
/// The invariants of what it holds, and then its own.
bool is_valid(const Type& type, const Value& value);
/// The order of a set's or a map's elements does not count.
bool are_equal(const Type& type, const Value& a, const Value& b);
/// Takes repeated elements out of a set, and repeated keys out of a map. The first stays.
void drop_repeats(const Type& type, Value& value);

}  // namespace solidspec::syntax
