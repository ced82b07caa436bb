#pragma once

#include <optional>
#include <ranges>
#include <type_traits>

#include "solidspec/vdm/containers.hpp"
#include "solidspec/vdm/logic.hpp"

// Quantifiers over finite ranges. Over symbolic values they unfold into conjunctions and disjunctions.
// A range of symbolic length cannot be unfolded, and brings its own quantifiers.

namespace solidspec::vdm {

inline auto indices_below(std::size_t end) { return std::views::iota(std::size_t{0}, end); }

auto indices_below(const Traced auto& end) { return symbolic_indices(end); }

template <class List>
auto indices(const List& list) {
  return indices_below(list.size());
}

/// False, not undefined, past either end.
template <class List, class Index, class Element>
auto has_at(const List& list, const Index& i, const Element& element) {
  const auto is_inside = Index(0) <= i && i < list.size();
  return is_inside && implies(is_inside, [&] { return equal(list[i], element); });
}

/// A quantifier's truth and the element that settled it, if one did.
template <class Element>
struct Quantified : Truth {
  std::optional<Element> element;
};

template <class Range>
using ElementOf = std::remove_cvref_t<decltype(*std::declval<const Range&>().begin())>;

template <class Range, class Predicate>
using AnswerOf = std::invoke_result_t<Predicate, const ElementOf<Range>&>;

/// A run's quantifier gives a Truth, beside which && and || evaluate both sides.
template <class Answer>
using Unfolded = std::conditional_t<Traced<Answer>, Logic<Answer>, Answer>;

/// Counts every counterexample and yields the first. One that brings no witness of its own is printed as its witness.
template <class Range, class Predicate>
  requires(!SymbolicRange<Range>)
auto for_all(const Range& range, const Predicate& holds) {
  if constexpr (Decided<AnswerOf<Range, Predicate>>) {
    Quantified<ElementOf<Range>> all{Truth::vacuous(), std::nullopt};
    for (const auto& element : range) {
      const Truth truth = holds(element);
      if (!truth && !all.element) all.element.emplace(element);
      if (!truth && truth.witnesses().empty()) {
        all.add_fault([&] { return Witness{"false for " + show(element)}; });
      } else {
        all &= truth;
      }
    }
    return all;
  } else {
    Unfolded<AnswerOf<Range, Predicate>> all(true);
    for (const auto& element : range) all = all && holds(element);
    return all;
  }
}

/// Yields the first element that satisfies the predicate.
template <class Range, class Predicate>
  requires(!SymbolicRange<Range>)
auto exists(const Range& range, const Predicate& holds) {
  if constexpr (Decided<AnswerOf<Range, Predicate>>) {
    for (const auto& element : range) {
      if (holds(element)) return Quantified<ElementOf<Range>>{true, element};
    }
    return Quantified<ElementOf<Range>>{false, std::nullopt};
  } else {
    Unfolded<AnswerOf<Range, Predicate>> any(false);
    for (const auto& element : range) any = any || holds(element);
    return any;
  }
}

/// Yields the only element that satisfies the predicate, or else the second, which spoils it.
template <class Range, class Predicate>
  requires(!SymbolicRange<Range>)
auto exists_one(const Range& range, const Predicate& holds) {
  if constexpr (Decided<AnswerOf<Range, Predicate>>) {
    std::optional<ElementOf<Range>> found;
    for (const auto& element : range) {
      if (!holds(element)) continue;
      if (found) {
        const auto both = [&] { return Witness{"true for both " + show(*found) + " and " + show(element)}; };
        return Quantified<ElementOf<Range>>{or_else(false, both), element};
      }
      found.emplace(element);
    }
    return Quantified<ElementOf<Range>>{found.has_value(), found};
  } else {
    Unfolded<AnswerOf<Range, Predicate>> none(true);
    Unfolded<AnswerOf<Range, Predicate>> one(false);
    for (const auto& element : range) {
      const auto here = holds(element);
      one = (one && !here) || (none && here);
      none = none && !here;
    }
    return one;
  }
}

auto for_all(const SymbolicRange auto& range, const auto& holds) { return range.for_all(holds); }
auto exists(const SymbolicRange auto& range, const auto& holds) { return range.exists(holds); }
auto exists_one(const SymbolicRange auto& range, const auto& holds) { return range.exists_one(holds); }

}  // namespace solidspec::vdm
