#include "model/boolean/booleans.hpp"

#include "model/boolean/auxiliaries.hpp"
#include "spec/boolean/contract.hpp"
#include "tests/support/polycubes.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using solid::EdgeClass;
using solid::Operation;
using solid::Solid;

struct Worked {
  Worked(Operation its_operation, const Soup& a, const Soup& b)
      : Worked(its_operation, Solid(to_mesh(a)), Solid(to_mesh(b))) {}
  Worked(Operation its_operation, const Solid& a, const Solid& b)
      : operation(its_operation), operands(a, b), result(reference_boolean(operation, a, b)) {
    identify(result, operands);
  }

  Rational volume() const { return result.whole.examination().volume.value_or(-1); }
  std::vector<vdm::Verdict> claims() const {
    return judge_claims(solid::Derivation(operation, operands, result), true);
  }

  Operation operation;
  solid::Operands operands;
  solid::BooleanResult result;
};

// Periyasamy, section 3.2.2: a bar that is sunk into an edge of a cube.
const Soup cube = box({0, 0, 0}, {6, 6, 6});
const Soup bar = prism({{3, 5, 0}, {5, 3, 0}, {9, 7, 0}, {7, 9, 0}}, 2, 4);

TEST_CASE("the thesis's example has 11, 11 and 7 faces, of which 5, 5 and 1 are copied") {
  for (const auto& [operation, faces, copies] :
       {std::tuple(Operation::unite, 11U, 5), {Operation::subtract, 11U, 5}, {Operation::intersect, 7U, 1}}) {
    const Worked example(operation, cube, bar);
    CHECK(example.result.objects.size() == 1);
    CHECK(example.result.face_count() == faces);
    const solid::Derivation derivation(operation, example.operands, example.result);
    CHECK(std::ranges::count_if(derivation.faces, &solid::FaceOrigin::is_copied) == copies);
    CHECK(outcome(example.claims()) == vdm::Outcome::holds);
  }
}

TEST_CASE("the thesis's own example refutes Lemma R5, Intersect-face and Copy-edges as printed") {
  const Faults found = faults(Worked(Operation::subtract, cube, bar).claims());
  for (const char* id : {"lemma-r5", "intersect-face", "copy-edges", "validate", "validate-suffices"})
    CHECK(found.contains(fmt::format("boolean.{}.printed", id)));
}

TEST_CASE("Validate accepts a union that breaks Lemma R4, unless its TYPE is wrong") {
  Worked touching(Operation::unite, cube, prism({{6, 6, 0}, {12, 8, 0}, {8, 12, 0}}, 0, 6));
  CHECK(faults(touching.claims()) == Faults{{"boolean.lemma-r4.printed", 1}});
  touching.result.objects.at(0).object.type = solid::ObjectType::composite;
  CHECK(faults(touching.claims()).contains("boolean.validate.printed"));
}

TEST_CASE("edges are classed by where they come from") {
  const auto classes = [](const Worked& worked) {
    std::map<EdgeClass, int> counts;
    const solid::Derivation derivation(worked.operation, worked.operands, worked.result);
    for (const solid::FaceOrigin& face : derivation.faces) {
      for (const solid::EdgeOrigin& edge : face.edges) ++counts[edge.kind];
    }
    return counts;
  };
  using Counts = std::map<EdgeClass, int>;
  CHECK(classes({Operation::intersect, cube, moved(cube, {1, 2, 3})}) ==
        Counts{{EdgeClass::part_of, 12}, {EdgeClass::in_between, 12}});
  CHECK(classes({Operation::unite, cube, moved(cube, {1, 0, 0})}) ==
        Counts{{EdgeClass::unmodified, 8}, {EdgeClass::extension_of, 8}});
}

TEST_CASE("results may be empty, hollow, pierced, in pieces or touch themselves") {
  CHECK(Worked(Operation::intersect, cube, moved(cube, {6, 1, 1})).result.objects.empty());
  CHECK(Worked(Operation::subtract, {}, cube).result.objects.empty());
  CHECK(Worked(Operation::unite, {}, cube).volume() == 216);

  const Soup hollow = cube + reversed(box({1, 1, 1}, {5, 5, 5}));
  const Worked with_island(Operation::unite, hollow, box({2, 2, 2}, {3, 3, 3}));
  CHECK(with_island.result.objects.size() == 2);
  CHECK(count_objects(with_island.result.whole) == 2);
  CHECK(with_island.volume() == 216 - 64 + 1);

  CHECK(Worked(Operation::subtract, cube, box({1, 1, -1}, {2, 2, 7})).result.objects.at(0).object.type ==
        solid::ObjectType::composite);
  CHECK(Worked(Operation::subtract, cube, box({-1, -1, 2}, {7, 7, 3})).result.objects.size() == 2);

  const Worked on_edge(Operation::unite, cube, moved(cube, {6, 6, 0}));
  CHECK(on_edge.result.face_count() == 12);
  CHECK(faults(on_edge.claims()).at("boolean.lemma-r4.printed") == 1);
  CHECK(outcome(on_edge.claims()) == vdm::Outcome::holds);
}

