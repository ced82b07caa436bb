#pragma once

#include <limits>

#include "solidspec/syntax/members.hpp"

// Generic code that is run on these gives its own syntax tree.

namespace solidspec::syntax {

/// C++ would not make a T the type of `c ? t : given`.
template <class Given, class T>
concept Wider = std::is_arithmetic_v<T> && std::is_arithmetic_v<vdm::Plain<Given>> &&
                !std::same_as<std::common_type_t<T, vdm::Plain<Given>>, T>;

/// A symbolic T.
template <class T>
class Expr : public Members<T> {
 public:
  using Plain = T;

  explicit Expr(const Node& held) : Members<T>(held) {}
  Expr() : Expr(T()) {}
  template <class Given>
    requires std::convertible_to<vdm::Plain<Given>, T>
  explicit(Wider<Given, T>) Expr(const Given& given) : Members<T>(node_as<T>(given)) {}
  Expr(const Expr&) = default;
  Expr(Expr&&) = default;  // NOLINT(performance-noexcept-move-constructor)

  // By value, for the right side is read before the left is evaluated.
  // NOLINTBEGIN(performance-unnecessary-value-param)
  Expr& operator=(Expr other) & {
    Members<T>::operator=(other);
    return *this;
  }
  Expr& operator=(Wider<T> auto other) & { return *this = Expr(other); }
  Expr& operator+=(auto other) & { return *this = *this + other; }
  Expr& operator-=(auto other) & { return *this = *this - other; }
  Expr& operator*=(auto other) & { return *this = *this * other; }
  Expr& operator/=(auto other) & { return *this = *this / other; }
  // NOLINTEND(performance-unnecessary-value-param)
  Expr& operator++() & { return *this += 1; }
  Expr& operator--() & { return *this -= 1; }
  Expr operator++(int) & { return std::exchange(*this, *this + 1); }
  Expr operator--(int) & { return std::exchange(*this, *this - 1); }
};

template <class T>
Expr<bool> Members<std::optional<T>>::has_value() const {
  return Expr<bool>(holds_alternative(node(), 1));
}

template <class... T>
concept AnyTraced = (vdm::Traced<T> || ...);

template <class A, class B>
concept Numbers = AnyTraced<A, B> && Number<vdm::Plain<A>> && Number<vdm::Plain<B>>;

template <class A, class B>
using Sum = decltype(std::declval<vdm::Plain<A>>() + std::declval<vdm::Plain<B>>());

/// C++ converts a machine's numbers to their common type first. The unbounded integers take each as it is.
template <class A, class B>
std::vector<Node> operands_of(const A& a, const B& b) {
  if constexpr (vdm::Unbounded<Sum<A, B>>) {
    return {node_of(a), node_of(b)};
  } else {
    return {node_as<Sum<A, B>>(a), node_as<Sum<A, B>>(b)};
  }
}

template <class A, class B>
Expr<Sum<A, B>> computed(Op op, const A& a, const B& b) {
  return Expr<Sum<A, B>>(arithmetic(op, type_of<Sum<A, B>>(), operands_of(a, b)));
}

// clang-format off
template <class A, Numbers<A> B> auto operator+(const A& a, const B& b) { return computed(Op::add, a, b); }
template <class A, Numbers<A> B> auto operator-(const A& a, const B& b) { return computed(Op::subtract, a, b); }
template <class A, Numbers<A> B> auto operator*(const A& a, const B& b) { return computed(Op::multiply, a, b); }
template <class A, Numbers<A> B> auto operator/(const A& a, const B& b) { return computed(Op::divide, a, b); }
template <class A, Numbers<A> B> auto operator%(const A& a, const B& b) { return computed(Op::remainder, a, b); }

template <class A, Numbers<A> B> auto operator<(const A& a, const B& b) { return Expr<bool>(formula(Op::less, operands_of(a, b))); }
template <class A, Numbers<A> B> auto operator<=(const A& a, const B& b) { return Expr<bool>(formula(Op::at_most, operands_of(a, b))); }
template <class A, Numbers<A> B> auto operator>(const A& a, const B& b) { return b < a; }
template <class A, Numbers<A> B> auto operator>=(const A& a, const B& b) { return b <= a; }
// clang-format on

template <Number T>
auto operator-(const Expr<T>& a) {
  using Result = decltype(-T());
  return Expr<Result>(arithmetic(Op::minus, type_of<Result>(), {node_as<Result>(a)}));
}

template <class A, class B>
  requires AnyTraced<A, B> && std::same_as<Sum<A, B>, std::string>
Expr<std::string> operator+(const A& a, const B& b) {
  return Expr<std::string>(
      node(Op::concatenation, type_of<std::string>(), {node_as<std::string>(a), node_as<std::string>(b)}));
}

/// One side of `==`, as a T. A run compares without converting, so the conversion must lose nothing.
template <class T, class Given>
Node compared_as(const Given& given) {
  if constexpr (vdm::is_a<T, std::optional> && vdm::is_a<vdm::Plain<Given>, std::optional>) {
    if (vdm::is_a<typename T::value_type, std::optional> && !vdm::Is<Given, T>)
      Trace::refuse("an optional of an optional is compared with another kind of optional");
  }
  if constexpr (!vdm::Traced<Given> && !std::same_as<Given, T>) {
    if constexpr (requires { static_cast<T>(given) == given; }) {
      if (!(static_cast<T>(given) == given)) Trace::refuse("a value is compared with a constant that its type lacks");
    }
  }
  return node_as<T>(given);
}

template <class A, class B>
  requires AnyTraced<A, B>
Expr<bool> operator==(const A& a, const B& b) {
  if constexpr (Numbers<A, B>) {
    return Expr<bool>(formula(Op::equal, operands_of(a, b)));
  } else if constexpr (vdm::is_a<vdm::Plain<A>, std::optional> && Number<vdm::Plain<B>>) {
    using Held = typename vdm::Plain<A>::value_type;
    const Expr<Held> held(node(Op::unwrap, type_of<Held>(), {node_of(a)}, 1));
    return Expr<bool>(formula(Op::conjunction, {holds_alternative(node_of(a), 1), node_of(held == b)}));
  } else if constexpr (vdm::is_a<vdm::Plain<B>, std::optional> && Number<vdm::Plain<A>>) {
    return b == a;
  } else {
    constexpr bool is_second = Choice<vdm::Plain<B>> || (!vdm::Traced<A> && !Choice<A>);
    using T = vdm::Plain<std::conditional_t<is_second, B, A>>;
    return Expr<bool>(formula(Op::equal, {compared_as<T>(a), compared_as<T>(b)}));
  }
}

template <Boolean T>
Expr<bool> operator!(const Expr<T>& a) {
  return Expr<bool>(formula(Op::negation, {a.node()}));
}

template <class A, class B>
  requires AnyTraced<A, B>
Expr<bool> operator!=(const A& a, const B& b) {
  return !(a == b);
}

/// The left side of && or || between plain bools. It is made before the right side is evaluated, which a run may skip.
/// With a constant on the left, the language's own operators serve.
class LeftSide {
 public:
  template <vdm::Traced Given>
    requires vdm::Is<Given, bool>
  LeftSide(const Given& value) : node_(value.node()), mark_(Trace::current().open_operand()) {}

