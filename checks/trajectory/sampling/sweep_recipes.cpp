#include "checks/trajectory/sampling/sweep_recipes.hpp"

namespace solidspec::sampling {
namespace {

/// 0, 1, -1, 2, -2 and so on.
double alternating(int choice) { return choice % 2 == 1 ? (choice + 1) / 2 : -choice / 2; }  // NOLINT(*-division)

Vec3 steps_of(const ThreeSteps& steps) { return {alternating(steps[0]), alternating(steps[1]), alternating(steps[2])}; }

template <class T, std::size_t n>
T picked(const std::array<T, n>& options, int choice) {
  return options[static_cast<std::size_t>(choice) % n];
}

Vector3 coordinate_axis(int choice) {
  Vector3 axis{};
  axis[static_cast<std::size_t>(2 - choice % 3)] = choice % 6 < 3 ? 1 : -1;
  return axis;
}

/// The shortest turn that takes one direction to the other.
robot::Xyzw turn_between(const Vector3& from, const Vector3& to) {
  const bool are_opposite = 1 + dot(from, to) < 1e-6L;
  const Vec3 axis = narrowed(are_opposite ? Vector3{from[1], from[2], from[0]} : cross(from, to));
  return {axis[0], axis[1], axis[2], are_opposite ? 0 : static_cast<double>(1 + dot(from, to))};
}

class CaseBuilder {
 public:
  CaseBuilder(const SweepRecipe& recipe, Arrangement arrangement) : recipe_(recipe), arrangement_(arrangement) {}

  SweepCase build() {
    add_link(recipe_.first_link);
    for (const LinkRecipe& link : recipe_.links) add_link(link);
    if (recipe_.remoteness == 9) made_.links[0].mount.position[0] += 512;
    add_waypoints();
    made_.bodies = {body_of(recipe_.body), body_of(recipe_.obstacle)};
    // The body is mostly on the last link. In a third of the cases the obstacle moves too.
    body().link = made_.links.size() - (recipe_.body.link == 5 && made_.links.size() > 1 ? 1 : 0);
    obstacle().link =
        recipe_.obstacle.link < 4 ? 0 : (body().link + 1 + (recipe_.obstacle.link % 2 == 0 ? 0U : 1U)) % link_count();
    if (obstacle().link == body().link) obstacle().link = 0;
    made_.pairs = {
        {0, 1, picked(std::array{0.0, 0.0, 0.0, 0.0, 0.0, 0x1p-7, 0x1p-4, 0x1p-13}, recipe_.allowance), false}};
    arrange();
    if (recipe_.is_swapped == 1 && !made_.pairs[0].is_depth) std::swap(made_.pairs[0].first, made_.pairs[0].second);
    for (const BodyRecipe& other : recipe_.bystanders) {
      made_.pairs.push_back({made_.bodies.size(), made_.bodies.size() % 2, 0, false});
      made_.bodies.push_back(body_of(other));
    }
    return made_;
  }

 private:
  bool is_on_grid() const { return arrangement_ == Arrangement::grid; }
  std::size_t link_count() const { return made_.links.size() + 1; }
  CaseBody& body() { return made_.bodies[0]; }
  CaseBody& obstacle() { return made_.bodies[1]; }

  robot::Pose pose_of(const PoseRecipe& pose, double step) const {
    const Vec3 turn = steps_of(pose.turn);
    constexpr std::array<robot::Xyzw, 6> square{
        {{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}, {1, 1, 1, 1}, {1, 0, 0, 0}}};
    const bool is_square = is_on_grid() || pose.turn[1] % 3 == 0;
    return {(steps_of(pose.position) * step).at,
            is_square ? picked(square, pose.turn[0]) : robot::Xyzw{turn[0], turn[1], turn[2], 2}};
  }

