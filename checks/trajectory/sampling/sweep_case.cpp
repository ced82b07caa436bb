#include "checks/trajectory/sampling/sweep_case.hpp"

#include "solidspec/files/input_error.hpp"

namespace solidspec::sampling {
namespace {

/// That of a quaternion of any length.
RotationMatrix<Real> matrix_of(const Vector3& v, Real w) {
  const auto& [x, y, z] = v.at;
  const Real k = 2 / (w * w + dot(v, v));
  return {{Vector3{1 - k * (y * y + z * z), k * (x * y - w * z), k * (x * z + w * y)},
           Vector3{k * (x * y + w * z), 1 - k * (x * x + z * z), k * (y * z - w * x)},
           Vector3{k * (x * z - w * y), k * (y * z + w * x), 1 - k * (x * x + y * y)}}};
}

Vector3 unit_axis(const CaseLink& link) { return widened({link.axis}) / norm(widened({link.axis})); }

collision::Frame rounded_frame(const robot::Pose& pose) {
  const Placement placement = placement_of(pose);
  const auto& [x, y, z] = placement.rotation.rows;
  return {{{narrowed(x), narrowed(y), narrowed(z)}}, narrowed(placement.translation)};
}

void require(bool holds, const std::string& what) {
  if (!holds) throw formats::InputError("case: expected " + what);
}

bool are_moderate(std::span<const double> numbers) {
  return std::ranges::all_of(numbers, [](double each) { return std::abs(each) <= 1e4; });
}

bool is_direction(std::span<const double> numbers) {
  return are_moderate(numbers) && std::ranges::any_of(numbers, [](double each) { return std::abs(each) >= 1e-9; });
}

bool is_pose(const robot::Pose& pose) { return are_moderate(pose.position) && is_direction(pose.xyzw); }

bool is_on_a_floor(const CaseBody& body, const CaseBody& floor) {
  return std::ranges::count(std::span(specimen_forms).first(convex_forms), body.form) > 0 &&
         (floor.form == "box" || floor.form == "box-mesh") && floor.half == floor_half && body.error + floor.error == 0;
}

}  // namespace

void require_sound(const SweepCase& given) {
  constexpr std::size_t most = 32;
  require(std::max({given.links.size(), given.bodies.size(), given.pairs.size(), given.waypoints.size(),
                    given.times.size()}) <= most,
          "no list longer than 32");
  require(!given.waypoints.empty(), "a waypoint");
  for (const collision::Configuration& values : given.waypoints)
    require(values.size() == given.waypoints[0].size() && are_moderate(values), "waypoints of one length, up to 1e4");
  for (const double time : given.times) require(time >= 0 && time <= given.duration(), "times within the motion");
  for (std::size_t i = 0; i < given.links.size(); ++i) {
    const CaseLink& link = given.links[i];
    require(link.parent <= i && link.variable < given.waypoints[0].size(),
            "links with an earlier parent and a variable");
    require(link.joint == "fixed" || link.joint == "turns" || link.joint == "slides", "a joint fixed, turns or slides");
    require(is_pose(link.mount) && is_direction(link.axis) && are_moderate(std::array{link.multiplier, link.offset}),
            "links with numbers up to 1e4, and no zero axis or quaternion");
  }
  for (const CaseBody& body : given.bodies) {
    require(body.link <= given.links.size() && std::ranges::count(specimen_forms, body.form) > 0,
            "bodies of a known link and form");
    require(is_pose(body.pose) && are_moderate(body.half) && std::ranges::min(body.half) > 0,
            "bodies with positive sizes, numbers up to 1e4, and no zero quaternion");
    require(body.error >= 0 && body.error <= 1, "an error from 0 to 1");
  }
  for (const CasePair& pair : given.pairs) {
    require(pair.first != pair.second && std::max(pair.first, pair.second) < given.bodies.size(),
            "pairs of two bodies");
    require(pair.allowance >= 0 && pair.allowance <= 1e4, "an allowance from 0 to 1e4");
    require(!pair.is_depth || is_on_a_floor(given.bodies[pair.first], given.bodies[pair.second]),
            "a depth only between a convex body and a floor, neither with an error");
  }
}

std::string name_of(const SweepCase& given, std::size_t body) {
  return given.bodies[body].form + ' ' + std::to_string(body);
}

Placement placement_of(const robot::Pose& pose) {
  const auto& [x, y, z, w] = pose.xyzw;
  return {matrix_of({x, y, z}, w), widened({pose.position})};
}

Kinematics::Kinematics(const SweepCase& given) : given_(&given) {
  for (const CaseLink& link : given.links) mounts_.push_back(placement_of(link.mount));
  for (const CaseBody& body : given.bodies) poses_.push_back(placement_of(body.pose));
}

Real Kinematics::value_at(std::size_t variable, Real time) const {
  const SweepCase::Waypoints& waypoints = given_->waypoints;
  const auto segment = static_cast<std::size_t>(static_cast<double>(time));
  if (segment + 1 >= waypoints.size()) return waypoints.back()[variable];
  const Real from = waypoints[segment][variable];
  return from + (waypoints[segment + 1][variable] - from) * (time - static_cast<Real>(segment));
}

Placement Kinematics::link_at(std::size_t link, Real time) const {
  if (link == 0) return Placement::identity();
  const CaseLink& own = given_->links[link - 1];
  Placement mount = own.parent == 0 ? mounts_[link - 1] : link_at(own.parent, time) * mounts_[link - 1];
  if (own.joint[0] == 'f') return mount;
  const Real value = own.multiplier * value_at(own.variable, time) + own.offset;
  if (own.joint[0] == 's') return {mount.rotation, mount(unit_axis(own) * value)};
  return {mount.rotation * matrix_of(unit_axis(own) * std::sin(value / 2), std::cos(value / 2)), mount.translation};
}

collision::Scene scene_of(const SweepCase& given, std::span<const Specimen> specimens) {
  using collision::JointKind;
  collision::Scene scene;
  for (const CaseLink& link : given.links) {
    const JointKind moving = link.joint == "turns" ? JointKind::turns : JointKind::slides;
    scene.links.push_back({"link " + std::to_string(scene.links.size()), link.parent, rounded_frame(link.mount),
                           link.joint == "fixed" ? JointKind::fixed : moving, narrowed(unit_axis(link)), link.variable,
                           link.multiplier, link.offset});
  }
  for (std::size_t i = 0; i < given.bodies.size(); ++i) {
    const CaseBody& body = given.bodies[i];
    scene.bodies.push_back({name_of(given, i), body.link, rounded_frame(body.pose), specimens[i].shape});
  }
  return scene;
}

std::vector<collision::Pair> pairs_of(const SweepCase& given) {
  std::vector<collision::Pair> pairs;
  pairs.reserve(given.pairs.size());
  for (const auto& [first, second, allowance, is_depth] : given.pairs)
    pairs.push_back(is_depth ? collision::Pair{first, second, 0, allowance}
                             : collision::Pair{first, second, allowance});
  return pairs;
}

}  // namespace solidspec::sampling
