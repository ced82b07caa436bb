#include "checks/brep/faces_apart.hpp"

#include <catch2/catch.hpp>

#include "formats/assembly/parts_file.hpp"
#include "spec/brep/faces_apart.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/soup.hpp"
#include "tests/support/written_solids.hpp"

namespace solidspec::testing {
namespace apart {

using Catch::Contains;

struct Dents : Scratch, WrittenSolids {
  vdm::Verdict judged(const Names& faces, double gap = 0.02) {
    vdm::Result result;
    const assembly::Parts parts = formats::read_parts(write("part.step", file(faces)), result);
    return checks::judge_faces_apart(parts.prototypes.at(0), "part", gap);
  }

  /// A puck, 10 high, with a round dent that ends at this height. No vertex of the sphere is at its lowest point.
  Names puck(double lowest) {
    const double depth = 10 - lowest;
    const double radius = (225 + depth * depth) / (2 * depth);
    return {
        disc(100, 0, false),
        face({ring(15, 10, true)},
             placed("SPHERICAL_SURFACE", {0, 0, lowest + radius}, fmt::format(",{:.9E}", radius), {0, 1, 0}), false),
        face({ring(100, 0, true), ring(100, 10, false)}, placed("CYLINDRICAL_SURFACE", {0, 0, 0}, ",100.")),
        face({ring(100, 10, true), ring(15, 10, false)}, placed("PLANE", {0, 0, 10}))};
  }

  /// A cube of 10, with a square pocket whose floor is at this height.
  Names pocketed(double floor) {
    Names faces = cube(0, 10);
    faces.back() = face({polygon({{0, 0, 10}, {10, 0, 10}, {10, 10, 10}, {0, 10, 10}}),
                         polygon({{3, 3, 10}, {3, 7, 10}, {7, 7, 10}, {7, 3, 10}})},
                        placed("PLANE", {0, 0, 10}));
    const Names pocket = prism({square(3, 7)}, 10, floor);
    faces.insert(faces.end(), pocket.begin(), pocket.begin() + 4);
    faces.push_back(pocket.back());
    return faces;
  }
};

TEST_CASE_METHOD(Dents, "a dent that is too shallow for the facets to show is found on the surfaces") {
  const Names faces = puck(-0.05);
  const vdm::Verdict verdict = judged(faces);
  REQUIRE(verdict.status == vdm::Status::violated);
  const vdm::Witness& witness = verdict.witnesses.at(0);
  CHECK_THAT(witness.message, Contains("face " + faces[0]) && Contains("face " + faces[1]));
  CHECK(witness.measurement.value_or(0) == Approx(0.05).epsilon(0.05));
  CHECK(witness.points.at(0)[2] == Approx(0).margin(1e-5));
}

TEST_CASE_METHOD(Dents, "faces that are near, touch or cross within the gap are apart") {
  const vdm::Verdict verdict = judged(puck(GENERATE(0.001, 0.0, -0.002)));
  CHECK(verdict.holds());
  CHECK(verdict.basis() == vdm::Basis::toleranced);
}

TEST_CASE_METHOD(Dents, "a smaller gap finds a shallower crossing") {
  CHECK(judged(puck(-0.002), 0.001).status == vdm::Status::violated);
}

TEST_CASE_METHOD(Dents, "a pocket may not pass through the floor, nor lie on it") {
  const auto [floor, words] = GENERATE(table<double, std::string>({{-1, "pass through"}, {0, "lie on each other"}}));
  const vdm::Verdict verdict = judged(pocketed(floor));
  REQUIRE(verdict.status == vdm::Status::violated);
  CHECK_THAT(verdict.witnesses.at(0).message, Contains(words));
}

TEST_CASE("facets that cross are no violation until their faces are found to") {
  const Soup crossing{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}, {{1, 1, -1}, {1, 1, 1}, {5, 5, 0}}};
  const vdm::Verdict verdict =
      brep::faces_apart_clause().judge({"part", solid::Solid(to_mesh(crossing)), {0, 1}, {17, 42}}, 0.02);
  CHECK(verdict.status == vdm::Status::undecided);
  CHECK_THAT(verdict.witnesses.at(0).message, Contains("face #17 and face #42"));
}

}  // namespace apart
}  // namespace solidspec::testing
