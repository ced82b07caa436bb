#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The words and values of ISO 10303-21.

namespace solidspec::formats::step {

struct Token {
  enum class Kind : std::uint8_t {
    open,
    close,
    comma,
    equals,
    semicolon,
    keyword,
    reference,
    number,
    text,
    enumeration,
    unset,  ///< $ or *
    binary,
    bad,
    end
  };

  Kind kind;
  std::string_view source;
};

class Lexer {
 public:
  /// Some exporters do not double an apostrophe in a text. If `is_lax`, a text ends only at one that a comma or a
  /// closing parenthesis follows.
  explicit Lexer(std::string_view source, bool is_lax = false) : rest_(source), is_lax_(is_lax) {}

  /// Passes over space and comments. A comment that is never closed runs to the end.
  Token next();
  const char* position() const { return rest_.data(); }

 private:
  void skip_space();
  Token take(Token::Kind kind, std::size_t size);
  Token take_text();
  Token take_number();

  std::string_view rest_;
  bool is_lax_;
};

/// A parameter whose syntax is sound. Asking for what it is not gives nothing.
class Value {
 public:
  Value() = default;
  Value(std::string_view source, bool is_lax) : source_(source), is_lax_(is_lax) {}

  std::string_view source() const { return source_; }
  bool is_unset() const { return source_ == "$" || source_ == "*"; }
  bool is_list() const { return source_.starts_with('('); }
  std::optional<std::uint64_t> reference() const;
  /// Also that of a typed parameter, such as LENGTH_MEASURE(1.). One past the range of doubles is infinite.
  std::optional<double> number() const;
  /// In UTF-8, with the escapes decoded. Also that of a typed parameter.
  std::string text() const;
  /// Without its dots, in capitals.
  std::string enumeration() const;
  /// Those of a list, or the parameters after a keyword.
  std::vector<Value> items() const;
  /// The keyword before the parameters.
  std::string_view keyword() const;

 private:
  Value untyped() const;

  std::string_view source_ = "$";
  bool is_lax_ = false;
};

std::string in_capitals(std::string_view word);

}  // namespace solidspec::formats::step
