#include "formats/requirement/tokens.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "spec/requirement/expression.hpp"

namespace solidspec::formats::formula {
namespace {

using requirement::refuse_at;

constexpr int greatest_exponent = 1000;
constexpr std::string_view decimal_digits = "0123456789";

constexpr std::string_view keywords =
    " abs and card div elems else elseif exists exists1 false floor forall hd if in inds inter len let mod nil not or "
    "psubset rem seq set subset then tl true union ";

/// The longer first.
constexpr std::array<std::string_view, 25> symbols{"<=>", "...", "**", "<=", ">=", "<>", "=>", "=", "<",
                                                   ">",   "+",   "-",  "*",  "/",  "\\", "^",  "(", ")",
                                                   "[",   "]",   "{",  "}",  ",",  "&",  "|"};

/// What other languages write, and what VDM-SL has for it.
constexpr std::array<std::array<std::string_view, 2>, 16> foreign_symbols{{{"==>", "=>"},
                                                                           {"==", "="},
                                                                           {"!=", "<>"},
                                                                           {"/=", "<>"},
                                                                           {"=<", "<="},
                                                                           {"&&", "and"},
                                                                           {"||", "or"},
                                                                           {"->", "=>"},
                                                                           {"!", "not"},
                                                                           {"%", "mod"},
                                                                           {"≤", "<="},
                                                                           {"≥", ">="},
                                                                           {"≠", "<>"},
                                                                           {"∧", "and"},
                                                                           {"∨", "or"},
                                                                           {"−", "-"}}};

bool is_decimal_digit(char c) { return '0' <= c && c <= '9'; }
bool is_name_letter(char c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || c == '_'; }

/// Of digits with an optional sign, fraction and exponent. None if that is too great.
std::optional<Rational> decimal_value(std::string_view number) {
  const std::size_t mark = std::min(number.find_first_of("eE"), number.size());
  long exponent = 0;
  if (mark < number.size()) {
    const std::string_view written = number.substr(mark + (number.substr(mark + 1).starts_with('+') ? 2 : 1));
    if (std::from_chars(written.begin(), written.end(), exponent).ec != std::errc() || exponent > greatest_exponent ||
        exponent < -greatest_exponent)
      return std::nullopt;
  }
  std::string digits(number.substr(0, mark));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  return Rational::parse(digits + (exponent < 0 ? "/1" : "") +
                         std::string(static_cast<std::size_t>(std::abs(exponent)), '0'));
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Token next() {
    skip_blanks();
    Token token{.begin = at_};
    if (at_ == text_.size()) return {.begin = at_, .end = at_};
    if (is_decimal_digit(peek())) {
      read_number(token);
    } else if (is_name_letter(peek())) {
      while (is_name_letter(peek()) || is_decimal_digit(peek())) token.word += text_[at_++];
      const bool is_keyword = keywords.find(' ' + token.word + ' ') != std::string_view::npos;
      token.kind = is_keyword ? Token::Kind::symbol : Token::Kind::name;
    } else if (peek() == '"') {
      read_text(token);
    } else {
      read_symbol(token);
    }
    token.end = at_;
    return token;
  }

 private:
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
  void skip(std::string_view characters) { at_ = std::min(text_.find_first_not_of(characters, at_), text_.size()); }

  void skip_blanks() {
    for (skip(" \t\r\n"); peek() == '-' && peek(1) == '-'; skip(" \t\r\n")) {
      // In "x > 2--1" the rest of the line would be dropped in silence.
      if (peek(2) != '\0' && std::string_view(" \t\r\n-").find(peek(2)) == std::string_view::npos)
        refuse_at(text_, at_, "'--' starts a comment; put a space after it, or between the two signs");
      at_ = std::min(text_.find('\n', at_), text_.size());
    }
  }

  void read_number(Token& token) {
    skip(decimal_digits);
    if (peek() == '.' && peek(1) == '.') refuse_at(text_, at_, "a range is written {1, ..., 3}");
    if (peek() == '.') {
      if (!is_decimal_digit(peek(1))) refuse_at(text_, at_, "a number needs a digit after its point");
      ++at_;
      skip(decimal_digits);
    }
    const std::size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && is_decimal_digit(peek(1 + sign))) {
      at_ += 1 + sign;
      skip(decimal_digits);
    }
    if (is_name_letter(peek()))
      refuse_at(text_, at_, "a number has no unit or other letters after it; lengths are in the unit of the facts");
    token.kind = Token::Kind::number;
    token.word = text_.substr(token.begin, at_ - token.begin);
    const auto value = decimal_value(token.word);
    if (!value) refuse_at(text_, token.begin, fmt::format("the exponent is past the limit of {}", greatest_exponent));
    token.number = *value;
  }

  void read_text(Token& token) {
    token.kind = Token::Kind::text;
    for (++at_; peek() != '"'; ++at_) {
      if (at_ == text_.size() || peek() == '\n') refuse_at(text_, token.begin, "this text has no closing quote");
      if (peek() == '\\') {
        if (peek(1) != '"' && peek(1) != '\\') refuse_at(text_, at_, R"(the escapes in a text are \" and \\)");
        ++at_;
      }
      token.word += peek();
    }
    ++at_;
  }

  void read_symbol(Token& token) {
    const std::string_view rest = text_.substr(at_);
    for (const auto& [foreign, own] : foreign_symbols) {
      if (rest.starts_with(foreign)) refuse_at(text_, at_, fmt::format("VDM-SL writes '{}' for '{}'", own, foreign));
    }
    if (peek() == '\'' || rest.starts_with("“") || rest.starts_with("‘"))
      refuse_at(text_, at_, "a text goes in straight double quotes");
    if (static_cast<unsigned char>(peek()) > '~')
      refuse_at(text_, at_, "this character, which may be invisible, is not ASCII, and can stand only in a text");
    if (peek() == '.' && is_decimal_digit(peek(1))) refuse_at(text_, at_, "a number needs a digit before its point");
    const auto* const known =
        std::ranges::find_if(symbols, [&](std::string_view each) { return rest.starts_with(each); });
    if (known == symbols.end() && peek() != '.')
      refuse_at(text_, at_, fmt::format("{} has no meaning here", quoted(rest.substr(0, 1))));
    token.kind = Token::Kind::symbol;
    token.word = known == symbols.end() ? "." : *known;
    at_ += token.word.size();
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Token> tokens_of(std::string_view text) {
  Lexer lexer(text);
  std::vector tokens{lexer.next()};
  while (tokens.back().kind != Token::Kind::end) tokens.push_back(lexer.next());
  return tokens;
}

Rational as_written(double number) { return decimal_value(fmt::format("{}", number)).value_or(number); }

}  // namespace solidspec::formats::formula