TEST_CASE("a difference survives where the tool grazes a reflex corner") {
  const Soup steps = mapped(polycube({{0, 1, 0}, {1, 1, 0}, {1, 0, 0}, {0, 1, 1}, {1, 1, 1}}),
                            [](const Vec3& p) { return p * 2.0 + Vec3{-1, 0, 1}; });
  CHECK(Worked(Operation::subtract, steps, tetrahedron({0, 0, 0}, {2, 2, 4}, {0, 2, 2}, {0, 2, 0})).volume() ==
        Rational(39.875));
}

TEST_CASE("results are exact") {
  CHECK(Worked(Operation::intersect, tetrahedron({0, 0, 0}, {3, 0, 0}, {0, 1, 0}, {0, 0, 1}), unit_cube()).volume() ==
        Rational(19) / 54);
}

TEST_CASE("on polycubes, touching ones included, the model is the set operation") {
  check_property(40, [] {
    const Cells a = any_cells();
    const Cells b = any_cells();
    const Worked worked(any_operation(), mapped(polycube(a), sheared), mapped(fanned(polycube(b)), sheared));
    RC_ASSERT(worked.volume().nearest() == static_cast<double>(combined(worked.operation, a, b).size()));
    RC_ASSERT(outcome(worked.claims()) == vdm::Outcome::holds);
  });
}

TEST_CASE("the claims on ids, loops and normals are violated by objects that no mesh lifts to") {
  using Face = solid::Face;
  const auto after = [](bool of_copied_face, const std::function<void(Face&, std::vector<Face>&)>& damage) {
    Worked worked(Operation::unite, cube, bar);
    const solid::Derivation before(worked.operation, worked.operands, worked.result);
    auto& faces = worked.result.objects[0].object.faces;
    damage(faces.at(static_cast<std::size_t>(
               std::ranges::find(before.faces, of_copied_face, &solid::FaceOrigin::is_copied) - before.faces.begin())),
           faces);
    return faults(worked.claims());
  };
  const auto expect = [](const Faults& found, std::initializer_list<const char*> ids) {
    for (const char* id : ids) {
      INFO(id);
      CHECK(found.contains(std::string("boolean.") + id));
    }
  };
  const auto repeat_id = [](Face& f, auto&) { f.loops[0][0].id = f.loops[0][1].id; };
  expect(after(true, repeat_id), {"lemma-n1", "new-edge-ids"});
  expect(after(false, repeat_id), {"lemma-n2"});
  expect(after(true, [](Face& f, auto&) { f.id = 0; }), {"new-face-ids"});
  expect(after(true, [](Face&, auto& all) { all[0].id = all[1].id; }), {"lemma-r7"});
  expect(after(true, [](Face& f, auto&) { f.normal = -f.normal; }), {"copy-edges", "validate"});
  expect(after(false, [](Face& f, auto&) { f.normal += Vector<Rational>(1, 2, 3); }),
         {"lemma-n3", "create-faces", "intersect-face"});
  expect(after(false, [](Face& f, auto&) { f.loops[0].resize(2); }), {"lemma-n4", "lemma-r2", "lemma-r4"});
  expect(after(false, [](Face& f, auto&) { f.loops[0][0].vertices[1] = f.loops[0][0].from(); }), {"inv-edgetype"});
  expect(after(false, [](Face& f, auto&) { f.loops.push_back(f.loops[0]); }), {"inv-facetype"});
  expect(after(false,
               [](Face& f, auto&) {
                 f.loops[0][1].vertices = {f.loops[0][0].to() * Rational(3),
                                           f.loops[0][0].to() * Rational(3) + f.loops[0][0].along()};
               }),
         {"collinear", "create-edges"});
  expect(after(true, [](Face&, auto& all) { std::ranges::for_each(all, [](Face& g) { g.normal = {0, 0, 1}; }); }),
         {"adjacent-faces"});
  expect(after(true,
               [](Face& f, auto& all) {
                 Face& other = all[&f == all.data() ? 1 : 0];
                 other.loops = f.loops;
                 other.normal = f.normal + Vector<Rational>(1, 2, 3);
                 for (solid::Edge& e : other.loops[0]) std::ranges::reverse(e.vertices);
               }),
         {"lemma-r5"});
}

}  // namespace
}  // namespace solidspec::testing
