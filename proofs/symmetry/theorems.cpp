#include "spec/symmetry/theorems.hpp"

#include "proofs/symmetry/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"
#include "spec/symmetry/table_2.hpp"

namespace solidspec::proofs {
namespace {

using namespace symmetry;

/// Two of the four points are one, which is an identity of polynomials. The rest is logic.
Steps<OfAnySet<Term>> by_equal_points(std::array<Triple<Term>, 4> (OfAnySet<Term>::*points)() const,
                                      const std::vector<std::pair<std::size_t, std::size_t>>& equal) {
  return [=](Proof& proof, const OfAnySet<Term>& x) {
    const auto at = (x.*points)();
    for (const auto& [i, j] : equal) proof.have(same_vector(at.at(i), at.at(j)), {invariant_of(x.a.rotation)});
    proof.conclude({proof.premises_and_claims()}, {naming(at[0].at, at[1].at, at[2].at, at[3].at)});
  };
}

/// The squared length of a rotated point is a form in the products of the matrix's columns.
void by_columns(Proof& proof, const MovedPoint<Term>& x) {
  const auto [u, v, w] = (*x.g).inverse().rotation.rows;
  const auto [a, b, c] = x.p;
  const auto ball = assembly::Quadric<Term>::ball({0, 0, 0}, x.size);
  const Term moved = ball((*x.g)(triple(x.p)));
  const Term squares = (dot(u, u) - 1) * a * a + (dot(v, v) - 1) * b * b + (dot(w, w) - 1) * c * c;
  const Term products = dot(u, v) * a * b + dot(v, w) * b * c + dot(w, u) * c * a;
  proof.have(moved == ball(triple(x.p)) + squares + products * 2, {is_member(CanonicalGroup::so3, *x.g)});
  proof.conclude({proof.premises_and_claims()},
                 {naming(moved, dot(u, u), dot(v, v), dot(w, w), dot(u, v), dot(v, w), dot(w, u))});
}

}  // namespace

Obligations symmetry_obligations() {
  const Affine<Rational> quarter{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}, {0, 0, 0}};
  const Transformation<Rational> a{{1, {1, 0, 0}}, {1, 2, 3}};
  const MovedPoint<Rational> point{quarter, 2, {1, 2, 3}};
  const TwoAxials<Rational> teeth{{1, 0, -1}, {2, 0, 1}, 3, 3, 6};
  const TwoAxials<Rational> threads{{1, 4, 1}, {2, 2, 1}, 2, 1, -1};
  const OfAnySet<Rational> set{a, quarter, {1, 0, 0}, {1, 1, 1, 1}};
  using Set = OfAnySet<Term>;
  Obligations all{state(table_2(), AxialGenerator<Rational>{{1, 2, 3}, 0, 1, -1}),
                  state(closure(), TwoMaps<Rational>{quarter, quarter}),
                  state(closure_of_teeth(), teeth),
                  state(closure_of_screws(), threads),
                  state(of_plane(), point),
                  state(of_cylinder(), point),
                  state(of_sphere(), point, by_columns),
                  state(of_cone(), point),
                  state(of_thread(), threads),
                  state(of_gear(), teeth),
                  state(products_are_symmetries(), set, by_equal_points(&Set::by_product, {{2, 3}})),
                  state(inverses_are_symmetries(), set, by_equal_points(&Set::by_inverse, {{0, 2}})),
                  state(conjugates_are_symmetries(), set, by_equal_points(&Set::by_conjugate, {{0, 1}, {2, 3}})),
                  state(one_sided(), TwoSided<Rational>{a, quarter, quarter})};
  std::ranges::move(compound_feature_obligations(), std::back_inserter(all));
  return all;
}

}  // namespace solidspec::proofs
