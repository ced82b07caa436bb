#include "spec/solid/measures.hpp"

#include <catch2/catch.hpp>

#include "solidspec/numbers/rational_gmp.hpp"
#include "spec/solid/solid.hpp"
#include "tests/support/polycubes.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace measures_of_meshes {

solid::Measures measured(const Soup& soup, const AffineMap& map = {},
                         solid::Profile profile = solid::Profile::manifold) {
  return measures_of(solid::Solid(to_mesh(soup), {profile}).examination(), map);
}

std::optional<Rational> exactly(const std::optional<vdm::Enclosure>& value) {
  return value && value->is_exact() ? std::optional(value->low) : std::nullopt;
}

Soup frame() {
  return polycube({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {0, 1, 0}, {2, 1, 0}, {0, 2, 0}, {1, 2, 0}, {2, 2, 0}});
}

/// To 400 bits.
Rational area_by_definition(const Soup& triangles, const AffineMap& map) {
  mpf_class sum(0, 400);
  for (const Polygon& t : triangles) {
    const ExactPoint normal = cross(map.linear(exact(t[1]) - exact(t[0])), map.linear(exact(t[2]) - exact(t[0])));
    sum += sqrt(mpf_class(dot(normal, normal).big().value, 400));
  }
  return Rational(Rational::Big{mpq_class(sum)}) / 2;
}

TEST_CASE("a rational area is exact") {
  CHECK(exactly(measured(frame()).area) == Rational(32));
  CHECK(exactly(measured(prism({{0, 0, 0}, {4, 0, 0}, {0, 3, 0}}, 0, 1)).area) == Rational(24));
  const Rational tenth = 0.1;
  CHECK(exactly(measured(box({0, 0, 0}, {0.1, 0.1, 0.1})).area) == 6 * tenth * tenth);
  CHECK(exactly(measured(box({0, 0, 1e-30}, {1, 1, 1})).area) == 2 + 4 * (1 - Rational(1e-30)));
  CHECK(exactly(measured({unit_cube()[0]}).area) == Rational(1));
  CHECK_FALSE(measured({{{0, 0, 0}, {1, 0, 0}, {1, 1, 1}, {0, 1, 0}}}).area);
}

TEST_CASE("the enclosure of an area holds it, and the box is exact, under any map and at any scale") {
  check_property(60, [] {
    const double scale = std::ldexp(1.0, 450 * pick(-2, 2));
    const double offset = one_in(3) ? 1e6 : 0;
    const Soup soup =
        mapped(fanned(polycube(any_cells())), [&](const Vec3& p) { return (tilted(p) + Vec3{offset, 0, 0}) * scale; });
    AffineMap map{.translation = {pick(-9, 9), 0, Rational(1) / 3}};
    for (ExactPoint& row : map.rows) {
      if (one_in(2)) row = ExactPoint{pick(-9, 9), pick(-9, 9), pick(-9, 9)} / 7;
    }
    const solid::Measures found = measured(soup, map);
    const Rational area = area_by_definition(soup, map);
    const Rational slack = area * 0x1p-300;
    RC_ASSERT(found.area.value().low <= area + slack && area - slack <= found.area.value().high);
    if (map.determinant().sign() != 0) RC_ASSERT(found.area.value().high - found.area.value().low < area * 1e-10);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      std::set<Rational> heights;
      for (const Polygon& t : soup) {
        for (const Vec3& p : t) heights.insert(map(exact(p))[axis]);
      }
      RC_ASSERT(exactly(found.bounds.value()[0][axis]) == *heights.begin());
      RC_ASSERT(exactly(found.bounds.value()[1][axis]) == *heights.rbegin());
    }
  });
}

TEST_CASE("the genus is summed over shells, and only where each is a closed manifold") {
  CHECK(measured(unit_cube()).genus == 0U);
  CHECK(measured(fanned(frame())).genus == 1U);
  CHECK(measured(frame() + moved(frame(), {0, 0, 5})).genus == 2U);
  CHECK(measured(box({-1, -1, -1}, {4, 4, 2}) + reversed(frame())).genus == 1U);
  CHECK(measured(frame() + Soup{{{7, 7, 7}, {7, 7, 7}, {8, 8, 8}}}).genus == 1U);
  Soup open = frame();
  open.pop_back();
  CHECK_FALSE(measured(open).genus);
  CHECK_FALSE(measured(polycube({{0, 0, 0}, {1, 1, 0}}), {}, solid::Profile::regular).genus);

  const Soup touching = frame() + moved(unit_cube(), {3, 3, 1});
  CHECK_FALSE(measured(touching).genus);
  CHECK(measured(touching, {}, solid::Profile::regular).genus == 1U);
  const Soup pinched = polycube({{1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}});
  CHECK_FALSE(measured(pinched, {}, solid::Profile::regular).genus);
}

TEST_CASE("instances are summed, and a mirror image keeps its volume") {
  const solid::Solid ring(to_mesh(frame()));
  solid::InstanceMeasures instances(ring.examination());
  solid::Measures all;
  all += instances.placed({.translation = {0, 0, 5}});
  all += instances.placed({.rows = {ExactPoint{-2, 0, 0}, ExactPoint{0, 1, 0}, ExactPoint{0, 0, 1}}});
  all += instances.placed({.translation = {0, 0, 9}});
  CHECK(all.shells == 3);
  CHECK(all.genus == 3U);
  CHECK(exactly(all.volume) == Rational(32));
  CHECK(exactly(all.area) == Rational(32 + 56 + 32));
  const auto corners = all.bounds.value_or(std::array<solid::Measures::Corner, 2>());
  CHECK(exactly(corners[0][0]) == Rational(-6));
  CHECK(exactly(corners[1][2]) == Rational(10));
  all += measured({unit_cube()[0]});
  CHECK((all.area && !all.volume && !all.genus));
}

}  // namespace measures_of_meshes
}  // namespace solidspec::testing
