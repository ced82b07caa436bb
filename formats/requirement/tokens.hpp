#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/numbers/rational.hpp"

namespace solidspec::formats::formula {

struct Token {
  /// A keyword is a symbol.
  enum class Kind : std::uint8_t { end, name, symbol, number, text };

  Kind kind = Kind::end;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string word = {};  ///< As written; but of a text, its content.
  Rational number = {};
};

/// The last is the end. Throws InputError, with the column.
std::vector<Token> tokens_of(std::string_view text);

/// The shortest decimal that reads as this finite double. It is what was written, if that had at most 15 digits.
Rational as_written(double number);

}  // namespace solidspec::formats::formula
