#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "solidspec/vdm/containers.hpp"

namespace solidspec::vdm {

/// As `equal`, but NaN is like itself, a hash table has no order, and what has no `==` shows no difference.
template <class T>
bool are_alike(const T& a, const T& b) {
  const auto alike = [](const auto& x, const auto& y) { return vdm::are_alike(x, y); };
  if constexpr (Record<T>) {
    bool all = true;
    for_each_field<T>([&](auto /*name*/, auto field) { all = all && alike(field(a), field(b)); });
    return all;
  } else if constexpr (Collection<T> && requires { typename T::hasher; }) {
    return a.size() == b.size() && std::is_permutation(a.begin(), a.end(), b.begin(), alike);
  } else if constexpr (Collection<T> && !std::same_as<decltype(part_types<T>()), Types<T>>) {
    return std::equal(std::begin(a), std::end(a), std::begin(b), std::end(b), alike);
  } else if constexpr (TupleLike<T>) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return (alike(std::get<I>(a), std::get<I>(b)) && ...);
    }(std::make_index_sequence<std::tuple_size_v<T>>());
  } else if constexpr (is_a<T, std::optional>) {
    return a && b ? alike(*a, *b) : !a && !b;
  } else if constexpr (is_a<T, std::variant>) {
    const auto of_one_type = [&]<class X, class Y>(const X& x, const Y& y) {
      if constexpr (std::same_as<X, Y>) return alike(x, y);
      return false;
    };
    return a.index() == b.index() && std::visit(of_one_type, a, b);
  } else if constexpr (std::floating_point<T>) {
    return a == b || (std::isnan(a) && std::isnan(b));
  } else if constexpr (requires { static_cast<bool>(a == b); }) {
    return static_cast<bool>(a == b);
  } else {
    return true;
  }
}

/// Whether `are_alike` tells two results apart. It does not for an address, which leads into its own copy of the state.
template <class T, class... Outer>
constexpr bool shows_differences() {
  if constexpr ((std::same_as<T, Outer> || ...)) {
    return true;
  } else if constexpr (Record<T> || Collection<T> || TupleLike<T> || is_a<T, std::optional> || is_a<T, std::variant>) {
    return []<class... Parts>(Types<Parts...>) {
      return (shows_differences<Parts, T, Outer...>() && ...);
    }(part_types<T>());
  } else {
    return requires(const T& a) { static_cast<bool>(a == a); } && !requires(const T& a) { *a; };
  }
}

/// The fields of the state that an operation may read and write: VDM's `ext rd` and `ext wr`. Writing allows reading.
struct Frame {
  std::vector<std::string> reads;
  std::vector<std::string> writes;
  bool is_total = false;  ///< Every field may be written.

  bool is_stated() const { return !reads.empty() || !writes.empty(); }
  bool may_write(std::string_view field) const { return std::ranges::count(writes, field) > 0; }
  bool may_read(std::string_view field) const { return may_write(field) || std::ranges::count(reads, field) > 0; }

  /// Every field outside the write frame is as it was.
  template <Record State>
  auto is_kept(const State& old, const State& now) const {
    require_fields_of<State>();
    Logic<decltype(equal(old, now))> kept(true);
    for_each_field<State>([&](std::string_view name, auto field) {
      if (may_write(name)) return;
      const auto is_same = [&] {
        if constexpr (Decided<decltype(kept)>) {
          return are_alike(field(old), field(now));
        } else {
          return decltype(kept)(equal(field(old), field(now)));
        }
      };
      kept = kept && or_else(is_same(), [&] {
               return Witness{fmt::format("{} went from {} to {}", name, show(field(old)), show(field(now)))};
             });
    });
    return kept;
  }

  /// `state` with every field that may not be read taken from `decoy`.
  template <Record State>
  State disguised(State state, const State& decoy) const {
    require_fields_of<State>();
    for_each_field<State>([&](std::string_view name, auto field) {
      if (!may_read(name)) field(state) = field(decoy);
    });
    return state;
  }

  template <Record State>
  bool may_read_all() const {
    bool all = true;
    for_each_field<State>([&](std::string_view name, auto /*field*/) { all = all && may_read(name); });
    return all;
  }

  /// Throws std::logic_error if the frame names something else.
  template <Record State>
  void require_fields_of() const {
    for (const auto* names : {&reads, &writes}) {
      for (const std::string& wanted : *names) {
        bool found = false;
        for_each_field<State>([&](std::string_view name, auto /*field*/) { found = found || name == wanted; });
        if (!found) throw std::logic_error("a frame names '" + wanted + "', which is no field of the state");
      }
    }
  }
};

}  // namespace solidspec::vdm
