#include "geometry/collision/sweep.hpp"

#include <catch2/catch.hpp>

#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"
#include "tests/support/collision_scenes.hpp"

namespace solidspec::collision {
namespace {

using testing::box_triangles;
using testing::one_joint;
using testing::primitive_shape;
using testing::turned_triangles;
using Form = Primitive::Form;
using Met = Encounter::Kind;
using SharedShape = std::shared_ptr<const Shape>;

std::vector<Configuration> through(std::initializer_list<double> values) {
  std::vector<Configuration> waypoints;
  for (const double value : values) waypoints.push_back({value});
  return waypoints;
}

/// `nearest` stands for free.
Met outcome_of(const Scene& scene, const std::vector<Configuration>& waypoints, Pair pair = {0, 1}) {
  const Sweep found = sweep(scene, {&pair, 1}, waypoints);
  REQUIRE(found.faults.size() + found.doubts.size() <= 1);
  if (!found.faults.empty()) return found.faults[0].kind;
  return found.doubts.empty() ? Met::nearest : found.doubts[0].kind;
}

Clearance clearance_of(const Scene& scene, const std::vector<Configuration>& waypoints) {
  const auto found = least_clearance(scene, std::array{Pair{0, 1}}, waypoints);
  if (!found) throw std::logic_error("no clearance");
  return *found;
}

SharedShape block(const Vec3& half, bool is_mesh) {
  return is_mesh ? box_triangles(-half, half).shape() : primitive_shape(Form::box, half);
}

/// A small cube that slides along x, from the origin.
Scene probe_in(const testing::Triangles& obstacle) {
  return one_joint(JointKind::slides, {1, 0, 0}, block({0.1, 0.1, 0.1}, false), {}, obstacle.shape());
}

}  // namespace

TEST_CASE("a swing is decided down to a micrometre, for every kind of shape", "[collision]") {
  const auto [shape, reach] = GENERATE(std::pair(block({0.5, 0.01, 0.01}, false), std::hypot(1, 0.01)),
                                       std::pair(block({0.5, 0.01, 0.01}, true), std::hypot(1, 0.01)),
                                       std::pair(primitive_shape(Form::sphere, {0.2, 0.2, 0}), 0.7),
                                       std::pair(primitive_shape(Form::capsule, {0.2, 0.2, 0.3}), 0.7),
                                       std::pair(primitive_shape(Form::cylinder, {0.2, 0.2, 0.3}), 0.7));
  const SharedShape wall = block({1, 1, 1}, GENERATE(false, true));
  const auto with_gap = [&, shape = shape, reach = reach](double gap) {
    return one_joint(JointKind::turns, {0, 0, 1}, shape, {0.5, 0, 0}, wall, {1 + reach + gap, 0, 0});
  };
  const auto swing = through({-1.3, 0.7});
  CAPTURE(reach);
  CHECK(outcome_of(with_gap(1e-6), swing) == Met::nearest);
  CHECK(outcome_of(with_gap(0), swing) == Met::graze);
  CHECK(outcome_of(with_gap(5e-8), swing) == Met::graze);
  CHECK(outcome_of(with_gap(-5e-8), swing) == Met::graze);
  CHECK(outcome_of(with_gap(-1e-6), swing) == Met::crossing);
  CHECK(outcome_of(with_gap(0.01), swing, {0, 1, 0.009999}) == Met::nearest);
  CHECK(outcome_of(with_gap(0.01), swing, {0, 1, 0.01}) == Met::graze);
  CHECK(outcome_of(with_gap(0.01), swing, {1, 0, 0.010001}) == Met::too_near);
  for (const double gap : {1e-5, 0.3}) {
    const Clearance least = clearance_of(with_gap(gap), swing);
    CHECK(least.is_accurate);
    CHECK(least.at_least <= gap);
    CHECK(least.at_least >= 0.949 * gap);
    CHECK(least.nearest.measure == Approx(gap).epsilon(0.002));
  }
  CHECK(clearance_of(with_gap(-1e-3), swing).at_least == 0);
}

TEST_CASE("the first collision with a wire is found, with its onset and a plain witness", "[collision]") {
  const Scene scene = one_joint(JointKind::turns, {0, 0, 1}, block({0.5, 0.01, 0.01}, GENERATE(false, true)),
                                {0.5, 0, 0}, block({1e-5, 1e-5, 1}, true), {0.8, 0, 0});
  const Sweep found = sweep(scene, std::array{Pair{0, 1}}, through({-3, -1, 20, -1}));
  REQUIRE(found.faults.size() == 1);
  const Encounter& fault = found.faults[0];
  const double onset = (1 - std::asin(0.01001 / 0.8)) / 21;
  CHECK(fault.free_until.segment == 1);
  CHECK(fault.free_until.share <= onset + 1e-7);
  CHECK(fault.free_until.share > onset - 2e-4);
  CHECK(std::abs(fault.values[0]) < 0.0126);
  CHECK(fault.values[0] == Approx(-1 + 21 * fault.moment.share));
  CHECK(length(fault.points[0] - Vec3{0.8, 0, 0}) < 0.011);
  CHECK(fault.measure > 1e-5);
}

TEST_CASE("whole turns that end where they began are not taken for rest", "[collision]") {
  const Scene scene = one_joint(JointKind::turns, {0, 0, 1}, block({0.1, 0.1, 0.1}, true), {1, 0, 0},
                                block({0.1, 0.1, 0.1}, true), {-1, 0, 0.05});
  CHECK(outcome_of(scene, through({0, 16 * std::numbers::pi})) == Met::crossing);
}

TEST_CASE("what is inside depends on how the triangles close", "[collision]") {
  const testing::Triangles cube = box_triangles({-1, -1, -1}, {1, 1, 1});
  const auto still = through({0});
  CHECK(outcome_of(probe_in(cube), still) == Met::inside);
  CHECK(clearance_of(probe_in(cube), still).at_least == 0);
  CHECK(outcome_of(probe_in(cube + box_triangles({-2, -0.5, -0.5}, {0.5, 3, 3})), still) == Met::inside);
  CHECK(outcome_of(probe_in(cube.without(0, 2) + cube.without(2, 10).flipped()), still) == Met::inside);
  CHECK(outcome_of(probe_in(box_triangles({-0.01, 0, 0}, {0.01, 0.01, 0.01})), still) == Met::crossing);
  // A cavity, a surface given from both sides, one with a crack, and a room.
  CHECK(outcome_of(probe_in(box_triangles({-2, -2, -2}, {2, 2, 2}) + cube.flipped()), still) == Met::nearest);
  CHECK(outcome_of(probe_in(cube + cube.flipped()), still) == Met::enclosed);
  CHECK(outcome_of(probe_in(cube.without(0, 2) + box_triangles({-1.001, -1, -1}, {1, 1, 1}).without(2, 10)), still) ==
        Met::enclosed);
  CHECK(outcome_of(probe_in(cube.flipped()), still) == Met::half_enclosed);
  // A bin is known for one when something gets out of it.
  CHECK(outcome_of(probe_in(cube.without(2, 2)), still) == Met::half_enclosed);
  CHECK(outcome_of(probe_in(cube.without(2, 2)), through({0, 3})) == Met::nearest);
  CHECK(outcome_of(probe_in(cube.without(2, 2)), through({3, 0})) == Met::nearest);
  CHECK(outcome_of(probe_in(cube.without(2, 2)), through({3, -3})) == Met::crossing);

  const testing::Triangles deep_bin = box_triangles({-1, -1, -1}, {9, 1, 1}).without(2, 2);
  CHECK(outcome_of(probe_in(deep_bin), through({0, 12})) == Met::nearest);
  CHECK(clearance_of(probe_in(deep_bin), through({0, 12})).at_least == Approx(0.9).epsilon(0.06));
  // But not for one by a link that is elsewhere, or in its wall.
  Scene beside = probe_in(cube.without(2, 2));
  beside.bodies.push_back({"far", 1, Frame::translation_by({0, 5, 0}), beside.bodies[0].shape});
  CHECK(sweep(beside, std::array{Pair{0, 1}, Pair{2, 1}}, still).doubts.size() == 1);
  beside.bodies[2].pose = Frame::translation_by({0, 1, 0});
  CHECK(sweep(beside, std::array{Pair{0, 1}, Pair{2, 1}}, still).doubts.size() == 1);
  // Faces given twice, a floor under a cracked solid, a floor with a ceiling, and the corner of a room.
  const testing::Triangles cracked = cube.without(0, 2) + box_triangles({-1.001, -1, -1}, {1, 1, 1}).without(2, 10);
  const testing::Triangles slab = box_triangles({-1.5, -900, -900}, {1.5, 900, 900});
  CHECK(outcome_of(probe_in(cracked + cracked), still) == Met::enclosed);
  // A link in two pieces, of which one is inside, reaches through no opening.
  Scene divided = probe_in(cracked);
  divided.bodies[0].shape =
      (box_triangles({-0.1, -0.1, -0.1}, {0.1, 0.1, 0.1}) + box_triangles({3, 3, 3}, {4, 4, 4})).shape();
  CHECK(outcome_of(divided, still) == Met::enclosed);
  CHECK(clearance_of(divided, still).at_least == 0);
  CHECK(outcome_of(probe_in(cracked + slab.without(2, 10).flipped()), still) == Met::half_enclosed);
  CHECK(outcome_of(probe_in(slab.without(4, 8)), still) == Met::half_enclosed);
  CHECK(outcome_of(probe_in(cube.without(2, 2).flipped()), still) == Met::nearest);

  Scene room = probe_in(cube);
  room.bodies[1].shape = std::make_shared<Shape>(cube.points, cube.triangles, 0, Filling::none);
  CHECK(outcome_of(room, through({0, 0.8})) == Met::nearest);
  CHECK(clearance_of(room, through({0, 0.8})).at_least == Approx(0.1).epsilon(0.06));
  CHECK(outcome_of(room, through({0, 1})) == Met::crossing);

  const Scene swallowed =
      one_joint(JointKind::slides, {1, 0, 0}, cube.shape(), {},
                (box_triangles({5, 5, 5}, {6, 6, 6}) + box_triangles({0, 0, 0}, {0.1, 0.1, 0.1})).shape());
  CHECK(outcome_of(swallowed, still) == Met::inside);
}

TEST_CASE("sliding on a face is a graze, and hides no later collision", "[collision]") {
  const bool is_mesh = GENERATE(false, true);
  const testing::Triangles table = box_triangles({-1, -1, -1}, {5, 1, -0.125});
  const auto on = [&](const testing::Triangles& obstacle) {
    return one_joint(JointKind::slides, {1, 0, 0}, block({0.125, 0.125, 0.125}, is_mesh), {}, obstacle.shape());
  };
  CHECK(outcome_of(on(table), through({0, 1, 4})) == Met::graze);
  CHECK(outcome_of(on(table + box_triangles({3, -1, 0}, {3.001, 1, 1})), through({0, 1, 4})) == Met::crossing);
  // Their sides lie in the same planes, so no two triangles cross.
  CHECK(outcome_of(on(box_triangles({1, -0.125, -0.125}, {2, 0.125, 0.125})), through({0, 1})) == Met::crossing);
  CHECK(outcome_of(on(box_triangles({-0.125, -0.125, -0.125}, {0.125, 0.125, 0.125})), through({0})) == Met::crossing);
}

TEST_CASE("a shape's error leaves a band in which nothing is decided", "[collision]") {
  const auto with_gap = [](double gap) {
    return one_joint(JointKind::slides, {0, 1, 0}, block({0.1, 0.1, 0.1}, true), {},
                     box_triangles({0.1 + gap, -1, -1}, {1, 1, 1}).shape(1e-3));
  };
  CHECK(outcome_of(with_gap(1.1e-3), through({-2, 2})) == Met::nearest);
  CHECK(outcome_of(with_gap(0.9e-3), through({-2, 2})) == Met::graze);
  CHECK(outcome_of(with_gap(-0.9e-3), through({-2, 2})) == Met::graze);
  CHECK(outcome_of(with_gap(-1.1e-3), through({-2, 2})) == Met::crossing);
  CHECK(clearance_of(with_gap(0.01), through({-2, 2})).at_least <= 0.009);
}

TEST_CASE("a contact is allowed to its depth", "[collision]") {
  const SharedShape socket =
      turned_triangles({{0, -0.03}, {0.02, -0.03}, {0.02, 0}, {0.005, 0}, {0.005, -0.02}, {0, -0.02}}, 48).shape();
  const bool is_mesh = GENERATE(false, true);
  const auto peg = [&](double radius, double aside = 0) {
    const SharedShape shape =
        is_mesh ? turned_triangles({{0, -0.02}, {radius, -0.02}, {radius, 0.02}, {0, 0.02}}, 48).shape()
                : primitive_shape(Form::cylinder, {radius, radius, 0.02});
    return one_joint(JointKind::slides, {0, 0, 1}, shape, {aside, 0, 0}, socket);
  };
  const Pair allowed{0, 1, 0, 1e-4};
  CAPTURE(is_mesh);
  CHECK(outcome_of(peg(0.005), through({0.05, 0}), allowed) == Met::nearest);
  CHECK(outcome_of(peg(0.00508), through({0.05, -0.00009}), allowed) == Met::nearest);
  CHECK(outcome_of(peg(0.00512), through({0.05, 0}), allowed) == Met::too_deep);
  CHECK(outcome_of(peg(0.005, 0.00012), through({0.05, 0}), allowed) == Met::too_deep);
  CHECK(outcome_of(peg(0.005), through({0.05, -0.00012}), allowed) == Met::too_deep);
  CHECK(outcome_of(peg(0.004), through({0.05, -0.0001}), allowed) == Met::graze);
  CHECK(outcome_of(peg(0.004), through({0.05, -0.2}), allowed) == Met::too_deep);

  // No surface point of either is under the other's surface.
  const SharedShape cube = block({0.01, 0.01, 0.01}, is_mesh);
  CHECK(outcome_of(one_joint(JointKind::slides, {0, 0, 1}, cube, {}, cube), through({0}), allowed) == Met::too_deep);
}

TEST_CASE("a rotor that spins in a close bore is free", "[collision]") {
  const SharedShape bore = turned_triangles({{0.1, -0.1}, {0.2, -0.1}, {0.2, 0.1}, {0.1, 0.1}}, 64).shape();
  const double inscribed = 0.1 * std::cos(std::numbers::pi / 64);
  const auto rotor = [&](double radius) {
    return one_joint(JointKind::turns, {0, 0, 1},
                     turned_triangles({{0, -0.05}, {radius, -0.05}, {radius, 0.05}, {0, 0.05}}, 7).shape(), {}, bore);
  };
  CHECK(outcome_of(rotor(inscribed - 1e-6), through({0, 6})) == Met::nearest);
  CHECK(outcome_of(rotor(inscribed + 1e-6), through({0, 6})) == Met::crossing);
}

TEST_CASE("a long path gives the same answers on any number of threads", "[collision]") {
  const Scene scene = one_joint(JointKind::turns, {0, 0, 1}, block({0.5, 0.01, 0.01}, true), {0.5, 0, 0},
                                turned_triangles({{0, -1}, {0.1, -1}, {0.1, 1}, {0, 1}}, 200).shape(), {0, 1.11, 0});
  std::vector<Configuration> waypoints(700);
  for (std::size_t i = 0; i < waypoints.size(); ++i) waypoints[i] = {0.003 * static_cast<double>(i)};
  std::vector<std::tuple<double, Moment, Moment>> answers;
  for (const std::size_t threads : {1U, 3U}) {
    with_threads(threads, [&] {
      const Clearance least = clearance_of(scene, waypoints);
      answers.emplace_back(least.at_least, least.nearest.moment,
                           sweep(scene, std::array{Pair{0, 1, 0.02}}, waypoints).faults.at(0).moment);
    });
  }
  CHECK(answers[0] == answers[1]);
  CHECK(std::get<0>(answers[0]) == Approx(0.0097).margin(0.0003));
}

TEST_CASE("a sweep that is interrupted, or has huge numbers, is not free", "[collision]") {
  const Scene scene = one_joint(JointKind::turns, {0, 0, 1}, block({0.1, 0.1, 0.1}, true), {1, 0, 0},
                                block({0.1, 0.1, 0.1}, true), {0, 1.3, 0});
  const std::atomic<bool> interrupted = true;
  CHECK(sweep(scene, std::array{Pair{0, 1}}, through({0, 3}), &interrupted).doubts.at(0).kind == Met::unsettled);
  CHECK(sweep(scene, std::array{Pair{0, 1}}, through({1e8})).graze > 10 * least_graze);
  CHECK_THROWS_AS(outcome_of(scene, through({0, 1e300})), Undecided);
  CHECK_THROWS_AS(outcome_of(scene, through({0, std::nan("")})), Undecided);
}

}  // namespace solidspec::collision
