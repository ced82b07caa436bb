#include "formats/clearance/polynomial_text.hpp"

#include <charconv>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

using clearance::Polynomial;
using clearance::Quotient;

constexpr unsigned long highest_degree = 8;
constexpr std::size_t most_bits = 200;
constexpr std::size_t longest_text = 2000;

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  std::vector<Quotient> all() {
    if (text_.size() > longest_text) refuse(fmt::format("the text is past the limit of {} characters", longest_text));
    std::vector<Quotient> found;
    do {
      found.push_back(sum());
      if (take("=")) found.back() = plus(found.back(), negated(sum()));
    } while (take(","));
    if (peek(); at_ < text_.size()) expected("an operator");
    if (letters_ == "uv" ? found.size() != 3 : found.size() != 1 || found[0].below.degree() > 0)
      throw InputError("expected one polynomial in x, y and z, or three rational functions of u and v");
    return found;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("column {}: {}", at_ + 1, cause));
  }
  [[noreturn]] void expected(std::string_view what) const {
    refuse(fmt::format("expected {}, but {}", what,
                       at_ < text_.size() ? "found " + formats::quoted(text_.substr(at_)) : "it ends"));
  }

  char peek() {
    at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
    return at_ < text_.size() ? text_[at_] : '\0';
  }
  bool take(std::string_view sign) {
    const bool is_there = peek() != 0 && text_.substr(at_).starts_with(sign);
    at_ += is_there ? sign.size() : 0;
    return is_there;
  }
  std::string_view digits() {
    const std::size_t start = std::exchange(at_, std::min(text_.find_first_not_of("0123456789", at_), text_.size()));
    return text_.substr(start, at_ - start);
  }
  int small_number() {
    const std::string_view text = digits();
    int value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc() || value > 60)
      refuse("expected a whole exponent from 0 to 60");
    return value;
  }

  Quotient checked(Quotient made) const {
    if (made.below.terms.empty()) refuse("this divides by zero");
    if (made.below.degree() == 0) made = {made.above * Polynomial::constant(1 / made.below.terms.begin()->second)};
    for (const Polynomial* part : {&made.above, &made.below}) {
      if (part->degree() > highest_degree) refuse(fmt::format("the degree is past the limit of {}", highest_degree));
      for (const auto& [powers, value] : part->terms) {
        if (mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2) > most_bits)
          refuse(fmt::format("a coefficient is past the limit of {} bits", most_bits));
      }
    }
    return made;
  }
  static Quotient negated(const Quotient& a) { return {Polynomial() - a.above, a.below}; }
  Quotient times(const Quotient& a, const Quotient& b) const { return checked({a.above * b.above, a.below * b.below}); }
  Quotient plus(const Quotient& a, const Quotient& b) const {
    if (a.below.terms == b.below.terms) return checked({a.above + b.above, a.below});
    return checked({a.above * b.below + b.above * a.below, a.below * b.below});
  }

  Quotient sum() {
    Quotient made = product();
    while (peek() == '+' || peek() == '-') made = plus(made, product());
    return made;
  }

  Quotient product() {
    Quotient made = power();
    for (;;) {
      if (take("/")) {
        const Quotient divisor = power();
        made = times(made, {divisor.below, divisor.above});
      } else if (take("*") || std::string_view("xyzuv(").find(peek()) != std::string_view::npos) {
        made = times(made, power());
      } else {
        return made;
      }
    }
  }

  Quotient power() {
    if (take("-")) return negated(power());
    if (take("+")) return power();
    const Quotient base = atom();
    if (!take("^") && !take("**")) return checked(base);
    peek();
    Quotient made{Polynomial::constant(1)};
    for (int i = small_number(); i > 0; --i) made = times(made, base);
    if (peek() == '.') expected("a whole exponent");
    return made;
  }

  Quotient atom() {
    if (take("(")) {
      if (++depth_ > 50) refuse("the brackets are past the limit of 50 levels");
      Quotient inner = sum();
      if (!take(")")) expected("')'");
      --depth_;
      return inner;
    }
    for (const std::string_view letters : {"xyz", "uv"}) {
      const std::size_t index = letters.find(peek());
      if (index == std::string_view::npos) continue;
      if (!letters_.empty() && letters_ != letters) refuse("x, y and z cannot be mixed with u and v");
      letters_ = letters;
      ++at_;
      return {Polynomial::variable(3 + index)};
    }
    return {Polynomial::constant(number())};
  }

  mpq_class number() {
    const auto next_is = [&](std::string_view any) {
      const bool is_there = at_ < text_.size() && any.find(text_[at_]) != std::string_view::npos;
      at_ += is_there ? 1 : 0;
      return is_there;
    };
    std::string figures(digits());
    const std::string_view fraction = next_is(".") ? digits() : "";
    figures += fraction;
    if (figures.empty()) expected("a number, a variable or '('");
    int exponent = -static_cast<int>(fraction.size());
    if (next_is("eE")) {
      const bool is_negative = next_is("+-") && text_[at_ - 1] == '-';
      exponent += small_number() * (is_negative ? -1 : 1);
    }
    const mpz_class scale("1" + std::string(static_cast<std::size_t>(std::abs(exponent)), '0'));
    const mpq_class whole{mpz_class(figures, 10)};
    return exponent < 0 ? mpq_class(whole / scale) : mpq_class(whole * scale);
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::string_view letters_;
  int depth_ = 0;
};

}  // namespace

std::vector<Quotient> parse_quotients(std::string_view text) { return Parser(text).all(); }

}  // namespace solidspec::formats
