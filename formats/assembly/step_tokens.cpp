#include "formats/assembly/step_tokens.hpp"

#include <algorithm>
#include <charconv>

#include <fast_float/fast_float.h>

#include "solidspec/files/encoding.hpp"

namespace solidspec::formats::step {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_'; }

std::size_t end_of_digits(std::string_view text, std::size_t at) {
  while (at < text.size() && is_digit(text[at])) ++at;
  return at;
}

/// With hyphens, for ISO-10303-21.
std::size_t end_of_word(std::string_view text, std::size_t at) {
  while (at < text.size() && (is_letter(text[at]) || is_digit(text[at]) || text[at] == '-')) ++at;
  return at;
}

std::optional<std::uint32_t> hexadecimal(std::string_view text, std::size_t digits) {
  std::uint32_t code = 0;
  if (text.size() < digits || std::from_chars(text.data(), text.data() + digits, code, 16).ptr != text.data() + digits)
    return std::nullopt;
  return code;
}

/// `text` starts after \X2\ or \X4\, and is left after \X0\.
std::string wide_characters(std::string_view& text, std::size_t digits) {
  std::string utf16("\xFE\xFF");
  const auto add = [&](std::uint32_t unit) { utf16 += {static_cast<char>(unit >> 8U), static_cast<char>(unit)}; };
  for (; const auto code = hexadecimal(text, digits); text.remove_prefix(digits)) {
    if (*code == 0) continue;
    if (*code > 0xFFFF) add(0xD800 + (((*code - 0x10000) >> 10U) & 0x3FFU));
    add(*code > 0xFFFF ? 0xDC00 + (*code & 0x3FFU) : *code);
  }
  if (text.starts_with("\\X0\\")) text.remove_prefix(4);
  std::string storage;
  return utf16.size() > 2 ? std::string(decoded(utf16, storage)) : "";
}

std::string unescaped(std::string_view text) {
  std::string plain;
  const auto skips = [&](std::string_view start) {
    const bool is_there = text.starts_with(start);
    if (is_there) text.remove_prefix(start.size());
    return is_there;
  };
  const auto add_latin1 = [&](std::uint32_t code, std::size_t size) {
    plain += as_utf8(std::string(1, static_cast<char>(code)));
    text.remove_prefix(size);
  };
  while (!text.empty()) {
    if (skips("\\X2\\")) {
      plain += wide_characters(text, 4);
    } else if (skips("\\X4\\")) {
      plain += wide_characters(text, 8);
    } else if (const auto code = text.starts_with("\\X\\") ? hexadecimal(text.substr(3), 2) : std::nullopt) {
      add_latin1(*code, 5);
    } else if (text.size() > 3 && text.starts_with("\\S\\")) {
      add_latin1(static_cast<unsigned char>(text[3]) | 0x80U, text.substr(3, 2) == "''" ? 5 : 4);
    } else if (!skips("\\PA\\")) {
      plain += text[0];
      if (!skips("''") && !skips("\\\\")) text.remove_prefix(1);
    }
  }
  return plain;
}

}  // namespace

void Lexer::skip_space() {
  while (!rest_.empty()) {
    if (static_cast<unsigned char>(rest_[0]) <= ' ') {
      rest_.remove_prefix(1);
    } else if (rest_[0] == '/' && rest_.starts_with("/*")) {
      rest_.remove_prefix(std::min(rest_.find("*/", 2), rest_.size() - 2) + 2);
    } else if (rest_[0] == '\xC2' && rest_.starts_with("\xC2\xA0")) {
      rest_.remove_prefix(2);
    } else {
      return;
    }
  }
}

Token Lexer::take(Token::Kind kind, std::size_t size) {
  const Token token{kind, rest_.substr(0, size)};
  rest_.remove_prefix(token.source.size());
  return token;
}

Token Lexer::take_text() {
  for (std::size_t at = 0; (at = rest_.find('\'', at + 1)) != std::string_view::npos;) {
    if (is_lax_) {
      const std::size_t after = rest_.find_first_not_of(" \t\r\n", at + 1);
      if (after == std::string_view::npos || rest_[after] == ',' || rest_[after] == ')')
        return take(Token::Kind::text, at + 1);
    } else if (rest_.substr(at, 2) == "''") {
      ++at;
    } else {
      return take(Token::Kind::text, at + 1);
    }
  }
  return take(Token::Kind::bad, rest_.size());
}