  void add_link(const LinkRecipe& link) {
    const std::size_t last = made_.links.size();
    const std::string joint =
        picked(is_on_grid() ? std::array{"slides", "slides", "slides", "turns", "fixed", "slides", "slides", "slides"}
                            : std::array{"turns", "turns", "turns", "turns", "fixed", "slides", "turns", "slides"},
               link.joint);
    const bool mimics = link.joint >= 6;
    const Vec3 axis = steps_of(link.axis);
    const bool is_square = is_on_grid() || link.axis[1] % 3 == 0;
    const double gear = mimics ? picked(std::array{1.0, -1.0, 0.5, 2.0, -0.25, 7.0}, link.gear) : 1;
    made_.links.push_back({link.parent < 4 ? last : last / static_cast<std::size_t>(link.parent - 2),
                           pose_of(link.mount, 0.125), last == 0 && joint == "fixed" ? "slides" : joint,
                           (is_square ? narrowed(coordinate_axis(link.axis[0])) : axis).at, mimics ? 0 : last,
                           joint == "turns" ? gear : gear / 4, mimics ? link.gear / 8.0 : 0});
  }

  void add_waypoints() {
    made_.waypoints.resize(picked(std::array{2U, 2U, 2U, 2U, 2U, 2U, 2U, 3U, 3U, 3U, 1U, 3U}, recipe_.waypoints));
    for (std::size_t row = 0; row < made_.waypoints.size(); ++row) {
      for (std::size_t i = 0; i < made_.links.size(); ++i)
        made_.waypoints[row].push_back(alternating(recipe_.values[row][i]) / (is_on_grid() ? 16 : 13));
    }
    if (recipe_.waypoints < 11) return;
    // Enough segments for the sweep to share them out.
    constexpr std::size_t parts = 8;
    const SweepCase::Waypoints corners = std::exchange(made_.waypoints, {made_.waypoints[0]});
    for (std::size_t i = 0; i < 2 * parts; ++i) {
      const double share = static_cast<double>(i % parts + 1) / parts;
      made_.waypoints.push_back(collision::between(corners[i / parts], corners[i / parts + 1], share));
    }
  }

  CaseBody body_of(const BodyRecipe& body) const {
    CaseBody made{static_cast<std::size_t>(body.link) % link_count(),
                  pose_of(body.pose, 0.0625),
                  std::string(picked(specimen_forms, body.form)),
                  {},
                  0};
    for (std::size_t i = 0; i < 3; ++i)
      made.half[i] = picked(std::array{0.0625, 0.125, 0.03125, 0.1875, 0.046875, 0x1p-8}, body.sizes[i]);
    return made;
  }

  /// The body in the frame of the obstacle's link.
  Placement seen_at(const Kinematics& kinematics, Real time) {
    return kinematics.link_at(obstacle().link, time).inverse() * kinematics.body_at(0, time);
  }

  /// One in which the body's way bulges, so that it mostly goes farthest between two waypoints.
  Vector3 outward() {
    const Kinematics kinematics(made_);
    const auto centre = [&](Real share) { return seen_at(kinematics, share * made_.duration()).translation; };
    const Vector3 aside = widened(steps_of(recipe_.obstacle.pose.position)) + Vector3{0.1L, 0.2L, 0.3L};
    const Vector3 bulge = centre(0.5L) - (centre(0) + centre(1)) / 2;
    const Vector3 beside = cross(centre(1) - centre(0), aside);
    Vector3 direction = aside;
    if (norm(beside) > 1e-6L) direction = beside;
    if (norm(bulge) > 1e-6L) direction = bulge / norm(bulge) + aside / 16;
    return direction / norm(direction);
  }

  /// The farthest point that the body reaches in the direction. Its time is sampled.
  Vector3 farthest(const Vector3& direction) {
    const Kinematics kinematics(made_);
    const Specimen specimen = specimen_of(body().form, {body().half});
    const auto extreme_at = [&](Real time) {
      const Placement placement = seen_at(kinematics, time);
      return placement(specimen.extreme(placement.rotation.apply_inverse(direction)));
    };
    const auto shortfall = [&](Real time) { return -dot(extreme_at(time), direction); };
    constexpr Real step = 1.0L / 32;
    std::pair<Real, Real> best{unbounded, 0};
    for (int i = 0; i * step <= made_.duration(); ++i) best = std::min(best, {shortfall(i * step), i * step});
    const Real refined = least_between(std::max<Real>(best.second - step, 0),
                                       std::min(best.second + step, made_.duration()), 28, shortfall);
    made_.times.push_back(static_cast<double>(shortfall(refined) < best.first ? refined : best.second));
    return extreme_at(made_.times.back());
  }

