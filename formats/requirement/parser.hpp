#pragma once

#include <string>

#include "spec/requirement/expression.hpp"

namespace solidspec::formats::formula {

constexpr std::size_t longest_formula = 10'000;  ///< In bytes, and in operators and operands.
constexpr std::size_t deepest_formula = 100;

/// Reads a VDM-SL expression, without looking at its names and types. Throws InputError, with the column.
requirement::Formula parse_formula(std::string text);

}  // namespace solidspec::formats::formula
