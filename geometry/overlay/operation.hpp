#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace solidspec::solid {

enum class Operation : std::uint8_t { unite, intersect, subtract };

inline constexpr std::array all_operations{Operation::unite, Operation::intersect, Operation::subtract};

constexpr std::string_view name(Operation operation) {
  constexpr std::array<std::string_view, 3> names{"union", "intersection", "difference"};
  return names.at(static_cast<std::size_t>(operation));
}

constexpr std::optional<Operation> operation_named(std::string_view text) {
  for (const Operation operation : all_operations) {
    if (name(operation) == text) return operation;
  }
  return std::nullopt;
}

/// Whether the result contains a point that is on neither operand's boundary.
constexpr bool contains(Operation operation, bool in_a, bool in_b) {
  if (operation == Operation::unite) return in_a || in_b;
  return in_a && in_b == (operation == Operation::intersect);
}

/// The same for `count` operands, taken from the left. `is_in(i)` tells whether operand i contains the point.
template <class IsIn>
constexpr bool contains_of_all(Operation operation, std::size_t count, const IsIn& is_in) {
  bool is_inside = count > 0 && is_in(std::size_t{0});
  for (std::size_t i = 1; i < count; ++i) is_inside = contains(operation, is_inside, is_in(i));
  return is_inside;
}

/// A to Z, and then by number.
inline std::string operand_name(std::size_t index) {
  return index < 26 ? std::string(1, static_cast<char>('A' + index)) : "operand " + std::to_string(index + 1);
}

}  // namespace solidspec::solid
