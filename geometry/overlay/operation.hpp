#pragma once

#include <array>
#include <cstdint>
#include <optional>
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

}  // namespace solidspec::solid