Token Lexer::take_number() {
  const std::size_t start = rest_[0] == '+' || rest_[0] == '-' ? 1 : 0;
  std::size_t at = end_of_digits(rest_, start);
  const bool has_point = at < rest_.size() && rest_[at] == '.';
  if (has_point) at = end_of_digits(rest_, at + 1);
  if (at == start + (has_point ? 1 : 0)) return take(Token::Kind::bad, 1);
  if (at + 1 < rest_.size() && (rest_[at] == 'E' || rest_[at] == 'e')) {
    const std::size_t exponent = at + (rest_[at + 1] == '+' || rest_[at + 1] == '-' ? 2 : 1);
    if (const std::size_t end = end_of_digits(rest_, exponent); end > exponent) at = end;
  }
  return take(Token::Kind::number, at);
}

Token Lexer::next() {
  using enum Token::Kind;
  skip_space();
  if (rest_.empty()) return take(end, 0);
  switch (rest_[0]) {
    case '(':
      return take(open, 1);
    case ')':
      return take(close, 1);
    case ',':
      return take(comma, 1);
    case '=':
      return take(equals, 1);
    case ';':
      return take(semicolon, 1);
    case '$':
    case '*':
      return take(unset, 1);
    case '\'':
      return take_text();
    case '#': {
      const std::size_t size = end_of_digits(rest_, 1);
      return take(size > 1 ? reference : bad, size);
    }
    case '"':
    case '.': {
      const std::size_t size = end_of_word(rest_, 1);
      if (size < rest_.size() && rest_[size] == rest_[0]) return take(rest_[0] == '.' ? enumeration : binary, size + 1);
      return take_number();
    }
    default:
      return is_letter(rest_[0]) || rest_[0] == '!' ? take(keyword, end_of_word(rest_, 1)) : take_number();
  }
}

std::string_view Value::keyword() const {
  return is_letter(source_[0]) || source_[0] == '!' ? source_.substr(0, end_of_word(source_, 1)) : "";
}

Value Value::untyped() const {
  if (keyword().empty()) return *this;
  const std::vector<Value> inner = items();
  return inner.size() == 1 ? inner[0] : Value();
}

std::optional<std::uint64_t> Value::reference() const {
  if (!source_.starts_with('#')) return std::nullopt;
  std::uint64_t number = UINT64_MAX;  // Also for any that is larger.
  std::from_chars(source_.data() + 1, source_.data() + source_.size(), number);
  return number;
}

std::optional<double> Value::number() const {
  std::string_view digits = untyped().source_;
  if (digits.starts_with('+')) digits.remove_prefix(1);
  double value = 0;
  const char* const end = digits.data() + digits.size();
  return fast_float::from_chars(digits.data(), end, value).ptr == end ? std::optional(value) : std::nullopt;
}

std::string Value::text() const {
  const std::string_view whole = untyped().source_;
  if (!whole.starts_with('\'')) return "";
  std::string joined = as_utf8(whole.substr(1, whole.size() - 2));
  std::erase_if(joined, [](char c) { return c == '\r' || c == '\n'; });
  return as_utf8(unescaped(joined));
}

std::string Value::enumeration() const {
  return source_.starts_with('.') && source_.ends_with('.') ? in_capitals(source_.substr(1, source_.size() - 2)) : "";
}

std::vector<Value> Value::items() const {
  using enum Token::Kind;
  std::vector<Value> all;
  Lexer lexer(source_, is_lax_);
  const char* start = nullptr;
  std::size_t depth = 0;
  for (Token token = lexer.next(); token.kind != end; token = lexer.next()) {
    if (depth == 1 && start == nullptr && token.kind != comma && token.kind != close) start = token.source.data();
    if (token.kind == open) ++depth;
    if (token.kind == close) --depth;
    if (depth == 1 && start != nullptr && token.kind != keyword) {
      all.emplace_back(std::string_view(start, lexer.position()), is_lax_);
      start = nullptr;
    }
  }
  return all;
}

std::string in_capitals(std::string_view word) {
  std::string capitals(word);
  for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return capitals;
}

}  // namespace solidspec::formats::step
