#include "spec/solid/lift.hpp"
#include "spec/solid/object_clauses.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using Object = solid::Object<Rational>;
using Ids = std::set<std::string>;
using solid::Profile;

Object lifted(const Soup& soup) {
  const solid::Mesh mesh = to_mesh(soup);
  return lift(solid::Surface(mesh, solid::Planarity(mesh, 0.0))).object;
}

Soup block(int x, int y, int z, const std::set<Cell>& without = {}) {
  std::set<Cell> cells;
  for (int i = 0; i < x * y * z; ++i) cells.insert({i % x, i / x % y, i / x / y});
  for (const Cell& cell : without) cells.erase(cell);
  return fanned(polycube(cells));
}

Ids violated(const std::vector<vdm::Verdict>& verdicts) {
  Ids ids;
  for (const vdm::Verdict& verdict : verdicts) {
    if (verdict.status != vdm::Status::violated) continue;
    ids.insert(verdict.clause.id.substr(verdict.clause.id.find('.') + 1));
    CHECK_FALSE(verdict.witnesses.at(0).points.empty());
  }
  return ids;
}

Ids violated(const Soup& soup) { return violated(checked(soup, Profile::thesis).verdicts); }

template <class Damage>
Ids violated_after(const Damage& damage) {
  Object cube = lifted(unit_cube());
  damage(cube, cube.faces[0].loops[0]);
  return violated(judge(cube));
}

TEST_CASE("a finely triangulated block lifts to six faces of four edges, and meets every hypothesis") {
  const Soup soup = mapped(block(3, 2, 2), sheared);
  const Object object = lifted(soup);
  CHECK(object.type == solid::ObjectType::simple);
  REQUIRE(object.faces.size() == 6);
  for (const auto& face : object.faces) CHECK(std::ranges::distance(face.edges()) == 4);
  const vdm::Result result = checked(soup, Profile::thesis);
  CHECK(holds(result));
  CHECK(result.verdicts.size() == 8 + 12);
  CHECK(fact<std::uint64_t>(result, "faces") == 6);
}

TEST_CASE("faces are merged only if exactly coplanar") {
  const Soup bent =
      mapped(fanned(unit_cube()), [](const Vec3& p) { return p == Vec3{1, 1, 0} ? Vec3{1, 1, 5e-324} : p; });
  CHECK(lifted(bent).faces.size() == 7);
}

TEST_CASE("a plate with a hole is composite: it keeps the invariants but not H1 and H4") {
  const Soup plate = block(3, 3, 1, {{1, 1, 0}});
  CHECK(lifted(plate).type == solid::ObjectType::composite);
  CHECK(lifted(plate).faces.size() == 10);
  CHECK(violated(plate) == Ids{"h1", "h4"});
}

TEST_CASE("a straight side that borders two faces violates H7 and inv-Facetype") {
  const Vec3 a{0, 0, 0}, b{2, 0, 0}, c{1, 2, 0}, middle{1, 0, 0}, near{1, 1, 2}, far{2, -1, 3};
  const Soup soup{{a, c, b, middle}, {a, middle, near}, {middle, b, far}, {middle, far, near},
                  {b, c, far},       {c, near, far},    {c, a, near}};
  const Ids ids = violated(judge(lifted(soup)));
  CHECK(ids == Ids{"h7", "inv-facetype"});
}

TEST_CASE("loops that touch at a vertex violate inv-Facetype") {
  const Soup soup = block(3, 3, 1, {{1, 1, 0}, {2, 2, 0}});
  CHECK(violated(soup) == Ids{"edge-manifold", "h1", "h4", "h7", "h8", "inv-facetype", "inv-object"});
  CHECK(verdict_on(checked(soup, Profile::thesis), "thesis.inv-facetype").count == 2);
}

TEST_CASE("an open mesh is still lifted and judged") {
  Soup open = unit_cube();
  open.pop_back();
  CHECK(violated(open) == Ids{"closed", "h8", "inv-object"});
  CHECK(violated(Soup{unit_cube()[0]}) == Ids{"closed", "h1", "h8", "inv-object"});
}

TEST_CASE("H1 and H3 do not hold for a solid that is inside out") {
  const vdm::Result result = checked(reversed(unit_cube()), Profile::thesis);
  CHECK(verdict_on(result, "thesis.h1").status == vdm::Status::blocked);
  CHECK(verdict_on(result, "thesis.h3").status == vdm::Status::blocked);
}

TEST_CASE("each clause on objects is violated by the damage that it is about") {
  using Loop = solid::Loop<Rational>;
  CHECK(violated_after([](Object&, Loop&) {}).empty());
  CHECK(violated_after([](Object&, Loop& l) { l[0].vertices[1].z() = l[1].vertices[0].z() = 1; }).contains("h2"));
  CHECK(violated_after([](Object& o, Loop&) { o.faces[0].normal *= Rational(-1); }) == Ids{"h3"});
  CHECK(violated_after([](Object& o, Loop&) { o.faces[0].normal.x() += 1; }) == Ids{"h3", "inv-facetype"});
  CHECK(violated_after([](Object&, Loop& l) { std::swap(l[0], l[1]); }) == Ids{"h4", "inv-facetype"});
  CHECK(violated_after([](Object& o, Loop&) { o.faces[0].normal = o.faces[2].normal; }) ==
        Ids{"h3", "h5", "inv-facetype", "inv-object"});
  CHECK(violated_after([](Object& o, Loop&) { o.faces[0].normal = -o.faces[2].normal; }).contains("inv-object"));
  for (const char* id : {"h6", "inv-edgetype"}) {
    CHECK(violated_after([](Object&, Loop& l) { l[0].vertices[1] = l[0].vertices[0]; }).contains(id));
    CHECK(violated_after([](Object&, Loop& l) { l[0].vertices.push_back(l[0].to()); }).contains(id));
  }
  CHECK(violated_after([](Object&, Loop& l) { l[0].vertices[0].x() = 7; }).contains("h8"));
  CHECK(violated_after([](Object&, Loop& l) { l[0].id = l[1].id; }) == Ids{"h9", "inv-facetype"});
  CHECK(violated_after([](Object& o, Loop& l) { l[0].id = o.faces[1].loops[0][0].id; }) == Ids{"h9"});
  CHECK(violated_after([](Object& o, Loop&) { o.faces[0].id = o.faces[1].id; }) == Ids{"h9", "inv-object"});
}

TEST_CASE("lifting a manifold gives faces whose edges pair up, whatever the triangulation") {
  check_property(500, [] {
    std::set<Cell> cells;
    for (int i = pick(1, 16); i > 0; --i) cells.insert({pick(0, 2), pick(0, 2), pick(0, 1)});
    const Soup soup = mapped(polycube(cells), sheared);
    Faults found = faults(checked(fanned(soup), Profile::thesis));
    RC_ASSERT(found == faults(checked(soup, Profile::thesis)));
    RC_ASSERT(found["thesis.h2"] + found["thesis.h3"] + found["thesis.h6"] + found["thesis.h9"] == 0U);
    if (found["solid.edge-manifold"] == 0)
      RC_ASSERT(found["thesis.h5"] + found["thesis.h8"] + found["thesis.inv-object"] == 0U);
  });
}

}  // namespace
}  // namespace solidspec::testing
