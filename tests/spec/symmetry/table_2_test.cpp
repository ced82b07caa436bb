#include "spec/symmetry/table_2.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

struct WithoutItsRise : symmetry::AxialGenerator<Rational> {
  product::Placement<Rational> motion() const { return {AxialGenerator::motion().rotation, {trans[0], trans[1], 0}}; }
};

TEST_CASE("Table 2 fails for a generator that drops a parameter") {
  const symmetry::AxialGenerator<Rational> rise{{0, 0, 1}, 1, 0, 1};
  CHECK(symmetry::table_2().holds(rise));
  CHECK_FALSE(symmetry::table_2().holds(WithoutItsRise{rise}));
}

}  // namespace
}  // namespace solidspec::testing
