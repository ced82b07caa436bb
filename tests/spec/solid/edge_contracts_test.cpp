#include "solidspec/spec/solid/boolean/edge_contracts.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

using namespace solid;

using Edges = TwoEdges<Rational>;

const Edgetype<Rational> base{0, {{0, 0, 0}, {2, 0, 0}}};
const Edgetype<Rational> back{0, {{2, 0, 0}, {1, 0, 0}}};
const Edgetype<Rational> across{0, {{1, -1, 0}, {1, 1, 0}}};
const Edgetype<Rational> upward{0, {{2, 0, 0}, {2, 0, 1}}};

TEST_CASE("the contracts of the functions on edges refuse what they should") {
  CHECK_FALSE(part_of.precondition.holds(Edges{base, upward}));
  CHECK_FALSE(part_of.postcondition.holds(Edges{base, across}, base));
  CHECK_FALSE(extension_of.precondition.holds(Edges{base, back}));
  CHECK_FALSE(extension_of.postcondition.holds(Edges{base, back}, base));
  CHECK_FALSE(in_between.precondition.holds(Edges{base, across}));
  CHECK_FALSE(in_between.postcondition.holds(Edges{across, upward}, base));
}

TEST_CASE("Lemmas N3 and R5 fail without their premises") {
  CHECK_FALSE(lemma_n3.conclusion(FaceCorner<Rational>{{0, 0, 1}, {base, upward}}));
  CHECK_FALSE(lemma_r5.conclusion(SharedEdges<Rational>{{0, 0, 1}, {0, 0, -1}, {base, across}}));
}

}  // namespace
}  // namespace solidspec::testing
