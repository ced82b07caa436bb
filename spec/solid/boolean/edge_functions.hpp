#pragma once

#include "solidspec/spec/solid/object.hpp"

// The functions on edges of Periyasamy, section 3.3, as printed: each is its pre- and postcondition, as a predicate on
// the arguments and the result e. They are generic in the number type.

namespace solidspec::solid {

template <class Number>
auto lies_on(const Point<Number>& p, const Edgetype<Number>& e) {
  return is_convex_combination(e.from(), e.to(), p);
}

/// Collinear: one of the points lies between the other two.
template <class Number>
auto one_lies_between(const Point<Number>& p, const Point<Number>& q, const Point<Number>& r) {
  return is_convex_combination(q, r, p) || is_convex_combination(p, r, q) || is_convex_combination(p, q, r);
}

template <class Number>
auto is_unmodified_edge(const Edgetype<Number>& e1, const Edgetype<Number>& e) {
  return (vdm::equal(e.from(), e1.from()) && vdm::equal(e.to(), e1.to())) ||
         (vdm::equal(e.from(), e1.to()) && vdm::equal(e.to(), e1.from()));
}

template <class Number>
auto lie_on_one_line(const Edgetype<Number>& d, const Edgetype<Number>& e) {
  return collinear(d.from(), d.to(), e.from()) && collinear(d.from(), d.to(), e.to());
}

template <class Number>
auto is_placed_as_part(const Edgetype<Number>& e1, const Edgetype<Number>& e2, const Edgetype<Number>& e) {
  return (vdm::equal(e.from(), e1.from()) || vdm::equal(e.from(), e1.to())) && lies_on(e.to(), e2);
}

template <class Number>
auto is_part_of(const Edgetype<Number>& e1, const Edgetype<Number>& e2, const Edgetype<Number>& e) {
  return is_placed_as_part(e1, e2, e) && !vdm::equal(e.from(), e.to());
}

template <class Number>
auto may_extend(const Edgetype<Number>& e1, const Edgetype<Number>& e2) {
  return vdm::equal(e1.to(), e2.from()) && one_lies_between(e1.from(), e1.to(), e2.to());
}

template <class Number>
auto is_placed_as_extension(const Edgetype<Number>& e1, const Edgetype<Number>& e2, const Edgetype<Number>& e) {
  return vdm::equal(e.from(), e1.from()) && vdm::equal(e.to(), e2.to());
}

template <class Number>
auto is_extension_of(const Edgetype<Number>& e1, const Edgetype<Number>& e2, const Edgetype<Number>& e) {
  return may_extend(e1, e2) && is_placed_as_extension(e1, e2, e) && !vdm::equal(e.from(), e.to());
}

template <class Number>
auto may_lie_between(const Edgetype<Number>& e1, const Edgetype<Number>& e2) {
  return !lies_on(e2.from(), e1) && !lies_on(e2.to(), e1);
}

template <class Number>
auto is_placed_between(const Edgetype<Number>& e1, const Edgetype<Number>& e2, const Edgetype<Number>& e) {
  return lies_on(e.from(), e1) && lies_on(e.to(), e2);
}

template <class Number>
auto is_in_between(const Edgetype<Number>& e1, const Edgetype<Number>& e2, const Edgetype<Number>& e) {
  return may_lie_between(e1, e2) && is_placed_between(e1, e2, e) && !vdm::equal(e.from(), e.to());
}

}  // namespace solidspec::solid
