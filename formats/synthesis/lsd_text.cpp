#include "formats/synthesis/lsd_text.hpp"

#include <fmt/core.h>

#include "formats/scanner.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

using synthesis::Linear;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

}  // namespace

LsdText::Deeper::Deeper(LsdText& text) : text_(text) {
  if (++text.depth_ > 100) text.refuse("the brackets are past the limit of 100 levels");
}

std::string LsdText::place() {
  peek();
  return fmt::format("{}: line {}", file_, line_);
}

void LsdText::refuse(std::string_view cause) { throw InputError(fmt::format("{}: line {}: {}", file_, line_, cause)); }

void LsdText::expected(std::string_view what) {
  if (is_at_end()) refuse(fmt::format("expected {}, but the file ends", what));
  refuse(fmt::format("expected {}, but found {}", what,
                     formats::quoted(text_.substr(at_, text_.find_first_of(" \t\r\n", at_) - at_))));
}

char LsdText::peek() {
  for (bool is_comment = false; at_ < text_.size(); ++at_) {
    const char c = text_[at_];
    if (c == '\n' || (c == '\r' && !text_.substr(at_).starts_with("\r\n"))) {
      ++line_;
      is_comment = false;
    } else if (c == '#') {
      is_comment = true;
    } else if (text_.substr(at_).starts_with("\xC2\xA0")) {
      ++at_;
    } else if (!is_comment && std::string_view(" \t\r\f;").find(c) == std::string_view::npos) {
      return c;
    }
  }
  return 0;
}

bool LsdText::take(std::string_view sign) {
  const bool is_there = peek() != 0 && text_.substr(at_).starts_with(sign);
  at_ += is_there ? sign.size() : 0;
  return is_there;
}

void LsdText::require(std::string_view sign) {
  if (!take(sign)) expected(fmt::format("'{}'", sign));
}

bool LsdText::take_keyword(std::string_view keyword) {
  peek();
  const std::size_t start = at_;
  if (is_keyword(word(), keyword)) return true;
  at_ = start;
  return false;
}

std::string LsdText::word() {
  if (!is_letter(peek())) return {};
  const std::size_t start = at_;
  const auto at = [&](std::size_t i) { return i < text_.size() ? text_[i] : '\0'; };
  while (is_letter(at(at_)) || is_digit(at(at_)) || (at(at_) == '-' && is_letter(at(at_ + 1)))) ++at_;
  return std::string(text_.substr(start, at_ - start));
}

std::string LsdText::name(std::string_view what) {
  std::string found = word();
  if (found.empty()) expected(what);
  return found;
}

std::string LsdText::quoted_text() {
  require("\"");
  const std::size_t end = text_.find_first_of("\"\r\n", at_);
  if (end == std::string_view::npos || text_[end] != '"') refuse("the quote is not closed");
  const std::size_t start = std::exchange(at_, end + 1);
  return std::string(text_.substr(start, end - start));
}

std::optional<Rational> LsdText::number() {
  if (!is_digit(peek())) return std::nullopt;
  Rational value = 0;
  Rational unit = 1;
  bool is_fraction = false;
  for (const std::size_t start = at_;
       at_ < text_.size() && (is_digit(text_[at_]) || (text_[at_] == '.' && !is_fraction)); ++at_) {
    if (at_ - start == 30) refuse("the number is past the limit of 30 digits");
    if (text_[at_] != '.') value = value * 10 + (text_[at_] - '0');
    if (is_fraction) unit *= 10;
    is_fraction = is_fraction || text_[at_] == '.';
  }
  if (at_ < text_.size() && is_letter(text_[at_])) expected("a sign after the number");
  return value / unit;
}

Linear LsdText::factor(const std::vector<std::string>& names) {
  const Deeper deeper(*this);
  Linear made;
  if (take("-")) {
    made.add(factor(names), -1);
  } else if (take("(")) {
    made = linear(names);
    require(")");
  } else if (const auto value = number()) {
    made.constant = *value;
  } else {
    std::string found = name("a number or a name");
    if (take(".")) found += '.' + word();
    const auto known = std::ranges::find(names, found);
    if (known == names.end()) refuse(fmt::format("nothing here is called {}", formats::quoted(found)));
    made = Linear::variable(static_cast<std::size_t>(known - names.begin()));
  }
  return made;
}

Linear LsdText::product(const std::vector<std::string>& names) {
  Linear made = factor(names);
  for (int count = 0; peek() == '*' || peek() == '/'; ++count) {
    const bool divides = take("/") || !take("*");
    Linear other = factor(names);
    if (!divides && made.terms.empty()) std::swap(made, other);
    if (!other.terms.empty()) refuse("the expression must be linear: multiply and divide only by numbers");
    if (divides && other.constant == 0) refuse("this divides by zero");
    Linear scaled;
    scaled.add(made, divides ? 1 / other.constant : other.constant);
    made = std::move(scaled);
    if (count == 20) refuse("the product is past the limit of 20 factors");
  }
  const auto is_moderate = [](const Rational& x) { return to_string(x).size() < 100; };
  if (!is_moderate(made.constant) ||
      !std::ranges::all_of(made.terms, [&](const auto& term) { return is_moderate(term.second); }))
    refuse("a coefficient is past the limit of 100 digits");
  return made;
}

Linear LsdText::linear(const std::vector<std::string>& names) {
  Linear made = product(names);
  while (take("+") || peek() == '-') made.add(product(names));
  return made;
}

synthesis::Comparison LsdText::comparison(const std::vector<std::string>& names) {
  using enum synthesis::Relation;
  const Linear left = linear(names);
  for (const auto& [sign, relation] :
       {std::pair("<=", at_most), {">=", at_most}, {"<", less}, {">", less}, {"=", equal}}) {
    if (!take(sign)) continue;
    synthesis::Comparison made{{}, relation};
    const int sense = sign[0] == '>' ? -1 : 1;
    made.difference.add(left, sense);
    made.difference.add(linear(names), -sense);
    return made;
  }
  expected("=, <, <=, > or >=");
}

}  // namespace solidspec::formats