  Expr<bool> joined(Op op, const Node& right) const;

 private:
  Node node_;
  Trace::Mark mark_;
};

template <vdm::Traced B>
  requires vdm::Is<B, bool>
Expr<bool> operator&&(const LeftSide& a, const B& b) {
  return a.joined(Op::conjunction, b.node());
}
template <vdm::Traced B>
  requires vdm::Is<B, bool>
Expr<bool> operator||(const LeftSide& a, const B& b) {
  return a.joined(Op::disjunction, b.node());
}

/// With a vdm::Truth on either side, a run evaluates both.
template <class A, class B>
concept Truths =
    AnyTraced<A, B> && Boolean<vdm::Plain<A>> && Boolean<vdm::Plain<B>> && !(vdm::Is<A, bool> && vdm::Is<B, bool>);

template <class A, Truths<A> B>
Expr<vdm::Truth> operator&&(const A& a, const B& b) {
  return Expr<vdm::Truth>(formula(Op::conjunction, {node_as<bool>(a), node_as<bool>(b)}));
}
template <class A, Truths<A> B>
Expr<vdm::Truth> operator||(const A& a, const B& b) {
  return Expr<vdm::Truth>(formula(Op::disjunction, {node_as<bool>(a), node_as<bool>(b)}));
}

// What vdm/logic.hpp and vdm/validity.hpp call on symbolic values.

template <Boolean T>
bool branch(const Expr<T>& condition) {
  return static_cast<bool>(condition);
}

inline Node guarded(Op op, const Node& first, const auto& second) {
  return formula(op, {first, Trace::current().assuming(first, [&] { return node_as<bool>(second()); })});
}

template <Boolean T>
Expr<vdm::Truth> implication(const Expr<T>& premise, const auto& conclusion) {
  return Expr<vdm::Truth>(guarded(Op::implication, premise.node(), conclusion));
}

template <Boolean T, class Second>
auto guarded_conjunction(const Expr<T>& first, const Second& second) {
  constexpr bool is_plain = std::same_as<T, bool> && vdm::Is<std::invoke_result_t<Second>, bool>;
  return Expr<std::conditional_t<is_plain, bool, vdm::Truth>>(guarded(Op::conjunction, first.node(), second));
}

template <class T>
auto symbolic_validity(const Expr<T>& value) {
  constexpr bool is_plain = std::same_as<decltype(vdm::is_valid(std::declval<const T&>())), bool>;
  return Expr<std::conditional_t<is_plain, bool, vdm::Truth>>(validity(value.node()));
}

template <class T>
Expr<std::set<std::size_t>> symbolic_indices(const Expr<T>& end) {
  return Expr<std::set<std::size_t>>(node(Op::range, type_of<std::set<std::size_t>>(), {node_as<std::size_t>(end)}));
}

/// For vdm::named. The proof takes the body as it is run here, and only the printed text calls the function.
template <class Body, class... Arguments>
  requires AnyTraced<Arguments...>
auto call_named(std::string_view heading, const Body& body, const Arguments&... arguments) {
  using Result = vdm::Plain<std::invoke_result_t<Body, const vdm::Plain<Arguments>&...>>;
  using Answer = std::conditional_t<std::derived_from<Result, vdm::Truth>, vdm::Truth, Result>;
  const auto define = [](std::span<const Node> parameters) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      Trace trace;
      return trace.on_every_path(
          type_for<Answer>(), [&] { return node_as<Answer>(Body()(Expr<vdm::Plain<Arguments>>(parameters[I])...)); });
    }(std::index_sequence_for<Arguments...>());
  };
  const Node expansion = Trace::current().on_every_path(
      type_for<Answer>(), [&] { return node_as<Answer>(body(Expr<vdm::Plain<Arguments>>(arguments)...)); });
  return Expr<Answer>(finished({.op = Op::call,
                                .type = &type_for<Answer>(),
                                .operands = {node_of(arguments)...},
                                .name = std::string(heading),
                                .expansion = expansion,
                                .define = define}));
}

}  // namespace solidspec::syntax

template <solidspec::syntax::Boolean T>
struct solidspec::vdm::LogicOf<solidspec::syntax::Expr<T>> : std::type_identity<syntax::Expr<Truth>> {};

// The primary template would give generic code zero for every limit.
template <class T>
struct std::numeric_limits<solidspec::syntax::Expr<T>> : std::numeric_limits<T> {};

// For structured bindings.
template <solidspec::vdm::TupleLike T>
struct std::tuple_size<solidspec::syntax::Expr<T>> : std::tuple_size<T> {};
template <std::size_t place, solidspec::vdm::TupleLike T>
struct std::tuple_element<place, solidspec::syntax::Expr<T>>
    : std::type_identity<solidspec::syntax::Expr<std::tuple_element_t<place, T>>> {};