  /// Puts the obstacle this far beyond the body's farthest point in the direction.
  void put_beyond(const Vector3& direction, Real distance) {
    const Vector3 point = farthest(direction) + direction * distance;
    const RotationMatrix<Real> turn = placement_of(obstacle().pose).rotation;
    const Specimen specimen = specimen_of(obstacle().form, {obstacle().half});
    obstacle().pose.position = narrowed(point - turn(specimen.extreme(turn.apply_inverse(-direction)))).at;
  }

  void put_on_the_way(double aside) {
    made_.times.push_back(static_cast<double>(made_.duration()) * recipe_.moment / 96);
    const Vector3 centre = seen_at(Kinematics(made_), made_.times.back()).translation;
    obstacle().pose.position = (narrowed(centre) + steps_of(recipe_.obstacle.pose.position) * aside).at;
  }

  /// Negative for a bite.
  double gap() const {
    return picked(
        std::array{1e-2, -1e-2, 1e-3, -1e-3, 1e-4, -1e-4, 1e-5, -1e-5, 2e-6, -2e-6, 2e-7, -2e-7, 1e-9, -1e-9, 0.0},
        recipe_.gap);
  }

  void arrange_near() {
    const Vector3 direction = outward();
    if (recipe_.facing < 3) obstacle().pose.xyzw = turn_between(coordinate_axis(recipe_.facing), -direction);
    if (recipe_.remoteness == 8) obstacle().error = 1e-4;
    const double error = specimen_of(obstacle().form, {obstacle().half}, obstacle().error).shape->error();
    put_beyond(direction, made_.pairs[0].allowance + (recipe_.moment % 2 == 0 ? error : -error) + gap());
  }

  void arrange_across() {
    for (std::size_t i = 0; i < 2; ++i) {
      body().half[i] /= 16;
      obstacle().half[i] /= 64;
    }
    obstacle().half[2] *= 4;
    put_on_the_way(0x1p-11);
  }

  void arrange_buried() {
    put_on_the_way(0x1p-9);
    const bool is_round_it = recipe_.facing < 4;
    for (double& half : obstacle().half)
      half = is_round_it ? (half + 0.125) * (recipe_.facing % 2 == 0 ? 24 : 3) : half / 32;
    if (is_round_it) return;
    // It rides along, so that no surfaces ever meet.
    if (recipe_.facing == 5) obstacle().link = body().link;
    if (recipe_.facing == 5) obstacle().pose.position = body().pose.position;
  }

  void arrange_floor() {
    body().form = specimen_forms[static_cast<std::size_t>(recipe_.body.form) % convex_forms];
    obstacle().form = recipe_.obstacle.form % 2 == 0 ? "box" : "box-mesh";
    obstacle().half = floor_half;
    const Vector3 direction = outward();
    obstacle().pose.xyzw = turn_between({0, 0, 1}, -direction);
    made_.pairs = {{0, 1, picked(std::array{1e-3, 1e-4, 2e-3, 0.0}, recipe_.allowance), true}};
    put_beyond(direction, gap() - made_.pairs[0].allowance);
  }

  void arrange() {
    switch (arrangement_) {
      case Arrangement::near:
        return arrange_near();
      case Arrangement::across:
        return arrange_across();
      case Arrangement::buried:
        return arrange_buried();
      case Arrangement::grid:
        return put_beyond(coordinate_axis(recipe_.facing),
                          made_.pairs[0].allowance + picked(std::array{0.0, 0.0, 0.0, -0x1p-5, 0x1p-8}, recipe_.gap));
      case Arrangement::floor:
        return arrange_floor();
      case Arrangement::scattered:
        return put_on_the_way(0.125);
    }
  }

  const SweepRecipe& recipe_;
  Arrangement arrangement_;
  SweepCase made_{};
};

}  // namespace

SweepCase case_of(const SweepRecipe& recipe, Arrangement arrangement) {
  return CaseBuilder(recipe, arrangement).build();
}

}  // namespace solidspec::sampling
