#pragma once

#include <limits>

#include <rapidcheck.h>

#include "solidspec/campaign/values.hpp"
#include "solidspec/numbers/rational.hpp"
#include "solidspec/syntax/support.hpp"
#include "solidspec/vdm/validity.hpp"

// Generators by reflection.

namespace solidspec::checks {

// Each mixes small values, boundary values and values of every magnitude. None gives infinity or NaN.
rc::Gen<std::int64_t> wide_integers(std::int64_t least, std::int64_t greatest);
rc::Gen<std::uint64_t> wide_naturals(std::uint64_t greatest);
rc::Gen<double> wide_doubles();
rc::Gen<float> wide_floats();
rc::Gen<Rational> wide_rationals();
rc::Gen<std::string> wide_texts();

/// The first of at most `draws` values that is acceptable, or else the last. One that makes `accepts` throw is taken,
/// so that whoever uses it meets the exception.
template <class T, class Accepts>
rc::Gen<T> preferring(const rc::Gen<T>& generator, int draws, Accepts accepts) {
  return [=](rc::Random random, int size) {
    for (int draw = 1;; ++draw) {
      rc::Shrinkable<T> drawn = generator(random.split(), size);
      try {
        if (draw >= draws || accepts(drawn.value())) return drawn;
      } catch (...) {
        return drawn;
      }
    }
  };
}

template <class T>
rc::Gen<T> values_of(Spread spread);

template <class T>
rc::Gen<T> small_numbers() {
  const auto up_to = [](int most) { return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, most + 1)); };
  if constexpr (std::is_unsigned_v<T>) {
    return rc::gen::cast<T>(up_to(std::same_as<T, bool> ? 1 : 10));
  } else {
    return rc::gen::map(up_to(std::integral<T> ? 20 : 40), [](int n) {
      const auto whole = static_cast<T>(n % 2 == 0 ? -n / 2 : (n + 1) / 2);
      return std::integral<T> ? whole : static_cast<T>(whole / static_cast<T>(2));
    });
  }
}

template <class T>
rc::Gen<T> wide_numbers() {
  using Limits = std::numeric_limits<T>;
  if constexpr (std::signed_integral<T>) {
    return rc::gen::cast<T>(wide_integers(Limits::min(), Limits::max()));
  } else if constexpr (std::unsigned_integral<T> && !std::same_as<T, bool>) {
    return rc::gen::cast<T>(wide_naturals(Limits::max()));
  } else if constexpr (std::same_as<T, float>) {
    return wide_floats();
  } else if constexpr (std::floating_point<T>) {
    return rc::gen::cast<T>(wide_doubles());
  } else if constexpr (std::same_as<T, Rational>) {
    return wide_rationals();
  } else {
    return small_numbers<T>();
  }
}

template <class T>
rc::Gen<T> lists_of(Spread spread) {
  using Element = std::remove_cvref_t<decltype(*std::declval<T&>().begin())>;
  constexpr bool can_grow = requires(T list) { list.emplace_back(); };
  constexpr bool is_sized_later = requires { requires T::SizeAtCompileTime < 0; };  // As Eigen's VectorXd is.
  const auto filled = [](const std::vector<Element>& elements) {
    T made{};
    if constexpr (can_grow || is_sized_later) made.resize(static_cast<decltype(made.size())>(elements.size()));
    std::copy(elements.begin(), elements.end(), made.begin());
    return made;
  };
  if constexpr (can_grow || is_sized_later) {
    // Deep lists are short, so that a recursive type ends.
    const int depth = spread.depth++;
    if (depth == 8) return rc::gen::just(T());
    const auto lists = rc::gen::container<std::vector<Element>>(values_of<Element>(spread));
    const auto up_to = [&](int most) { return rc::gen::map(rc::gen::resize(most, lists), filled); };
    if (depth == 0 && spread.is_wide) return rc::gen::weightedOneOf<T>({{3, up_to(6)}, {1, up_to(100)}});
    return up_to(depth < 3 ? 6 : 1);
  } else {
    return rc::gen::map(
        rc::gen::container<std::vector<Element>>(static_cast<std::size_t>(T().size()), values_of<Element>(spread)),
        filled);
  }
}

/// Through the accessors where it can be, since the record may have other members before its fields.
template <class T, class... Fields>
T record_of(Fields... fields) {
  if constexpr (std::is_aggregate_v<T> && std::default_initializable<T> &&
                (std::is_move_assignable_v<T> && ... && std::movable<Fields>)) {
    T made{};
    [&]<class... Each>(vdm::Types<Each...>) { ((Each()(made) = std::move(fields)), ...); }(vdm::Fields<T>());
    return made;
  } else {
    return T{std::move(fields)...};
  }
}

template <class T>
constexpr bool is_generated_as_data =
    syntax::Set<T> || syntax::Map<T> || syntax::Choice<T> || vdm::TupleLike<T> || syntax::Quote<T> ||
    vdm::Unbounded<T> || vdm::is_a<T, vdm::Token> || std::same_as<T, vdm::Nothing>;

template <class T>
rc::Gen<T> values_of(Spread spread) {
  rc::Gen<T> any = [&]() -> rc::Gen<T> {
    if constexpr (vdm::Record<T>) {
      return [&]<class... Fields>(vdm::Types<Fields...>) {
        return rc::gen::apply([](auto... fields) { return record_of<T>(std::move(fields)...); },
                              values_of<Fields>(spread)...);
      }(vdm::part_types<T>());
    } else if constexpr (vdm::Text<T>) {
      const auto short_texts = rc::gen::resize(3, rc::gen::container<T>(rc::gen::element('a', 'b', 'c')));
      return spread.is_wide ? rc::gen::oneOf(short_texts, rc::gen::cast<T>(wide_texts())) : short_texts;
    } else if constexpr (is_generated_as_data<T>) {
      return rc::gen::map(any_value(syntax::type_of<T>(), spread), syntax::from_value<T>);
    } else if constexpr (vdm::Sequence<T>) {
      return lists_of<T>(spread);
    } else {
      return spread.is_wide ? wide_numbers<T>() : small_numbers<T>();
    }
  }();
  if constexpr (vdm::Constrained<T>) {
    // Where the parts have failed after their own draws, more draws here would only multiply the time.
    const auto is_settled = [](const T& value) {
      return !vdm::are_parts_valid(value) || static_cast<bool>(invariant_of(value));
    };
    if (spread.meets_invariants) return preferring(std::move(any), 30, is_settled);
  }
  return any;
}

/// Numbers are halves or whole numbers from -10 to 10, texts have up to three letters, and lists up to six elements.
template <class T>
rc::Gen<T> small_values() {
  if constexpr (syntax::require_support<syntax::Use::generated, T>()) {
    return values_of<T>({});
  } else {
    std::abort();
  }
}

/// Half the values are small ones. The others have boundary values, numbers of every magnitude, and longer texts and
/// lists.
template <class T>
rc::Gen<T> arbitrary() {
  if constexpr (syntax::require_support<syntax::Use::generated, T>()) {
    return rc::gen::oneOf(small_values<T>(), values_of<T>({.is_wide = true}));
  } else {
    std::abort();
  }
}

}  // namespace solidspec::checks
