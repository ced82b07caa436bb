#include "formats/product/product_text.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "formats/scanner.hpp"

namespace solidspec::formats {
namespace {

using product::Expression;
using product::Name;
using product::Position;
using product::Sign;

constexpr std::size_t most_terms = 500'000;
constexpr std::size_t longest_name = 200;

bool is_in_name(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '-' ||
         c == '.' || static_cast<unsigned char>(c) >= 0x80;
}

/// The length of the space that the text starts with. Text pasted from a document has no-break spaces.
std::size_t space_at(std::string_view text) {
  if (text.starts_with("\xC2\xA0")) return 2;
  if (text.starts_with("\xEF\xBB\xBF")) return 3;
  return !text.empty() && std::string_view(" \t\r\n\f\v").find(text[0]) != std::string_view::npos ? 1 : 0;
}

bool is_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with("//") || text.starts_with("/*");
}

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && is_in_name(text[length]) && space_at(text.substr(length)) == 0) ++length;
  return length;
}

bool starts_property(std::string_view text) {
  const std::string_view name = text.substr(0, name_length(text));
  if (name.empty()) return false;
  for (text.remove_prefix(name.size()); space_at(text) > 0 || is_comment(text);) {
    std::size_t end = space_at(text);
    if (end == 0)
      end = text.starts_with("/*") ? std::min(text.find("*/", 2), text.size()) + 2 : text.find_first_of("\r\n");
    text.remove_prefix(std::min(text.size(), end));
  }
  return text.starts_with('=') || (text.starts_with(':') && is_keyword(name, "equation"));
}

/// The letters of all atoms, once appended sets have moved down to them.
std::size_t atom_letters(const Expression& expression, std::size_t outer) {
  for (const Name& set : expression.appended()) outer += set.text.size() + 1;
  std::size_t letters = outer;
  for (const Expression& operand : expression.operands()) letters += atom_letters(operand, outer);
  return letters;
}

}  // namespace

void fail_at(const Position& at, std::string_view cause) {
  throw InputError(fmt::format("line {}, column {}: {}", at.line, at.column, cause));
}

void ProductText::advance(std::size_t bytes) {
  for (; bytes > 0 && !rest_.empty(); --bytes) {
    const char c = rest_[0];
    rest_.remove_prefix(1);
    if (c == '\n' || (c == '\r' && peek() != '\n')) {
      at_ = {at_.line + 1, 1};
    } else if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80) {
      ++at_.column;
    }
  }
}

void ProductText::skip_blanks() {
  while (space_at(rest_) > 0 || is_comment(rest_)) {
    if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) fail_at(at_, "this comment is never closed");
      advance(end + 2);
    } else {
      advance(is_comment(rest_) ? rest_.find_first_of("\r\n") : space_at(rest_));
    }
  }
}

bool ProductText::take(char sign) {
  if (!rest_.starts_with(sign)) return false;
  advance(1);
  skip_blanks();
  return true;
}

void ProductText::expected(std::string_view what) const {
  if (peek() == ')' && !what.starts_with("an operand")) fail_at(at_, "this bracket closes none that is open");
  const std::string found =
      is_at_end() ? "the end" : formats::quoted(rest_.substr(0, std::max<std::size_t>(name_length(rest_), 1)));
  fail_at(at_, fmt::format("expected {}, but found {}", what, found));
}

Name ProductText::name(std::string_view what) {
  const std::size_t length = name_length(rest_);
  if (length == 0) expected(what);
  if (length > longest_name) fail_at(at_, fmt::format("this name is past the limit of {} bytes", longest_name));
  Name found{std::string(rest_.substr(0, length)), at_};
  advance(length);
  skip_blanks();
  return found;
}

bool ProductText::is_at_property() const { return starts_property(rest_); }

