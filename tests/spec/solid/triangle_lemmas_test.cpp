#include "spec/solid/triangle_lemmas.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

using Exact = solid::Constellation<Rational>;

void check_needs_its_premises(const auto& lemma, const Exact& inside, const Exact& outside) {
  INFO(lemma.clause.id);
  CHECK(lemma.applies_to(inside));
  CHECK(lemma.conclusion(inside));
  CHECK_FALSE(lemma.applies_to(outside));
  CHECK_FALSE(lemma.conclusion(outside));
}

TEST_CASE("each lemma of the triangle-triangle test holds, and is violated outside its premises") {
  using namespace solid;
  const Rational half = Rational(1) / 2;
  const auto with_weights = [](const std::vector<Point<Rational>>& points) {
    return [=](std::vector<Rational> weights) { return Exact{points, std::move(weights)}; };
  };
  check_needs_its_premises(triangle_weights_refine, {{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {1, 1, 1}}, {0, 1}},
                           {{{0, 0, 0}, {4, 0, 0}, {2, 0, 0}, {1, 1, 1}}, {0, 1}});
  check_needs_its_premises(planes_meet_in_a_line, {{{1, 0, 0}, {0, 1, 0}, {1, 2, 3}}, {1, 2, 3}},
                           {{{1, 0, 0}, {2, 0, 0}, {1, 2, 3}}, {1, 2, 3}});
  const auto cutting =
      with_weights({{0, 1, 0}, {0, -1, 0}, {4, 0, 0}, {1, 0, 1}, {1, 0, -1}, {-3, 0, 0}, {half, 0, 0}});
  check_needs_its_premises(transversal_contact_refines, cutting({half, 1, 0, half, 1, 0}),
                           cutting({half, 0, 1, half, 1, 0}));
  const auto level = with_weights({{0, 0, 0}, {4, 0, 1}, {0, 4, 2}});
  check_needs_its_premises(coplanar_contact_refines, level({1, 0, 1, 1, 0, 1, half, half}),
                           level({0, 0, 1, 0, 2, 0, half, 0}));
  const auto crossing = with_weights({{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {0, 3, 0}, {3, 0, 0}});
  check_needs_its_premises(crossing_edges_overlap, crossing({half, half}), crossing({1, half}));
  const auto apart = with_weights({{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {5, 1, 1}, {6, 1, 2}, {5, 3, 3}});
  check_needs_its_premises(shadows_apart_refines, apart({0, 1, 1, 0}), apart({1, half, 0, 0}));
}

}  // namespace
}  // namespace solidspec::testing
