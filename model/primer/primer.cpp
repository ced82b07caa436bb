#include "model/primer/primer.hpp"

#include "model/primer/operations.hpp"

namespace solidspec::primer {
namespace {

Length<Rational> bounded_root(const Segment<Rational>& ends) {
  const Rational square = ends.along().dot(ends.along());
  const double root = approximate_root(square);
  if (!std::isnormal(root) && square != 0) throw std::range_error("the distance is beyond the range of doubles");
  if (Rational(root) * Rational(root) == square) return {Rational(root), Rational(root)};
  return {Rational(std::nextafter(root, 0)), Rational(std::nextafter(root, 2 * root))};
}

}  // namespace

Implementation reference() {
  return {bounded_root, model::convex_comb, model::intersect, model::init, model::add, model::remove, model::get_phone};
}

}  // namespace solidspec::primer