Expression ProductText::term(std::size_t depth, bool may_assemble) {
  const Position open = at_;
  if (depth >= deepest_nesting) fail_at(open, fmt::format("brackets are nested past the limit of {}", deepest_nesting));
  take('(');
  const std::size_t which = std::string_view("+&*~:").find(peek());
  if (which == std::string_view::npos) fail_at(at_, "expected one of + & * ~ : after the bracket");
  const Sign sign =
      std::array{Sign::unite, Sign::intersect, Sign::intersect, Sign::complement, Sign::assemble}.at(which);
  if (sign == Sign::assemble && !may_assemble) fail_at(open, "an assembly cannot be an operand of +, & or ~");
  take(peek());
  Expression::List operands;
  do {
    if (is_at_end() || peek() == '}' || is_at_property()) fail_at(open, "this bracket is never closed");
    operands.push_back(expression(depth + 1, sign == Sign::assemble));
  } while (!take(')'));
  if (sign == Sign::complement && operands.size() > 1)
    fail_at(open, fmt::format("~ takes one operand, but its bracket holds {}", operands.size()));
  return Expression(sign, std::move(operands), {}, open);
}

Expression ProductText::expression(std::size_t depth, bool may_assemble) {
  if (++terms_ > most_terms) fail_at(at_, fmt::format("the equations are past the limit of {} terms", most_terms));
  const auto symbol = [&] {
    const Name found = name("an operand: a name or a bracket");
    if (found.text != "0" && found.text != "1") return Expression(found);
    return Expression(found.text == "0" ? Sign::empty : Sign::universal, {}, {}, found.at);
  };
  const Expression bare = peek() == '(' ? term(depth, may_assemble) : symbol();
  std::vector<Name> appended;
  // A semicolon may also end a property.
  while (take(';') && (depth > 0 || (peek() != '}' && !is_at_property())))
    appended.push_back(name("the name of a set to append"));
  return bare.appending(appended);
}

std::string ProductText::quoted_text() {
  const std::size_t end = rest_.find_first_of("\"\r\n", 1);
  if (end == std::string_view::npos || rest_[end] != '"') fail_at(at_, "this quotation mark is not closed on its line");
  std::string text(rest_.substr(1, end - 1));
  advance(end + 1);
  return text;
}

std::string ProductText::word() {
  std::size_t length = 0;
  // A comment may follow a number directly, but "#" and "//" are part of such words as A#12 and http://host.
  for (bool is_number = true; length < rest_.size(); ++length) {
    const std::string_view here = rest_.substr(length);
    const bool is_before_digit = here.substr(0, 2).find_first_of("0123456789") == 1;
    const bool parts_properties =
        (here[0] == ',' || here[0] == ';') && ((is_number && !is_before_digit) || starts_property(here.substr(1)));
    if (space_at(here) > 0 || here[0] == '{' || here[0] == '}' ||
        (length > 0 && (parts_properties || (is_number && is_comment(here)))))
      break;
    is_number = is_number && std::string_view("0123456789+-.eE").find(here[0]) != std::string_view::npos;
  }
  std::string text(rest_.substr(0, length));
  advance(length);
  return text;
}

Name ProductText::value() {
  const Position sign = at_;
  advance(1);
  while (peek() == ' ' || peek() == '\t') advance(1);
  const bool is_colour = peek() == '#' && name_length(rest_.substr(1)) > 0;
  if (!is_colour) skip_blanks();
  Name found{"", at_};
  if (is_at_end() || peek() == '}' || peek() == '{' || is_at_property())
    fail_at(sign, "a value is missing after this =");
  if (peek() == '"') {
    found.text = quoted_text();
    skip_blanks();
  } else {
    do {
      found.text.append(found.text.empty() ? "" : " ").append(word());
      skip_blanks();
    } while (at_.line == found.at.line && !is_at_end() &&
             std::string_view("{},;").find(peek()) == std::string_view::npos && !is_at_property());
    if (found.text.ends_with(',') || found.text.ends_with(';')) found.text.pop_back();
  }
  if (!take(',')) take(';');
  return found;
}

Expression parse_expression(std::string_view text) {
  constexpr std::size_t most_letters = 2'000'000;
  ProductText cursor(text);
  Expression expression = cursor.expression();
  if (!cursor.is_at_end()) cursor.expected("the end of the expression");
  if (atom_letters(expression, 0) > most_letters)
    fail_at({1, 1},
            fmt::format("the appended sets, written out on each term, are past the limit of {} bytes", most_letters));
  return expression;
}

}  // namespace solidspec::formats
