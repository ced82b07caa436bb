#include <catch2/catch.hpp>

#include "spec/boolean/edge_theorems.hpp"

namespace solidspec::testing {
namespace {

using namespace solid;

using Edges = TwoEdges<Rational>;

const BareEdge<Rational> base{{{{0, 0, 0}, {2, 0, 0}}}};
const BareEdge<Rational> back{{{{2, 0, 0}, {1, 0, 0}}}};
const BareEdge<Rational> across{{{{1, -1, 0}, {1, 1, 0}}}};
const BareEdge<Rational> upward{{{{2, 0, 0}, {2, 0, 1}}}};

TEST_CASE("the contracts of the functions on edges refuse what they should") {
  CHECK_FALSE(part_of.precondition.holds(Edges{base, upward}));
  CHECK_FALSE(part_of.postcondition.holds(Edges{base, across}, base));
  CHECK_FALSE(extension_of.precondition.holds(Edges{base, back}));
  CHECK_FALSE(extension_of.postcondition.holds(Edges{base, back}, base));
  CHECK_FALSE(in_between.precondition.holds(Edges{base, across}));
  CHECK_FALSE(in_between.postcondition.holds(Edges{across, upward}, base));
}

TEST_CASE("Lemmas N3 and R5 fail without their premises") {
  CHECK_FALSE(lemma_n3.conclusion(FaceCorner<Rational>{{0, 0, 1}, Edges{base, upward}.segments()}));
  CHECK_FALSE(lemma_r5.conclusion(SharedEdges<Rational>{{0, 0, 1}, {0, 0, -1}, Edges{base, across}.segments()}));
}

TEST_CASE("the theorems on edges, corners and ids fail without their premises") {
  CHECK_FALSE(part_is_a_portion.conclusion(MadeEdge<Rational>{{base, across}, upward, upward.to()}));
  CHECK_FALSE(extension_covers_both.conclusion(EdgesAndPoint<Rational>{{base, back}, base.to()}));
  CHECK_FALSE(corner_may_be_cut.conclusion(MadeEdge<Rational>{{base, back}, across, {}}));
  CHECK_FALSE(admitted_corner_turns.conclusion(ThreeVertices<Rational>{base.from(), back.to(), base.to()}));
  CHECK_FALSE(coplanar_neighbours_merge.conclusion(FacesAtAnEdge<Rational>{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}));
  CHECK_FALSE(parallel_is_same_or_opposite.conclusion(TwoDirections<Rational>{{0, 0, 0}, {1, 0, 0}}));
  CHECK_FALSE(new_id_keeps_ids_distinct.conclusion(OneMoreId<std::vector<int>, int>{{4, 1}, 4, {4, 1, 4}}));
}

}  // namespace
}  // namespace solidspec::testing
