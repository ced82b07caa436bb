#include <catch2/catch.hpp>

#include "model/motion/motions.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "spec/motion/translation_theorems.hpp"
#include "spec/solid/refinement.hpp"

// The theorems here are those of spec/, untouched. Only a clause beneath them is broken.

namespace solidspec::testing {
namespace {

using vdm::Status;

std::optional<Status> status_of(const proofs::Obligation& obligation) {
  return discharge(obligation).verdict.value_or(vdm::Verdict{}).status;
}

/// With `Fault` true, Translation no longer asks that lines keep their directions.
template <class Number, class Fault>
struct Translation {
  BOOST_HANA_DEFINE_STRUCT(Translation, (motion::Translation<Number>, real));

  Vector<Number> travel(const Point<Number>& p) const { return real.travel(p); }
  auto is_along_axis(const Point<Number>& origin) const {
    return parallel(travel(origin), real.axis.direction) && (Fault::value || is_zero(real.motion.rotation.v));
  }
};

template <class Number, class Fault>
struct Translations {
  using First = Translation<Number, Fault>;
  BOOST_HANA_DEFINE_STRUCT(Translations, (Point<Number>, origin), (First, first), (Point<Number>, point));
};

template <class Fault>
std::optional<Status> theorem_3_with(int rotation) {
  const Translations<Rational, Fault> example{
      {0, 0, 0}, {{{{0, 0, 0}, {1, 0, 0}}, 1, {{1, {0, 0, rotation}}, {1, 0, 0}}}}, {0, 1, 0}};
  const auto without_rotation = [](proofs::Proof& proof, const Translations<proofs::Term, Fault>& x) {
    proof.conclude({}, {{proofs::numbers_of(x.first.real.motion.rotation.v), {0, 0, 0}, {}}});
  };
  return status_of(proofs::state(motion::theorem_3, example, without_rotation));
}

TEST_CASE("Theorem 3 loses its proof when the contract of translation is weakened") {
  CHECK(theorem_3_with<std::false_type>(0) == Status::proved);
  CHECK(theorem_3_with<std::true_type>(0) != Status::proved);
  CHECK(theorem_3_with<std::true_type>(1) == Status::refuted);
}

/// Signs that are wrong wherever a turn about z, or any orientation, is positive.
template <class Number>
struct Skewed : solid::SignedPoints<Number> {
  using Right = solid::SignedPoints<Number>;

  int orientation_2d(VertexId a, VertexId b, VertexId c, std::size_t axis) const {
    return std::min(Right::orientation_2d(a, b, c, axis), axis == 2 ? 0 : 1);
  }
  int orientation(VertexId a, VertexId b, VertexId c, VertexId d) const {
    return -std::abs(Right::orientation(a, b, c, d));
  }
  bool is_before(VertexId a, VertexId b) const { return vdm::decide(this->at[a].x() < this->at[b].x()); }
};

template <class Number>
struct Misjudged : solid::Constellation<Number> {
  Skewed<Number> signs() const { return {{this->points}}; }
  Skewed<Number> on_a_line() const { return {solid::Constellation<Number>::on_a_line()}; }
};

TEST_CASE("a refinement lemma is refuted when the predicate's signs are wrong") {
  const auto theorem =
      vdm::theorem(solid::collinearity_refines.clause).then([]<class Number>(const solid::Constellation<Number>& x) {
        return solid::collinearity_refines.conclusion(Misjudged<Number>{x});
      });
  CHECK(status_of(proofs::state(theorem, solid::Constellation<Rational>{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {}})) ==
        Status::refuted);
}

TEST_CASE("each refinement lemma is violated by wrong signs or outside its premises") {
  using namespace solid;
  const auto wrong = [](std::vector<Point<Rational>> points, std::vector<Rational> weights = {}) {
    return Misjudged<Rational>{{std::move(points), std::move(weights)}};
  };
  CHECK_FALSE(convex_combination_is_sound.conclusion(wrong({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}})));
  CHECK_FALSE(point_on_segment_refines.holds(wrong({{0, 0, 0}, {0, 1, 0}, {0, 2, 0}})));
  CHECK_FALSE(collinear_contact_refines.holds(wrong({{0, 0, 0}, {0, 1, 0}}, {0, 1, 2, 3})));
  CHECK_FALSE(segment_crossing_refines.holds(wrong({{0, 0, 0}, {2, 2, 0}, {2, 0, 0}, {0, 2, 0}}, {0, 0})));
  CHECK_FALSE(one_side_refines.holds(
      wrong({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, -1}, {1, 1, 1}}, {Rational(0.5), 0})));
  CHECK_FALSE(cut_order_refines.holds(wrong({{0, 1, 0}, {0, -1, 0}, {4, 0, 0}, {-1, 0, 1}, {-1, 0, -1}, {-3, 0, 0}})));
  CHECK_FALSE(
      segment_triangle_refines.holds(wrong({{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {1, 1, 1}, {1, 1, -1}}, {0, 0, 0})));
}

TEST_CASE("the generated obligations follow the operation's own clauses") {
  using namespace motion;
  const PointAndAxis<Rational> in{{1, 2, 3}, {{0, 0, 0}, {0, 0, 1}}};
  const proofs::Application<PointAndAxis<Rational>, Circle<Rational>> example{in, model::circle_pt_axis(in)};
  CHECK(status_of(proofs::Standard(circle_pt_axis).satisfiability(model::circle_pt_axis, example)) == Status::proved);

  const auto too_strict = circle_pt_axis.post(
      {"round", "the radius is not zero"}, [](const auto&, const auto& circle) { return circle.squared_radius > 0; });
  CHECK(status_of(proofs::Standard(too_strict).satisfiability(model::circle_pt_axis, example)) == Status::refuted);

  const auto undefined = circle_pt_axis.post({"slope", "it has a slope"},
                                             [](const auto& x, const auto&) { return x.point.x() / x.point.y() != 7; });
  CHECK(status_of(proofs::Standard(undefined).definedness(model::circle_pt_axis, example)) == Status::refuted);

  const auto lax =
      vdm::operation("lax").post({"keeps-point", "the point is kept"},
                                 [](const auto& x, const auto& axis) { return vdm::equal(x.axis.point, axis.point); });
  CHECK(status_of(proofs::Standard(lax).consistency(
            proofs::Application<PointAndAxis<Rational>, Axis<Rational>>{in, in.axis})) == Status::refuted);
}

}  // namespace
}  // namespace solidspec::testing
