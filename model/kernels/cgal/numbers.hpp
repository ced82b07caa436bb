#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include "solidspec/numbers/exact_point.hpp"
#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec::solid {

inline CGAL::Epeck::Point_3 to_cgal(const ExactPoint& p) {
  if (is_double(p)) return {p[0].nearest(), p[1].nearest(), p[2].nearest()};
  const auto number = [](const Rational& x) { return CGAL::Epeck::FT(x.big().value); };
  return {number(p[0]), number(p[1]), number(p[2])};
}

inline ExactPoint from_cgal(const CGAL::Epeck::Point_3& p) {
  const auto coordinate = [&](int axis) {
    const auto bounds = CGAL::approx(p)[axis];
    return bounds.is_point() ? Rational(bounds.inf()) : Rational(Rational::Big{CGAL::exact(p)[axis]});
  };
  return {coordinate(0), coordinate(1), coordinate(2)};
}

}  // namespace solidspec::solid
