#pragma once

#include <algorithm>

#include "spec/primer/address_book.hpp"
#include "spec/primer/segments.hpp"

// The reference operations that are generic, so that a prover can run them too.

namespace solidspec::primer::model {

inline constexpr auto convex_comb = []<class Number>(const Weighted<Number>& in) -> Point<Number> {
  return in.ends.from * in.weight + in.ends.to * (1 - in.weight);
};

/// The point of the first line that is nearest the second, which is not parallel to it.
template <class Number>
Point<Number> crossing_of_lines(const TwoSegments<Number>& two) {
  const auto& [a, b] = two;
  const Vector<Number> normal = a.along().cross(b.along());
  return a.from + a.along() * ((b.from - a.from).cross(b.along()).dot(normal) / normal.dot(normal));
}

inline constexpr auto intersect = []<class Number>(const TwoSegments<Number>& two) {
  const auto& [a, b] = two;
  std::vector candidates{a.from, a.to, b.from, b.to};
  if (!vdm::decide(parallel(a.along(), b.along()))) candidates.push_back(crossing_of_lines(two));
  const auto found =
      std::ranges::find_if(candidates, [&](const Point<Number>& p) { return vdm::decide(two.have_in_common(p)); });
  return found == candidates.end() ? std::vector<Point<Number>>() : std::vector{*found};
};

auto position_of(auto& book, const auto& name) {
  return std::ranges::partition_point(book.pages, [&](const auto& page) { return vdm::decide(page.name < name); });
}

inline constexpr auto init = [](auto& book, Nothing) {
  book.pages.clear();
  return Nothing{};
};

inline constexpr auto add = [](auto& book, const auto& page) {
  book.pages.insert(position_of(book, page.name), page);
  return Nothing{};
};

// A prover also runs the paths that the precondition rules out, on which the name is past the last page.

inline constexpr auto remove = [](auto& book, const auto& name) {
  if (const auto place = position_of(book, name); place != book.pages.end()) book.pages.erase(place);
  return Nothing{};
};

inline constexpr auto get_phone = [](auto& book, const auto& name) {
  const auto place = position_of(book, name);
  return place == book.pages.end() ? 0 : place->phone;
};

}  // namespace solidspec::primer::model
