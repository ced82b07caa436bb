#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <variant>

#include <boost/preprocessor/seq/enum.hpp>
#include <boost/preprocessor/seq/for_each.hpp>
#include <boost/preprocessor/seq/transform.hpp>
#include <boost/preprocessor/variadic/to_seq.hpp>

#include "solidspec/numbers/rational.hpp"
#include "solidspec/vdm/record.hpp"

// Those of VDM's types that the standard library lacks.

namespace solidspec::vdm {

/// A partial operator was used outside its domain.
class Undefined : public std::domain_error {
 public:
  using std::domain_error::domain_error;
};

/// The input of an operation that takes none, and the result of one that gives none.
using Nothing = std::monostate;

/// A value of which only its identity is known. The tag keeps different kinds of token apart.
template <class Tag = void>
struct Token {
  std::uint32_t number = 0;

  auto operator<=>(const Token&) const = default;
  friend std::string to_string(Token token) { return "mk_token(" + std::to_string(token.number) + ')'; }
};

/// Rounded towards zero. Throws Undefined for a zero divisor.
Rational whole_quotient(const Rational& a, const Rational& b);

/// An integer of any size. A natural one throws Undefined rather than become negative.
template <bool is_natural>
class Whole {
 public:
  Whole() = default;
  Whole(std::integral auto value) : Whole(Rational(value)) {}
  Whole(const Whole<!is_natural>& other) : Whole(other.exact()) {}
  /// The value must be whole.
  explicit Whole(Rational value) : value_(std::move(value)) {
    if (is_natural && value_.sign() < 0) throw Undefined("a natural number would be " + to_string(value_));
  }

  const Rational& exact() const { return value_; }
  operator const Rational&() const { return value_; }

  Whole<false> operator-() const { return Whole<false>(-value_); }
  Whole& operator+=(const auto& other) { return *this = *this + other; }
  Whole& operator-=(const auto& other) { return *this = *this - other; }
  Whole& operator*=(const auto& other) { return *this = *this * other; }
  Whole& operator++() { return *this += 1; }
  Whole& operator--() { return *this -= 1; }

  friend std::string to_string(const Whole& whole) { return to_string(whole.value_); }

 private:
  Rational value_;
};

using Int = Whole<false>;
using Nat = Whole<true>;

template <class T>
concept Unbounded = std::same_as<T, Int> || std::same_as<T, Nat>;

template <class A, class B>
concept WholeOperands = (Unbounded<A> && (Unbounded<B> || std::integral<B>)) || (std::integral<A> && Unbounded<B>);

/// A Nat, unless an Int takes part.
template <class A, class B>
  requires WholeOperands<A, B>
using WholeResult = Whole<!std::same_as<A, Int> && !std::same_as<B, Int>>;

template <class A, class B>
WholeResult<A, B> operator+(const A& a, const B& b) {
  return WholeResult<A, B>(Int(a).exact() + Int(b).exact());
}
template <class A, class B>
WholeResult<A, B> operator-(const A& a, const B& b) {
  return WholeResult<A, B>(Int(a).exact() - Int(b).exact());
}
template <class A, class B>
WholeResult<A, B> operator*(const A& a, const B& b) {
  return WholeResult<A, B>(Int(a).exact() * Int(b).exact());
}
template <class A, class B>
WholeResult<A, B> operator/(const A& a, const B& b) {
  return WholeResult<A, B>(whole_quotient(Int(a).exact(), Int(b).exact()));
}
template <class A, class B>
WholeResult<A, B> operator%(const A& a, const B& b) {
  return WholeResult<A, B>(Int(a) - Int(a) / Int(b) * Int(b));
}

template <class A, class B>
  requires WholeOperands<A, B>
bool operator==(const A& a, const B& b) {
  return Int(a).exact() == Int(b).exact();
}
template <class A, class B>
  requires WholeOperands<A, B>
std::strong_ordering operator<=>(const A& a, const B& b) {
  return Int(a).exact() <=> Int(b).exact();
}

template <class T>
struct PlainOf : std::type_identity<T> {};
template <Traced T>
struct PlainOf<T> : std::type_identity<typename T::Plain> {};

/// The type that a run has where a proof has this one.
template <class T>
using Plain = typename PlainOf<std::remove_cvref_t<T>>::type;

/// A T in a run or in a proof, as in `auto invariant_of(const vdm::Is<Roster> auto& roster)`.
template <class Given, class T>
concept Is = std::same_as<Plain<Given>, T>;

}  // namespace solidspec::vdm

/// Defines an enumeration whose values are known by name: `SOLIDSPEC_QUOTES(Day, monday, tuesday);`.
#define SOLIDSPEC_QUOTES(Name, ...)                                                    \
  enum class Name : std::uint8_t { __VA_ARGS__ };                                      \
  [[maybe_unused]] constexpr std::string_view quotes_of(Name) { return #__VA_ARGS__; } \
  static_assert(std::string_view(#__VA_ARGS__).find('=') == std::string_view::npos, "quotes take no values")

#define SOLIDSPEC_FIELD_NAME(step, unused, field) BOOST_HANA_PP_BACK field
#define SOLIDSPEC_TWIN_FIELD(step, Name, field) Of<decltype(Name::field)> field;  // NOLINT(*-macro-parentheses)
#define SOLIDSPEC_TWIN(Name, fields)                                                   \
  template <template <class> class Of>                                                 \
  struct Twin {                                                                        \
    BOOST_PP_SEQ_FOR_EACH(SOLIDSPEC_TWIN_FIELD, Name, fields)                          \
    auto with_fields(const auto& use) const { return use(BOOST_PP_SEQ_ENUM(fields)); } \
  }

/// As BOOST_HANA_DEFINE_STRUCT, within a struct. It adds comparisons, and a twin whose fields can be symbolic.
/// Its `==` is spelt out, so that a second one, which a proof would not see, does not compile.
#define SOLIDSPEC_RECORD(Name, ...)                            \
  BOOST_HANA_DEFINE_STRUCT(Name, __VA_ARGS__);                 \
  friend bool operator==(const Name&, const Name&) = default;  \
  friend auto operator<=>(const Name&, const Name&) = default; \
  SOLIDSPEC_TWIN(Name, BOOST_PP_SEQ_TRANSFORM(SOLIDSPEC_FIELD_NAME, , BOOST_PP_VARIADIC_TO_SEQ(__VA_ARGS__)))
