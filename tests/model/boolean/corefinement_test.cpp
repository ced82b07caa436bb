#include "checks/generators/recipes.hpp"
#include "geometry/mesh/maximal_faces.hpp"
#include "model/boolean/booleans.hpp"
#include "tests/support/polycubes.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace corefinement {

using solid::Mesh;
using solid::Operation;
using solid::Solid;

/// The loops of each maximal face, which do not depend on how the faces are cut into triangles.
std::set<std::set<std::array<ExactPoint, 2>>> outlines_of(const Mesh& mesh) {
  const Solid solid(mesh);
  std::set<std::set<std::array<ExactPoint, 2>>> faces;
  for (const solid::MaximalFace& face : maximal_faces(solid.surface()).faces) {
    std::set<std::array<ExactPoint, 2>> edges;
    for (const std::vector<VertexId>& loop : face.loops) {
      for (std::size_t i = 0; i < loop.size(); ++i)
        edges.insert({mesh.vertices.exact(loop[i]), mesh.vertices.exact(loop[(i + 1) % loop.size()])});
    }
    faces.insert(edges);
  }
  return faces;
}

/// The same objects in the same order, all valid, and none with more triangles than Nef polyhedra give.
bool agrees_with_nef(const std::vector<Mesh>& objects, Operation operation, const Solid& a, const Solid& b) {
  return std::ranges::equal(objects, boolean_by_nef(operation, a, b), [](const Mesh& own, const Mesh& other) {
    return Solid(own).is_valid() && own.facet_count() <= other.facet_count() && outlines_of(own) == outlines_of(other);
  });
}

std::vector<Mesh> corefined(Operation operation, const Solid& a, const Solid& b) {
  auto objects = boolean_by_corefinement(operation, a, b);
  if (!objects) throw std::runtime_error("corefinement declined");
  return std::move(*objects);
}

std::vector<Mesh> corefined(Operation operation, const Soup& a, const Soup& b) {
  return corefined(operation, Solid(to_mesh(a)), Solid(to_mesh(b)));
}

TEST_CASE("corefinement gives the objects that Nef polyhedra give, on the grid") {
  int declined = 0;
  int cases = 0;
  check_property(150, [&] {
    const auto recipe = checks::recipe_from<checks::PairRecipe>(*checks::choices_for<checks::PairRecipe>());
    const auto [operation, meshes] = build(recipe, checks::aim_at_modeller(pick_below(29)), any_operation());
    const Solid a(meshes[0]);
    const Solid b(meshes[1]);
    const auto objects = boolean_by_corefinement(operation, a, b);
    ++cases;
    declined += objects ? 0 : 1;
    if (objects) RC_ASSERT(agrees_with_nef(*objects, operation, a, b));
  });
  CHECK(20 * declined < cases);
}

TEST_CASE("corefinement agrees with Nef polyhedra where the shells of both operands touch") {
  check_property(15, [] {
    // Cells of one colour of a chessboard meet only in edges.
    const auto chequered = [] {
      Cells cells{{0, 0, 0}, {1, 1, 0}};
      for (const Cell& cell : {Cell{1, 0, 1}, Cell{0, 1, 1}, Cell{2, 2, 1}}) {
        if (one_in(2)) cells.insert(cell);
      }
      return polycube(cells);
    };
    const Solid a(to_mesh(chequered()));
    const Soup tool = one_in(2) ? chequered() : mapped(chequered(), sheared);
    const Solid b(to_mesh(moved(tool, Vec3{0.5 * pick(-2, 2), 0.5 * pick(-2, 2), 0.5 * pick(-2, 2)})));
    const Operation operation = any_operation();
    RC_ASSERT(agrees_with_nef(corefined(operation, a, b), operation, a, b));
  });
}

TEST_CASE("corefinement agrees with Nef polyhedra on a solid and its copy moved by a rounding error") {
  const Soup solid = fanned(mapped(unit_cube(), tilted));
  const Solid a(to_mesh(solid));
  for (const double step : {0x1p-51, 1e-7}) {
    const Solid b(to_mesh(moved(solid, {step, -2 * step, step})));
    for (const Operation operation : solid::all_operations)
      CHECK(agrees_with_nef(corefined(operation, a, b), operation, a, b));
  }
}

TEST_CASE("corefinement leaves no needless vertex on a flat face or a straight edge") {
  const auto objects = corefined(Operation::unite, unit_cube(), moved(unit_cube(), {0.25, 0, 0}));
  CHECK(objects.at(0).vertices.size() == 8);
  CHECK(objects.at(0).facet_count() == 12);
}

TEST_CASE("corefinement keeps the vertex where a tip touches the inside of a face") {
  const auto objects = corefined(Operation::unite, box({-4, -4, -1}, {4, 4, 0}), octahedron({1, 2, 1}, 1));
  REQUIRE(objects.size() == 1);
  CHECK(objects[0].facet_count() == 14 + 8);
  CHECK_FALSE(Solid(objects[0]).examination().intersections.has_touches);
}

TEST_CASE("each cavity goes with the piece that it is in") {
  const auto cube = [](double radius) { return box(Vec3{-1, -1, -1} * radius, Vec3{1, 1, 1} * radius); };
  const auto objects =
      corefined(Operation::unite, cube(4) + reversed(cube(3)), cube(2) + reversed(cube(1)) + moved(cube(1), {9, 0, 0}));
  std::vector<Rational> volumes(objects.size());
  std::ranges::transform(objects, volumes.begin(),
                         [](const Mesh& object) { return Solid(object).examination().volume.value_or(0); });
  CHECK(volumes == std::vector<Rational>{512 - 216, 64 - 8, 8});
}

TEST_CASE("Nef polyhedra take the operands that corefinement must not be given") {
  const Soup ring =
      polycube({{0, 0, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 0, -1}, {1, 0, -1}, {1, 1, -1}});
  const Soup standing = box({-4, -4, -1}, {4, 4, 0}) + octahedron({1, 2, 1}, 1);
  const Solid tool(to_mesh(box({-9, -9, -9}, {9, 9, 9})));
  for (const Soup& soup : {ring, standing}) {
    const Solid operand(to_mesh(soup));
    REQUIRE(operand.is_valid());
    CHECK_FALSE(boolean_by_corefinement(Operation::intersect, operand, tool));
    const Solid result(joined(reference_boolean(Operation::intersect, operand, tool)));
    CHECK(result.examination().volume == operand.examination().volume);
  }
  CHECK_FALSE(boolean_by_corefinement(Operation::unite,
                                      Solid(to_mesh(unit_cube() + moved(unit_cube(), {0.5, 0.5, 0.5}))), tool));
}

TEST_CASE("the volumes of the Booleans of two knots add up exactly") {
  const Soup knot = knotted_tube(600);
  const Soup other = moved(mapped(knot, tilted), {0.2, 0.1, 0.3});
  const auto volume = [](const Mesh& mesh) { return Solid(mesh).examination().volume.value(); };
  const auto of = [&](Operation operation) { return volume(joined(corefined(operation, knot, other))); };
  const Rational common = of(Operation::intersect);
  CHECK(common > 0);
  CHECK(of(Operation::unite) + common == volume(to_mesh(knot)) + volume(to_mesh(other)));
  CHECK(of(Operation::subtract) + common == volume(to_mesh(knot)));
}

}  // namespace corefinement
}  // namespace solidspec::testing
