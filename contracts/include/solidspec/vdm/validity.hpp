#pragma once

#include <memory>
#include <utility>

#include "solidspec/vdm/containers.hpp"

// A type has an invariant if a function `invariant_of(value)` is declared beside it.

namespace solidspec::vdm {

template <class T>
concept Constrained = requires(const T& value) { invariant_of(value); };

template <class... Parts>
std::variant<Parts...> standard_base(const std::variant<Parts...>*);
template <class... Parts>
std::tuple<Parts...> standard_base(const std::tuple<Parts...>*);
template <class First, class Second>
std::pair<First, Second> standard_base(const std::pair<First, Second>*);
template <class Part>
std::optional<Part> standard_base(const std::optional<Part>*);

template <class T>
using StandardBase = decltype(vdm::standard_base(std::declval<const T*>()));

/// A class that is derived from one of those, whose parts have their invariants too.
template <class T>
concept DerivedHolder = std::same_as<decltype(part_types<T>()), Types<>> && std::derived_from<T, StandardBase<T>> &&
                        !std::same_as<StandardBase<T>, T>;

/// The invariants of T and of whatever it holds. `Outer` are the types round it, which a recursive type meets again.
template <class T, class... Outer>
struct Invariants {
  static constexpr auto parts() {
    if constexpr ((std::same_as<T, Outer> || ...)) {
      return Types<>();
    } else if constexpr (DerivedHolder<T>) {
      return Types<StandardBase<T>>();
    } else {
      return part_types<T>();
    }
  }

  static consteval std::size_t count() { return count_with(parts()); }

  template <class... Parts>
  static consteval std::size_t count_with(Types<Parts...> /*parts*/) {
    return (std::size_t{Constrained<T>} + ... + Invariants<Parts, T, Outer...>::count());
  }

  /// Has the type of their conjunction: bool, or a prover's formula.
  static auto answer(const T* value = nullptr) {
    const auto own = [&] {
      if constexpr (Constrained<T>) {
        using Answer = decltype(invariant_of(*value));
        return std::conditional_t<std::constructible_from<bool, Answer>, bool, Answer>(true);
      } else {
        return true;
      }
    };
    return [&]<class... Parts>(Types<Parts...>) {
      return (own() && ... && Invariants<Parts, T, Outer...>::answer());
    }(parts());
  }
};

/// Whether `is_valid` says anything about the type.
template <class T>
constexpr bool has_invariant() {
  return Invariants<T>::count() > 0;
}

template <class Answer, class T>
Answer are_elements_valid(const T& container);

template <class T>
auto is_valid(const T& value);

template <class T>
auto are_parts_valid(const T& value) {
  if constexpr (!has_invariant<T>()) {
    return true;
  } else if constexpr (DerivedHolder<T>) {
    return vdm::is_valid(static_cast<const StandardBase<T>&>(value));
  } else if constexpr (Record<T>) {
    return [&]<class... Each>(Types<Each...>) { return (true && ... && vdm::is_valid(Each()(value))); }(Fields<T>());
  } else {
    return [&]<class... Parts>(Types<Parts...>) {
      return are_elements_valid<decltype((true && ... && Invariants<Parts>::answer()))>(value);
    }(part_types<T>());
  }
}

/// The invariants of all that the value holds, and then its own, which may rely on them.
template <class T>
auto is_valid(const T& value) {
  if constexpr (Traced<T>) {
    return symbolic_validity(value);
  } else if constexpr (Constrained<T>) {
    // The invariant of a tree may itself ask about the subtrees, whose parts need not be walked again for each
    // ancestor.
    thread_local bool is_under_way = false;
    using Answer = decltype(are_parts_valid(value));
    return and_then(is_under_way ? Answer(true) : are_parts_valid(value), [&] {
      const auto restore = [was = std::exchange(is_under_way, true)](bool* flag) { *flag = was; };
      const std::unique_ptr<bool, decltype(restore)> until_the_end(&is_under_way, restore);
      if constexpr (requires { named_invariant(value); }) {
        return named_invariant(value);
      } else {
        return invariant_of(value);
      }
    });
  } else {
    return are_parts_valid(value);
  }
}

template <class Answer, class T>
Answer are_elements_valid(const T& container) {
  if constexpr (SymbolicRange<T> && !Decided<Answer>) {
    return container.for_all([](const auto& element) { return vdm::is_valid(element); });
  } else {
    Answer all(true);
    for_each_element(container, [&](const auto& element) {
      if constexpr (std::constructible_from<bool, decltype(vdm::is_valid(element))>) {
        all = all && static_cast<bool>(vdm::is_valid(element));
      } else {
        all = all && vdm::is_valid(element);
      }
    });
    return all;
  }
}

/// As `is_valid`, with a witness for each part that breaks its invariant. Its path starts with `name`.
template <class T>
Truth validity_of(const std::string& name, const T& value) {
  Truth truth;
  if constexpr (has_invariant<T>()) {
    if (vdm::is_valid(value)) return truth;
    if constexpr (Record<T>) {
      for_each_field<T>([&](auto field_name, auto field) {
        truth &= validity_of(fmt::format("{}.{}", name, field_name), field(value));
      });
    } else {
      std::size_t i = 0;
      for_each_element(value, [&](const auto& each) { truth &= validity_of(fmt::format("{}.{}", name, i++), each); });
    }
    if (truth) truth.add_fault([&] { return Witness{name + " breaks the invariant of its type"}; });
  }
  return truth;
}

}  // namespace solidspec::vdm
