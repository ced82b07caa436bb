#include "proofs/trajectory/length_steps.hpp"

namespace solidspec::proofs {
namespace {

Formula no_square_is_negative(Proof& proof, const Triple<Term>& v) {
  return proof.have(dot(v, v) >= 0, {}, {naming(v.at)});
}

/// From x ≤ most_x² and y ≤ most_y², which are known, as is that x and y are not negative.
Formula product_within_square(Proof& proof, const Term& x, const Term& most_x, const Term& y, const Term& most_y) {
  const Term xx = most_x * most_x;
  const Term yy = most_y * most_y;
  const Term most = most_x * most_y;
  const Formula by_parts = proof.have(x * y <= xx * yy, {x >= 0, y >= 0, x <= xx, y <= yy}, {naming(x, y, xx, yy)});
  return proof.have(x * y <= most * most, {by_parts}, {naming(x * y, most_x, most_y)});
}

Formula product_is_not_negative(Proof& proof, const Term& x, const Term& y) {
  return proof.have(x * y >= 0, {x >= 0, y >= 0}, {naming(x, y)});
}

}  // namespace

Formula cauchy_schwarz(Proof& proof, const Triple<Term>& a, const Triple<Term>& b) {
  const Term along = dot(a, b) * dot(a, b);
  const Term across = dot(cross(a, b), cross(a, b));
  const Term whole = dot(a, a) * dot(b, b);
  return proof.have(
      along <= whole,
      {proof.have(along + across == whole, {}, {naming(a.at, b.at)}), no_square_is_negative(proof, cross(a, b))},
      {naming(along, across, whole)});
}

Formula bounded_dot(Proof& proof, const BoundedVector& a, const BoundedVector& b) {
  no_square_is_negative(proof, a.vector);
  no_square_is_negative(proof, b.vector);
  const Term product = dot(a.vector, b.vector);
  const Term most = a.bound * b.bound;
  return proof.have(product <= most,
                    {cauchy_schwarz(proof, a.vector, b.vector),
                     product_within_square(proof, a.squared(), a.bound, b.squared(), b.bound),
                     product_is_not_negative(proof, a.bound, b.bound)},
                    {naming(product, most, a.squared() * b.squared())});
}

BoundedVector bounded_sum(Proof& proof, const BoundedVector& a, const BoundedVector& b) {
  const BoundedVector sum{a.vector + b.vector, a.bound + b.bound};
  const Term product = dot(a.vector, b.vector);
  const Formula expanded =
      proof.have(sum.squared() == a.squared() + product * 2 + b.squared(), {}, {naming(a.vector.at, b.vector.at)});
  proof.have(sum.fact(), {expanded, bounded_dot(proof, a, b), a.fact(), b.fact()},
             {naming(sum.squared(), a.squared(), b.squared(), product, a.bound, b.bound)});
  return sum;
}

BoundedVector bounded_multiple(Proof& proof, const BoundedVector& a, const Term& factor, const Term& most) {
  const BoundedVector multiple{a.vector * factor, a.bound * most};
  const Term scaled = a.squared() * (factor * factor);
  no_square_is_negative(proof, a.vector);
  proof.have(factor * factor >= 0, {}, {naming(factor)});
  proof.have(multiple.fact(),
             {proof.have(multiple.squared() == scaled, {}, {naming(a.vector.at, factor)}),
              product_within_square(proof, a.squared(), a.bound, factor * factor, most),
              product_is_not_negative(proof, a.bound, most)},
             {naming(multiple.squared(), scaled, multiple.bound)});
  return multiple;
}

void widen(Proof& proof, const BoundedVector& a, const Term& wider, const Facts& from) {
  proof.have(BoundedVector{a.vector, wider}.fact(), {a.fact(), proof.have(a.bound <= wider, from)},
             {naming(a.squared(), a.bound, wider)});
}

}  // namespace solidspec::proofs
