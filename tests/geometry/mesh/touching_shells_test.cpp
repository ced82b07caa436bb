#include <map>
#include <set>

#include "geometry/mesh/examination.hpp"
#include "spec/solid/mesh_definitions.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/results.hpp"
#include "tests/support/stress_shapes.hpp"

// Many shells on one edge or at one vertex, where the searches take short cuts of their own.

namespace solidspec::testing {
namespace {

using solid::Profile;

/// With no search: every pair of triangles is tried.
std::size_t intersections_by_pairs(const solid::Surface& surface, bool may_touch) {
  std::set<std::pair<solid::FacetId, solid::FacetId>> found;
  for (TriangleId b = 0; b < surface.size(); ++b) {
    for (TriangleId a = 0; a < b && surface.facet_of(a) != surface.facet_of(b); ++a) {
      const solid::Meeting met =
          meeting(surface, {a, b}, contact(surface.vertices(), surface.triangle(a), surface.triangle(b)));
      if (met == solid::Meeting::properly || (may_touch && met == solid::Meeting::touch)) continue;
      found.emplace(surface.facet_of(a), surface.facet_of(b));
    }
  }
  return found.size();
}

TEST_CASE("many shells on an edge or at a vertex are regular, and one turned inside out is found") {
  for (const auto& [name, make] : touching_shapes()) {
    INFO(name);
    Soup soup = make(2000);
    const bool share_edge = name.ends_with("edge");
    CHECK(holds(checked(soup, Profile::regular)));
    CHECK(faults(checked(soup)) == Faults{{share_edge ? "solid.edge-manifold" : "solid.vertex-manifold", 1}});
    // Eight triangles are one prism, or two tetrahedra.
    for (Polygon& triangle : std::span(soup).subspan(800, 8)) std::ranges::reverse(triangle);
    CHECK(faults(checked(soup, Profile::regular)) == Faults{{"solid.bounds-volume", share_edge ? 1 : 2}});
  }
}

TEST_CASE("crossings planted among shells on an edge or at a vertex are those that trying every pair finds") {
  int with_faults = 0;
  check_property(24, [&] {
    const StressShape& shape = touching_shapes().at(pick_below(touching_shapes().size()));
    RC_LOG() << shape.name;
    Soup soup = shape.make(static_cast<std::size_t>(pick(400, 600)));
    for (int i = pick(1, 3); i > 0; --i) {
      const std::size_t f = pick_below(soup.size() - 20);
      const Vec3 from = soup[f][2];
      const Vec3 to = soup[f + pick_below(20)][pick_below(3)] * (one_in(2) ? 0.5 : 2);
      soup = mapped(soup, [&](const Vec3& p) { return p == from ? to : p; });
    }
    const solid::Mesh mesh = to_mesh(soup);
    const solid::Examination found(mesh, {one_in(2) ? Profile::manifold : Profile::regular});
    RC_ASSERT(found.intersections.faults.size() == intersections_by_pairs(found.surface, found.may_touch));
    with_faults += static_cast<int>(!found.intersections.faults.empty());
  });
  CHECK(with_faults > 10);
}

/// Facets on the edge from the origin to (0, 0, 2), at one of its ends, or with that edge as a diagonal.
Soup grid_book(int pages) {
  const Vec3 low{};
  const Vec3 high{0, 0, 2};
  const auto aside = [] { return Vec3{pick(-6, 6) + 0.5, 1.0 * pick(-6, 6), 1.0 * pick(-1, 3)}; };
  Soup soup;
  for (int i = 0; i < pages; ++i) {
    const Vec3 p = aside();
    soup.push_back({low, high, p});
    if (one_in(4)) soup.push_back({one_in(2) ? low : high, p, p + Vec3{0, 1, 0}});
    if (one_in(40)) soup.push_back({low, Vec3{p[0], p[1], 1} / 16.0, high, Vec3{-p[0], -p[1], 1} / 16.0});
  }
  return one_in(2) ? mapped(soup, sheared) : soup;
}

TEST_CASE("among many facets on one edge, the intersections are those of the clause's definition") {
  check_property(3, [] {
    const solid::Mesh mesh = to_mesh(grid_book(60));
    const solid::Examination found(mesh, {one_in(2) ? Profile::manifold : Profile::regular, 0.0});
    RC_ASSERT(found.intersections.faults.size() ==
              solid::definition::no_self_intersection({mesh, found.surface, found.may_touch}).faults());
  });
  check_property(20, [] {
    const solid::Mesh mesh = to_mesh(grid_book(pick(100, 250)));
    const solid::Examination found(mesh, {one_in(2) ? Profile::manifold : Profile::regular, 0.0});
    RC_ASSERT(found.intersections.faults.size() == intersections_by_pairs(found.surface, found.may_touch));
  });
}

TEST_CASE("each of many shells that meet in a vertex is placed among the others, nested or not") {
  std::map<bool, int> seen;
  check_property(40, [&] {
    // Needles side by side, each with narrower and shorter ones inside it.
    const bool is_boxed = one_in(2);
    Soup soup = is_boxed ? box({-40, -40, -40}, {40, 40, 40}) : Soup();
    const int chances_of_flip = one_in(2) ? 20 : 5000;
    std::uint64_t misplaced = 0;
    for (int cell = 0; cell < 36; ++cell) {
      const auto [row, column] = std::pair(cell / 6 - 3, cell % 6 - 3);
      const Vec3 middle{1.0 * row, 1.0 * column, 3};
      const double reach = pick(1, 2);
      int winding = is_boxed ? 1 : 0;
      for (int depth = 0, deepest = pick(0, 2); depth <= deepest; ++depth) {
        const auto corner = [&](double x, double y) {
          return (middle + Vec3{x, y, 0} * std::ldexp(0.25, -depth)) * (reach - 0.25 * depth);
        };
        const Soup needle = tetrahedron({}, corner(1, 0), corner(0, 1), corner(-1, -1));
        const bool outward = (winding <= 0) != one_in(chances_of_flip);
        soup = soup + (outward ? needle : reversed(needle));
        misplaced += static_cast<std::uint64_t>(winding != (outward ? 0 : 1));
        winding += outward ? 1 : -1;
      }
    }
    // Turned so, every needle has its greatest x at the shared vertex.
    if (one_in(2)) soup = mapped(soup, [](const Vec3& p) { return Vec3{-p[2], p[1], p[0]}; });
    RC_ASSERT(faults(checked(soup, Profile::regular)) ==
              (misplaced == 0 ? Faults{} : Faults{{"solid.bounds-volume", misplaced}}));
    ++seen[misplaced == 0];
  });
  CHECK(seen[true] > 5);
  CHECK(seen[false] > 5);
}

}  // namespace
}  // namespace solidspec::testing
