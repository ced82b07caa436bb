#pragma once

#include "spec/solid/object.hpp"

// The functions on edges of Periyasamy, section 3.3, as printed: each is its pre- and postcondition, as a predicate on
// the arguments and the result e. They are generic in the number type, and take an edge with or without its id.

namespace solidspec::solid {

template <class Number>
auto lies_on(const Point<Number>& p, const auto& e) {
  return is_convex_combination(e.from(), e.to(), p);
}

/// Collinear: one of the points lies between the other two.
template <class Number>
auto one_lies_between(const Point<Number>& p, const Point<Number>& q, const Point<Number>& r) {
  return is_convex_combination(q, r, p) || is_convex_combination(p, r, q) || is_convex_combination(p, q, r);
}

template <class AnEdge>
auto is_unmodified_edge(const AnEdge& e1, const AnEdge& e) {
  return (vdm::equal(e.from(), e1.from()) && vdm::equal(e.to(), e1.to())) ||
         (vdm::equal(e.from(), e1.to()) && vdm::equal(e.to(), e1.from()));
}

template <class AnEdge>
auto lie_on_one_line(const AnEdge& d, const AnEdge& e) {
  return collinear(d.from(), d.to(), e.from()) && collinear(d.from(), d.to(), e.to());
}

template <class AnEdge>
auto is_placed_as_part(const AnEdge& e1, const AnEdge& e2, const AnEdge& e) {
  return (vdm::equal(e.from(), e1.from()) || vdm::equal(e.from(), e1.to())) && lies_on(e.to(), e2);
}

template <class AnEdge>
auto is_part_of(const AnEdge& e1, const AnEdge& e2, const AnEdge& e) {
  return is_placed_as_part(e1, e2, e) && !vdm::equal(e.from(), e.to());
}

template <class AnEdge>
auto may_extend(const AnEdge& e1, const AnEdge& e2) {
  return vdm::equal(e1.to(), e2.from()) && one_lies_between(e1.from(), e1.to(), e2.to());
}

template <class AnEdge>
auto is_placed_as_extension(const AnEdge& e1, const AnEdge& e2, const AnEdge& e) {
  return vdm::equal(e.from(), e1.from()) && vdm::equal(e.to(), e2.to());
}

template <class AnEdge>
auto is_extension_of(const AnEdge& e1, const AnEdge& e2, const AnEdge& e) {
  return may_extend(e1, e2) && is_placed_as_extension(e1, e2, e) && !vdm::equal(e.from(), e.to());
}

template <class AnEdge>
auto may_lie_between(const AnEdge& e1, const AnEdge& e2) {
  return !lies_on(e2.from(), e1) && !lies_on(e2.to(), e1);
}

template <class AnEdge>
auto is_placed_between(const AnEdge& e1, const AnEdge& e2, const AnEdge& e) {
  return lies_on(e.from(), e1) && lies_on(e.to(), e2);
}

template <class AnEdge>
auto is_in_between(const AnEdge& e1, const AnEdge& e2, const AnEdge& e) {
  return may_lie_between(e1, e2) && is_placed_between(e1, e2, e) && !vdm::equal(e.from(), e.to());
}

}  // namespace solidspec::solid
