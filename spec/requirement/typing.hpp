#pragma once

#include <optional>

#include "spec/requirement/expression.hpp"

namespace solidspec::requirement {

/// Any value may also be nil.
struct Type {
  /// `any` is the type of nil, and of the elements of {} and [].
  enum class Kind : std::uint8_t { any, boolean, number, text, sequence, set, record };

  Kind kind = Kind::any;
  /// The element, or the fields. A record without fields here may have any, and they are texts.
  std::vector<Type> parts = {};
  std::optional<std::size_t> length = {};  ///< Of a sequence, where it is always the same.
  std::string label = {};                  ///< Its name as a field.

  /// Of a record; null if it has no such field.
  const Type* field(std::string_view name) const;
};

/// As in "a sequence of numbers".
std::string described(const Type& type);

/// Throws InputError, with the column, unless the formula is a truth value over the fields of the record `facts`.
void require_well_typed(const Formula& formula, const Type& facts);

}  // namespace solidspec::requirement
