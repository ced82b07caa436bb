#pragma once

#include <algorithm>

#include "solidspec/syntax/expr.hpp"
#include "solidspec/vdm/quantifiers.hpp"

// VDM's operators on std::set, std::map and std::vector. Each gives a value in a run and an expression in a proof.
// A partial one throws Undefined in a run, and makes an obligation in a proof.

namespace solidspec::vdm {

/// A T in a run and a symbolic T in a proof, whichever `Like` is: `vdm::Local<int, decltype(xs)> sum = 0`.
template <class T, class... Like>
using Local = std::conditional_t<syntax::AnyTraced<std::remove_cvref_t<Like>...>, syntax::Expr<T>, T>;

namespace detail {

using syntax::Op;

/// `run(operands...)`, unless one of them is symbolic.
template <class Result, class... Operands>
Local<Result, Operands...> applied(Op op, const auto& run, const Operands&... operands) {
  if constexpr (syntax::AnyTraced<Operands...>) {
    return syntax::Expr<Result>(syntax::node(op, syntax::type_of<Result>(), {syntax::node_of(operands)...}));
  } else {
    return run(operands...);
  }
}

template <class Result>
Result kept(const auto& all, const auto& is_wanted) {
  Result made;
  for (const auto& each : all) {
    if (is_wanted(each)) made.insert(made.end(), each);
  }
  return made;
}

template <class Result>
Result gathered(const auto& all, const auto& part_of) {
  Result made;
  for (const auto& each : all) made.insert(made.end(), part_of(each));
  return made;
}

template <class All>
using Item = std::ranges::range_value_t<Plain<All>>;

/// A sequence stays one, and all else gives a set.
template <class All, class Element = Item<All>>
using Comprehended = std::conditional_t<syntax::Seq<Plain<All>>, std::vector<Element>, std::set<Element>>;

template <class All, class Function>
using Image = std::remove_cvref_t<Plain<std::invoke_result_t<Function, const Local<Item<All>, All>&>>>;

/// A comprehension is symbolic if its range is, or if its function takes in something that is.
template <class All, class Function>
concept TracedComprehension = Traced<All> || Traced<std::invoke_result_t<Function, const Item<All>&>>;

template <class Result, class Body, class All>
syntax::Expr<Result> comprehension(Op op, const All& all, const auto& body) {
  const auto of_element = [&](const syntax::Node& each) {
    return syntax::node_as<Body>(body(syntax::Expr<Item<All>>(each)));
  };
  const auto range = [&] {
    if constexpr (Traced<All>) {
      return all.node();
    } else {
      return syntax::node_of(gathered<Comprehended<All>>(all, std::identity()));
    }
  };
  return syntax::Expr<Result>(
      syntax::Trace::current().binding(op, syntax::type_of<Result>(), range(), syntax::type_of<Body>(), of_element));
}

template <class Map>
auto restricted(Op op, const Map& map, const auto& keys) {
  const auto run = [op](const auto& wanted, const auto& all) {
    return kept<Plain<Map>>(all,
                            [&](const auto& each) { return wanted.contains(each.first) == (op == Op::domain_to); });
  };
  return applied<Plain<Map>>(op, run, keys, map);
}

template <class Map>
auto range_restricted(Op op, const Map& map, const auto& values) {
  const auto run = [op](const auto& all, const auto& wanted) {
    return kept<Plain<Map>>(all,
                            [&](const auto& each) { return wanted.contains(each.second) == (op == Op::range_to); });
  };
  return applied<Plain<Map>>(op, run, map, values);
}

}  // namespace detail

/// A record, tuple, optional, variant, set or sequence of these parts. It is symbolic if one of them is.
template <class T, class... Parts>
Local<T, Parts...> make(const Parts&... parts) {
  if constexpr (!syntax::AnyTraced<Parts...>) {
    return T{parts...};
  } else if constexpr (syntax::Choice<T>) {
    return syntax::Expr<T>(parts...);
  } else if constexpr (Record<T> || TupleLike<T>) {
    return [&]<class... Wanted>(Types<Wanted...>) {
      return syntax::Expr<T>(syntax::node(syntax::Op::make, syntax::type_of<T>(), {syntax::node_as<Wanted>(parts)...}));
    }(syntax::parts_of<T>());
  } else {
    static_assert(syntax::Set<T> || syntax::Seq<T>, "solidspec: use vdm::maplet for a map, and + for a text");
    static_assert(!syntax::Array<T> || sizeof(T) == sizeof...(Parts) * sizeof(typename T::value_type),
                  "solidspec: give an array all its elements");
    return syntax::Expr<T>(
        syntax::node(syntax::Op::make, syntax::type_of<T>(), {syntax::node_as<typename T::value_type>(parts)...}));
  }
}

/// Both are evaluated. Where one may be undefined, use `?:`.
template <class Condition, class A>
Local<Plain<A>, Condition, A> if_then_else(const Condition& condition, const A& yes, const auto& no)
  requires syntax::AnyTraced<Condition, A> || (!Traced<std::remove_cvref_t<decltype(no)>>)
{
  if constexpr (syntax::AnyTraced<Condition, A>) {
    return syntax::Expr<Plain<A>>(
        syntax::node(syntax::Op::if_then_else, syntax::type_for<Plain<A>>(),
                     {syntax::node_as<bool>(condition), syntax::node_of(yes), syntax::node_as<Plain<A>>(no)}));
  } else {
    return condition ? yes : static_cast<A>(no);
  }
}

// Numbers.

template <class A, class B>
auto min(const A& a, const B& b) {
  using Common = Local<syntax::Sum<A, B>, A, B>;
  return vdm::if_then_else(b < a, static_cast<Common>(b), static_cast<Common>(a));
}

template <class A, class B>
auto max(const A& a, const B& b) {
  using Common = Local<syntax::Sum<A, B>, A, B>;
  return vdm::if_then_else(a < b, static_cast<Common>(b), static_cast<Common>(a));
}

template <class A>
  requires syntax::Number<Plain<A>>
auto magnitude(const A& a) {
  return vdm::max(a, -a);
}

// Unions.

template <class Alternative, class Variant>
auto is(const Variant& variant) {
  if constexpr (Traced<Variant>) {
    return syntax::Expr<bool>(
        syntax::holds_alternative(variant.node(), syntax::place_of<Alternative>(syntax::parts_of<Plain<Variant>>())));
  } else {
    return std::holds_alternative<Alternative>(variant);
  }
}

template <class Alternative, class Variant>
Local<Alternative, Variant> narrow(const Variant& variant) {
  if constexpr (Traced<Variant>) {
    const std::size_t place = syntax::place_of<Alternative>(syntax::parts_of<Plain<Variant>>());
    return syntax::Expr<Alternative>(syntax::alternative_of(variant.node(), place, syntax::Failure::throws));
  } else {
    if (!std::holds_alternative<Alternative>(variant)) throw Undefined("a union holds another alternative");
    return std::get<Alternative>(variant);
  }
}

// Sets. Membership and cardinality are `contains` and `size`.

template <class First, class... Others>
auto set_of(const First& first, const Others&... others) {
  return vdm::make<std::set<Plain<First>>>(first, others...);
}

template <class A, Is<Plain<A>> B>
auto set_union(const A& a, const B& b) {
  const auto run = [](auto all, const auto& more) {
    all.insert(more.begin(), more.end());
    return all;
  };
  return detail::applied<Plain<A>>(syntax::Op::set_union, run, a, b);
}

template <class A, Is<Plain<A>> B>
auto set_intersection(const A& a, const B& b) {
  const auto run = [](const auto& all, const auto& other) {
    return detail::kept<Plain<A>>(all, [&](const auto& each) { return other.contains(each); });
  };
  return detail::applied<Plain<A>>(syntax::Op::intersection, run, a, b);
}

template <class A, Is<Plain<A>> B>
auto set_difference(const A& a, const B& b) {
  const auto run = [](const auto& all, const auto& other) {
    return detail::kept<Plain<A>>(all, [&](const auto& each) { return !other.contains(each); });
  };
  return detail::applied<Plain<A>>(syntax::Op::difference, run, a, b);
}

template <class A, Is<Plain<A>> B>
auto subset(const A& a, const B& b) {
  const auto run = [](const auto& some, const auto& all) {
    return std::includes(all.begin(), all.end(), some.begin(), some.end());
  };
  return detail::applied<bool>(syntax::Op::subset, run, a, b);
}

// Maps. Application is `at`.

template <class Key, class Mapped>
auto maplet(const Key& key, const Mapped& value) {
  using Map = std::map<Plain<Key>, Plain<Mapped>>;
  return detail::applied<Map>(syntax::Op::make, [](const auto& k, const auto& v) { return Map{{k, v}}; }, key, value);
}

template <class Map>
auto dom(const Map& map) {
  using Keys = std::set<typename Plain<Map>::key_type>;
  const auto run = [](const auto& all) { return detail::gathered<Keys>(all, [](const auto& e) { return e.first; }); };
  return detail::applied<Keys>(syntax::Op::dom, run, map);
}

template <class Map>
auto rng(const Map& map) {
  using Values = std::set<typename Plain<Map>::mapped_type>;
  const auto run = [](const auto& all) {
    return detail::gathered<Values>(all, [](const auto& e) { return e.second; });
  };
  return detail::applied<Values>(syntax::Op::rng, run, map);
}

/// `a ++ b`: where both have a key, b counts.
template <class A, Is<Plain<A>> B>
auto overridden(const A& a, const B& b) {
  const auto run = [](const auto& under, auto over) {
    over.insert(under.begin(), under.end());
    return over;
  };
  return detail::applied<Plain<A>>(syntax::Op::override, run, a, b);
}

template <class Map>
auto with_keys(const Map& map, const Is<std::set<typename Plain<Map>::key_type>> auto& keys) {
  return detail::restricted(syntax::Op::domain_to, map, keys);
}
template <class Map>
auto without_keys(const Map& map, const Is<std::set<typename Plain<Map>::key_type>> auto& keys) {
  return detail::restricted(syntax::Op::domain_by, map, keys);
}
template <class Map>
auto with_values(const Map& map, const Is<std::set<typename Plain<Map>::mapped_type>> auto& values) {
  return detail::range_restricted(syntax::Op::range_to, map, values);
}
template <class Map>
auto without_values(const Map& map, const Is<std::set<typename Plain<Map>::mapped_type>> auto& values) {
  return detail::range_restricted(syntax::Op::range_by, map, values);
}

// Sequences. They count from 0, and their length is `size`.

template <class First, class... Others>
auto seq_of(const First& first, const Others&... others) {
  return vdm::make<std::vector<Plain<First>>>(first, others...);
}

template <class Sequence>
Local<detail::Item<Sequence>, Sequence> hd(const Sequence& all) {
  if constexpr (Traced<Sequence>) {
    const syntax::Node first = syntax::index_of_end(all.node(), false, syntax::Failure::throws);
    return syntax::Expr<detail::Item<Sequence>>(
        syntax::node(syntax::Op::apply, all.node()->type->part(0), {all.node(), first}));
  } else {
    if (all.empty()) throw Undefined("hd of an empty sequence");
    return all.front();
  }
}

template <class Sequence>
auto tl(const Sequence& all) {
  using Result = detail::Comprehended<Sequence>;
  if constexpr (Traced<Sequence>) {
    return syntax::Expr<Result>(
        syntax::without_end(all.node(), syntax::type_of<Result>(), false, syntax::Failure::throws));
  } else {
    if (all.empty()) throw Undefined("tl of an empty sequence");
    return Result(all.begin() + 1, all.end());
  }
}

/// From the index `first` up to `end`, which is left out.
template <class Sequence, class First, class End>
auto slice(const Sequence& all, const First& first, const End& end) {
  using Result = detail::Comprehended<Sequence>;
  if constexpr (syntax::AnyTraced<Sequence, First, End>) {
    return syntax::Expr<Result>(syntax::sliced(syntax::node_of(all), syntax::type_of<Result>(),
                                               syntax::node_as<std::size_t>(first), syntax::node_as<std::size_t>(end),
                                               syntax::Failure::throws));
  } else {
    if (std::cmp_less(first, 0) || std::cmp_less(end, first) || std::cmp_less(all.size(), end))
      throw Undefined("a slice is not within its sequence");
    return Result(all.begin() + static_cast<std::ptrdiff_t>(first), all.begin() + static_cast<std::ptrdiff_t>(end));
  }
}

template <class Sequence>
auto elems(const Sequence& all) {
  using Elements = std::set<detail::Item<Sequence>>;
  return detail::applied<Elements>(
      syntax::Op::elems, [](const auto& each) { return Elements(each.begin(), each.end()); }, all);
}

template <class A, Is<Plain<A>> B>
auto concatenation(const A& a, const B& b) {
  using Result = detail::Comprehended<A>;
  const auto run = [](const auto& first, const auto& second) {
    Result all(first.begin(), first.end());
    all.insert(all.end(), second.begin(), second.end());
    return all;
  };
  return detail::applied<Result>(syntax::Op::concatenation, run, a, b);
}

// Comprehensions, over a set, a sequence or a range of indices.

template <class All, class Predicate>
auto filter(const All& all, const Predicate& holds) {
  if constexpr (detail::TracedComprehension<All, Predicate>) {
    return detail::comprehension<detail::Comprehended<All>, bool>(syntax::Op::filter, all, holds);
  } else {
    return detail::kept<detail::Comprehended<All>>(all, holds);
  }
}

template <class All, class Function>
auto image(const All& all, const Function& function) {
  using Result = detail::Comprehended<All, detail::Image<All, Function>>;
  if constexpr (detail::TracedComprehension<All, Function>) {
    return detail::comprehension<Result, detail::Image<All, Function>>(syntax::Op::image, all, function);
  } else {
    return detail::gathered<Result>(all, function);
  }
}

/// The map from each element of a set to what the function makes of it.
template <class Keys, class Function>
  requires(!syntax::Seq<Plain<Keys>>)
auto tabulate(const Keys& keys, const Function& function) {
  using Result = std::map<detail::Item<Keys>, detail::Image<Keys, Function>>;
  if constexpr (detail::TracedComprehension<Keys, Function>) {
    return detail::comprehension<Result, detail::Image<Keys, Function>>(syntax::Op::tabulate, keys, function);
  } else {
    return detail::gathered<Result>(keys, [&](const auto& key) { return std::pair(key, function(key)); });
  }
}

}  // namespace solidspec::vdm
