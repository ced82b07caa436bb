#include <catch2/catch.hpp>

#include "checks/motion/saved_shapes.hpp"
#include "checks/motion/suite.hpp"
#include "model/motion/motions.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "spec/motion/point_set.hpp"
#include "spec/motion/shape_clauses.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing::structures {
namespace {

using motion::Composite;
using motion::OperationType;
using motion::Shape;
using motion::Structure;
using Place = Transformation<Rational>;

Structure at(const Vector<Rational>& origin, const motion::Primitive& primitive) {
  return {Place::translation_by(origin), Shape(primitive)};
}

Structure cube_at(const Vector<Rational>& centre) { return at(centre, motion::Cube{{2, 2, 2}}); }

Structure combined(OperationType operation, const Structure& left, const Structure& right) {
  return {Place::identity(), Shape(Composite{operation, left, right})};
}

std::optional<bool> on(const Point<Rational>& p, const Structure& solid) { return motion::PointSet(solid).contains(p); }

TEST_CASE("a primitive has its boundary, and moves with its frame") {
  const Structure cylinder = at({0, 0, 0}, motion::Cylinder{5, 2});
  CHECK(on({3, 4, 2}, cylinder) == true);
  CHECK(on({4, 4, 1}, cylinder) == false);
  CHECK(on({0, 0, -1}, cylinder) == false);
  const Structure cone = at({0, 0, 0}, motion::Cone{2, 4});
  CHECK(on({1, 0, 2}, cone) == true);
  CHECK(on({1, 0, 3}, cone) == false);
  CHECK(on({0, 0, 4}, cone) == true);
  CHECK(on({0, 0, 5}, cone) == false);
  const Structure lying{{{1, {0, 1, 0}}, {10, 0, 0}}, cone.shape};
  CHECK(on({14, 0, 0}, lying) == true);
  CHECK(on({10, 0, 4}, lying) == false);
}

TEST_CASE("a composite is regularised: it keeps the faces that a cut leaves, and has no dangling ones") {
  const Structure cube = cube_at({0, 0, 0});
  CHECK(on({1, 0, 0}, combined(OperationType::intersect, cube, cube_at({2, 0, 0}))) == false);
  CHECK(on({1, 1, 0}, combined(OperationType::intersect, cube, cube_at({2, 2, 0}))) == false);
  CHECK(on({1, 0, 0}, combined(OperationType::subtract, cube, cube_at({2, 0, 0}))) == true);
  CHECK(on({1, 1, 1}, combined(OperationType::subtract, cube, cube)) == false);
  CHECK(on({1, 1, 1}, combined(OperationType::unite, cube, cube_at({2, 2, 2}))) == true);
  const Structure notched = combined(OperationType::subtract, cube, cube_at({1, 0, 0}));
  CHECK(on({0, 1, 1}, notched) == true);
  CHECK(on({0.5, 1, 0}, notched) == false);

  const Structure bored = combined(OperationType::subtract, cube, at({0, 0, -1}, motion::Cylinder{0.5, 2}));
  CHECK(on({0.5, 0, 1}, bored) == true);
  CHECK(on({0, 0, 1}, bored) == false);
}

TEST_CASE("where a curved surface only touches another, membership is left open and not guessed") {
  // The point is on the solid, at the tip of a sliver that no straight line enters.
  CHECK(on({1, 0, 0}, combined(OperationType::subtract, cube_at({0, 0, 0}), at({0, 0, -2}, motion::Cylinder{1, 4}))) ==
        std::nullopt);
}

TEST_CASE("a shape that is no solid breaks its invariant") {
  const Structure flat = at({0, 0, 0}, motion::Cone{1, 0});
  const Structure cube = cube_at({0, 0, 0});
  const motion::ShapeClauses& clauses = motion::shape_clauses();
  CHECK(vdm::is_valid(combined(OperationType::unite, cube, cube)));
  CHECK_FALSE(clauses.primitive.judge(combined(OperationType::unite, cube, flat).shape).holds());
  CHECK_FALSE(clauses.composite.judge(combined(OperationType::unite, cube, {{}, cube.shape}).shape).holds());
  CHECK_FALSE(vdm::is_valid(flat));
}

TEST_CASE("a composite has the points that the Booleans of chapter 3 give it, and a faulty modeller's differ") {
  const auto status_with = [](const solid::Modeller& modeller) {
    checks::Suite suite = checks::motion_suite(motion::reference(), modeller);
    suite.generator = [of_index = suite.generator](std::size_t /*index*/) { return of_index(1); };
    return verdict_on(run_campaign(suite, {.cases = 40, .shrink_budget = 0}), "motion.composite.point-set").status;
  };
  CHECK(status_with(solid::reference_boolean) == vdm::Status::passed);
  CHECK(status_with([](OperationType operation, const solid::Solid& left, const solid::Solid& right) {
          return solid::reference_boolean(operation, right, left);
        }) == vdm::Status::falsified);
}

TEST_CASE("a transformation that misses the second solid is caught by the points on the first") {
  motion::Implementation subject = motion::reference();
  subject.image = [right = subject.image](const auto& in) { return Place::translation_by({9, 0, 0}) * right(in); };
  const vdm::Result result = run_campaign(checks::motion_suite(subject), {.cases = 20, .shrink_budget = 0});
  CHECK(verdict_on(result, "motion.image.on").status == vdm::Status::falsified);
}

TEST_CASE("a shape is saved whole, a number still names one, and a bad one is refused by place") {
  const auto read = [](const formats::Json& json) { return formats::from_json<Shape>(json, "shape"); };
  const Structure rounds =
      combined(OperationType::intersect, at({1, 0, 0}, motion::Cylinder{1, 2}), at({0, 0, 0}, motion::Cone{1, 2}));
  Shape shape = combined(OperationType::subtract, cube_at({0, 0, 0}), rounds).shape;
  CHECK(read(formats::to_json(shape)) == shape);
  CHECK(Shape(motion::Cylinder{1, 2}) != Shape(motion::Cone{1, 2}));
  CHECK(read("1") == Shape());
  CHECK_THROWS_WITH(read(formats::Json::parse(R"({"operation": "xor"})")), Catch::Contains("shape.operation"));
  CHECK_THROWS_WITH(read(formats::Json::parse(R"({"sphere": {}})")), Catch::Contains("a cube, a cylinder"));
  for (int i = 0; i < 12; ++i) shape = combined(OperationType::unite, {Place::identity(), shape}, rounds).shape;
  CHECK_THROWS_WITH(read(formats::to_json(shape)), Catch::Contains("nested"));
}

}  // namespace
}  // namespace solidspec::testing::structures
