#include <catch2/catch.hpp>

#include "solidspec/proofs/prover.hpp"
#include "solidspec/spec/solid/face_clauses.hpp"

namespace solidspec::testing {
namespace {

using proofs::ProofStatus;
using proofs::Prover;
using proofs::Term;

/// A face through the corners, with the normal of the first three.
template <class Number>
solid::Facetype<Number> face_through(const std::vector<Point<Number>>& corners) {
  solid::Loop<Number> loop;
  for (std::size_t i = 0; i < corners.size(); ++i) loop.push_back({i, {corners[i], corners[(i + 1) % corners.size()]}});
  return {1, normal_of(corners[0], corners[1], corners[2]), {loop}};
}

std::vector<Point<Term>> unknown_corners(Prover& prover, std::size_t count) {
  return prover.unknown("corner", std::vector<Point<Term>>(count));
}

// has_perpendicular_normal is the very code with which `check --profile thesis` judges H3.

TEST_CASE("one clause is evaluated over exact rationals") {
  const Rational third = Rational(1) / 3;
  std::vector<Point<Rational>> corners{{0, 0, 0}, {1, 0, third}, {1, 1, 2 * third}, {0, 1, third}};
  CHECK(has_perpendicular_normal(face_through(corners)));
  corners[3].z() += Rational(1e-300);
  CHECK(has_perpendicular_normal(face_through(corners)).faults() == 2);
}

TEST_CASE("the same clause is proved over Z3 terms, for every triangle") {
  Prover prover;
  const auto triangle = face_through(unknown_corners(prover, 3));
  CHECK(prover.prove(true, has_perpendicular_normal(triangle)) == ProofStatus::proved);
}

TEST_CASE("it is refuted for quadrilaterals, by a counterexample that fails over rationals too") {
  Prover prover;
  const auto corners = unknown_corners(prover, 4);
  REQUIRE(prover.prove(true, has_perpendicular_normal(face_through(corners))) == ProofStatus::refuted);
  std::vector<Point<Rational>> found;
  found.reserve(corners.size());
  for (const auto& corner : corners)
    found.emplace_back(corner.unaryExpr([&](const Term& x) { return prover.counterexample(x).value_or(0); }));
  CHECK_FALSE(has_perpendicular_normal(face_through(found)));
}

TEST_CASE("records get symbolic instances, and equality over them is a formula") {
  Prover prover;
  const auto edge = prover.unknown("edge", solid::Edgetype<Term>{1, {2, Point<Term>()}});
  const auto length_squared = edge.along().dot(edge.along());
  CHECK(prover.prove(has_two_distinct_vertices(edge), length_squared > 0) == ProofStatus::proved);
  CHECK(prover.prove(true, length_squared > 0) == ProofStatus::refuted);
  CHECK(prover.prove(has_two_distinct_vertices(edge) && length_squared == 0, false) == ProofStatus::vacuous);
}

TEST_CASE("quantifiers unfold over symbolic values") {
  Prover prover;
  const auto xs = prover.unknown("x", std::vector<Term>(3));
  const auto positive = [](const Term& x) { return x > 0; };
  const auto none_zero = vdm::for_all(xs, [](const Term& x) { return x != 0; });
  CHECK(prover.prove(vdm::exists_one(xs, positive) && none_zero, xs[0] * xs[1] * xs[2] > 0) == ProofStatus::proved);
  CHECK(prover.prove(vdm::exists(xs, positive) && none_zero, xs[0] * xs[1] * xs[2] > 0) == ProofStatus::refuted);
  CHECK(prover.prove(true, vdm::implies(vdm::for_all(xs, positive), [&] { return xs[0] + xs[2] > 0; })) ==
        ProofStatus::proved);
}

}  // namespace
}  // namespace solidspec::testing
