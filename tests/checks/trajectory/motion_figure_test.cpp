#include "checks/trajectory/motion_figure.hpp"

#include <catch2/catch.hpp>

#include "checks/trajectory/figure_primitives.hpp"
#include "solidspec/report/html/motion.hpp"
#include "tests/support/collision_scenes.hpp"

namespace solidspec::testing {
namespace {

using vdm::BodyMotion;
using DrawnForm = collision::Primitive::Form;

constexpr double slider_radius = 0.01;

/// A ball that slides along x, with a waypoint at each of the places.
checks::Episode sliding_past(const Triangles& obstacle, const std::vector<double>& places) {
  const auto ball = primitive_shape(DrawnForm::sphere, {slider_radius, slider_radius, 0});
  checks::Episode episode{"slide", one_joint(collision::JointKind::slides, {1, 0, 0}, ball, {}, obstacle.shape()), {}};
  for (const double x : places) episode.waypoints.push_back({x});
  episode.pairs = {{0, 1}};
  episode.faults = sweep(episode.scene, episode.pairs, episode.waypoints).faults;
  return episode;
}

vdm::Figure figure_of_slide(const checks::Episode& episode, std::size_t budget = checks::figure_budget,
                            bool is_interrupted = false) {
  const std::atomic<bool> interrupted = is_interrupted;
  return *checks::motion_figure({&episode, 1}, 1, std::vector<std::string>{"x"}, budget, &interrupted);
}

const BodyMotion& motion_of(const vdm::Figure& figure) { return *cli::html::motion_in(figure); }

Triangles blade_beside(double gap) { return box_triangles({0.3, slider_radius + gap, -1}, {0.3001, 1, 1}); }

TEST_CASE("the plot is a close lower bound in every stretch, also beside a blade", "[motion-figure]") {
  const double gap = 0.0005;
  const vdm::Figure figure = figure_of_slide(sliding_past(blade_beside(gap), {-10, -1, 10}));
  const BodyMotion& motion = motion_of(figure);
  const auto x_at = [](double position) { return position < 0.5 ? -10 + 18 * position : -12 + 22 * position; };
  double reached = 0;
  for (const BodyMotion::Stretch& stretch : motion.clearances) {
    CHECK(stretch.from == std::exchange(reached, stretch.to));
    const double along = std::max({0.3 - x_at(stretch.to), x_at(stretch.from) - 0.3001, 0.0});
    const double least = std::hypot(along, slider_radius + gap) - slider_radius;
    CHECK(stretch.at_least <= least);
    CHECK(stretch.at_least >= 0.899 * least);
  }
  CHECK(reached == 1);
  REQUIRE(motion.marks.size() == 1);
  CHECK(motion.marks[0].kind == BodyMotion::Mark::Kind::nearest);
  CHECK(x_at(motion.position_of(motion.marks[0].moment)) == Approx(0.3).margin(0.001));
}

TEST_CASE("the plot is at zero while a link is wholly inside", "[motion-figure]") {
  const vdm::Figure figure = figure_of_slide(sliding_past(box_triangles({0.3, -1, -1}, {0.7, 1, 1}), {0, 1}));
  for (const BodyMotion::Stretch& stretch : motion_of(figure).clearances)
    CHECK((stretch.at_least == 0) == (stretch.to > 0.29 && stretch.from < 0.71));
  CHECK(motion_of(figure).marks.at(0).text == "arm and obstacle collide");
}

TEST_CASE("an interrupted run plots nothing, and says so", "[motion-figure]") {
  const vdm::Figure figure = figure_of_slide(sliding_past(blade_beside(0.1), {0, 1}), checks::figure_budget, true);
  CHECK(motion_of(figure).clearances.empty());
  CHECK_THAT(motion_of(figure).about_clearances, Catch::Contains("not computed"));
}

TEST_CASE("a motion that is too long for a page keeps the waypoints beside its fault", "[motion-figure]") {
  std::vector<double> places(150'001);
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = 1e-5 * static_cast<double>(i);
  checks::Episode episode = sliding_past(blade_beside(-0.005), {0, 1.5});
  episode.waypoints.clear();
  for (const double x : places) episode.waypoints.push_back({x});
  episode.faults.at(0).moment = {29'201, 0.25};
  episode.pairs[0].depth = 0;  // So that no time goes into the plot.
  const vdm::Figure figure = figure_of_slide(episode);
  const BodyMotion::Step& step = motion_of(figure).steps[0];
  const std::size_t segment = motion_of(figure).marks.at(0).moment.segment;
  CHECK(step.waypoints.size() < 80'000);
  CHECK(step.numbers.at(segment) == 29'201);
  CHECK(step.waypoints.at(segment + 1)[0] == places[29'202]);
  CHECK(step.numbers.back() == 150'000);
  CHECK_THAT(figure.caption, Catch::Contains("one waypoint in 2"));
}

TEST_CASE("simplified surroundings keep a thin post", "[motion-figure]") {
  std::vector<std::array<double, 2>> outline;
  for (int i = 0; i <= 60; ++i) outline.push_back({i / 30.0, -0.5});
  const Triangles room = turned_triangles(outline, 100) + box_triangles({0.5, 0.1, -0.5}, {0.502, 0.102, 0.8});
  const vdm::Figure figure = figure_of_slide(sliding_past(room, {0, 1}), 2000);
  CHECK(figure.bodies[0].triangles.size() + figure.bodies[1].triangles.size() <= 2000);
  CHECK(std::ranges::any_of(figure.bodies[1].points, [](const vdm::Place& p) { return p[2] == 0.8; }));
  CHECK_THAT(figure.caption, Catch::Contains("simplified"));
}

TEST_CASE("each witness leads to its own moment", "[motion-figure]") {
  checks::Episode episode = sliding_past(blade_beside(-0.005), {0, 0.1, 1, 2});
  episode.lines = {2, 3, 5, 6};
  episode.witnesses = {{.message = "too far", .lines = {3}}, {.message = "not seated", .part = "obstacle"}};
  const vdm::Figure figure = figure_of_slide(episode);
  const BodyMotion& motion = motion_of(figure);
  const auto mark_for = [&](const vdm::Witness& witness) {
    return motion.marks.at(cli::html::mark_of(motion, witness).value_or(motion.marks.size()));
  };
  CHECK(motion.position_of(mark_for(episode.witnesses[0]).moment) == Approx(1.0 / 3));
  CHECK(motion.position_of(mark_for(episode.witnesses[1]).moment) == 1);
  CHECK(mark_for(episode.witnesses[1]).bodies == std::vector<std::size_t>{1});
  CHECK(mark_for({"hit", {episode.faults.at(0).points[0].at}}).moment.segment == 1);
  CHECK(!cli::html::mark_of(motion, {"elsewhere", {{9, 9, 9}}}));
}

TEST_CASE("drawn primitives face outwards, and have nearly their volume", "[motion-figure]") {
  const double pi = std::numbers::pi;
  for (const auto& [primitive, volume] :
       std::vector<std::pair<collision::Primitive, double>>{{{DrawnForm::box, {1, 2, 3}}, 48},
                                                            {{DrawnForm::cylinder, {1, 1, 2}}, 4 * pi},
                                                            {{DrawnForm::sphere, {1, 1, 0}}, 4 * pi / 3},
                                                            {{DrawnForm::capsule, {1, 1, 2}}, 16 * pi / 3}}) {
    const auto [points, triangles] = checks::drawn::tessellated(primitive, 32);
    double sum = 0;
    for (const auto& [a, b, c] : triangles) sum += dot(points[a], cross(points[b], points[c])) / 6;
    CHECK(sum == Approx(volume).epsilon(0.02));
    CHECK(triangles.size() == checks::drawn::triangle_count(primitive, 32));
  }
}

}  // namespace
}  // namespace solidspec::testing
