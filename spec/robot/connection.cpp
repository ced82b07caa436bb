#include "solidspec/spec/robot/connection.hpp"

#include <algorithm>

#include "solidspec/spec/geometry/locate.hpp"
#include "solidspec/spec/thesis.hpp"
#include "solidspec/spec/vdm/logic.hpp"

namespace solidspec::robot {
namespace {

constexpr double far = std::numeric_limits<double>::infinity();

using Ranges = std::vector<Range>;

/// A line of unit direction, and a stretch of it.
struct Stretch {
  Vec3 origin;
  Vec3 direction;
  Range range{-far, far};

  bool is_empty() const { return !(range.low <= range.high); }

  /// Keeps what has normal · p ≤ limit.
  void clip(const Vec3& normal, double limit) {
    const double rate = dot(normal, direction);
    const double room = limit - dot(normal, origin);
    if (rate > 0) range.high = std::min(range.high, room / rate);
    if (rate < 0) range.low = std::max(range.low, room / rate);
    if (rate == 0 && room < 0) range = {far, -far};
  }

  void clip(const Box& box, double gap) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      Vec3 normal{};
      normal[axis] = 1;
      clip(normal, box.high[axis] + gap);
      clip(-normal, gap - box.low[axis]);
    }
  }

  /// Keeps what lies within the radius of the origin, with z counted `weight` times: 1 for a ball, 0 for a cylinder.
  void clip_round(double radius, double weight) {
    const Vec3 p{origin[0], origin[1], origin[2] * weight};
    const Vec3 d{direction[0], direction[1], direction[2] * weight};
    const double nearest = dot(d, d) > 0 ? -dot(p, d) / dot(d, d) : 0;
    const double room = radius * radius - dot(p + d * nearest, p + d * nearest);
    const double half = dot(d, d) > 0 ? std::sqrt(room / dot(d, d)) : far;
    range =
        room < 0 ? Range{far, -far} : Range{std::max(range.low, nearest - half), std::min(range.high, nearest + half)};
  }
};

/// In order, with those that touch joined.
Ranges merged(Ranges ranges) {
  std::ranges::sort(ranges, {}, &Range::low);
  Ranges joined;
  for (const Range& range : ranges) {
    if (joined.empty() || range.low > joined.back().high) joined.push_back(range);
    joined.back().high = std::max(joined.back().high, range.high);
  }
  return joined;
}

/// Where the line is near a triangle; between two such places it is wholly inside or outside.
Ranges within_mesh(const Stretch& line, const solid::Solid& mesh, const Xyz& scale, double gap) {
  Ranges near;
  for (std::size_t t = 0; t < mesh.surface().size(); ++t) {
    std::array<Vec3, 3> corners{};
    Box box;
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3& p = mesh.mesh().vertices[mesh.surface().triangle(t)[i]];
      box.add(corners[i] = {p[0] * scale[0], p[1] * scale[1], p[2] * scale[2]});
    }
    Stretch part = line;
    part.clip(box, gap);
    const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    const auto clip_beyond = [&](const Vec3& outward, const Vec3& corner) {
      part.clip(outward, dot(outward, corner) + gap * length(outward));
    };
    for (const Vec3& side : {normal, -normal}) clip_beyond(side, corners[0]);
    for (std::size_t i = 0; i < 3; ++i) clip_beyond(cross(corners[next(i)] - corners[i], normal), corners[i]);
    if (!part.is_empty()) near.push_back(part.range);
  }
  near = merged(std::move(near));
  for (std::size_t i = 1, count = near.size(); i < count; ++i) {
    const Vec3 p = line.origin + line.direction * (near[i - 1].high / 2 + near[i].low / 2);
    const Vec3 unscaled{p[0] / scale[0], p[1] / scale[1], p[2] / scale[2]};
    if (std::isfinite(sum_norm(unscaled)) && winding_number(mesh.index(), Spot(unscaled)).value_or(1) != 0)
      near.push_back({near[i - 1].high, near[i].low});
  }
  return near;
}

/// The stretches of a joint's axis that are on a link; none if its geometry is not all known.
std::optional<Ranges> on_link(const LinkEntry* link, const RealFrame& joint_frame, const Xyz& axis, MeshSource meshes,
                              double gap) {
  if (link == nullptr || link->flaw || (link->collision.empty() && link->visual.empty())) return std::nullopt;
  Ranges all;
  for (const Shape& shape : link->collision.empty() ? link->visual : link->collision) {
    const RealFrame local = frame_of(shape.origin).inverse() * joint_frame;
    Stretch line{{place_of(local.shift)}, {place_of(local.turn({axis[0], axis[1], axis[2]}))}};
    if (shape.form == Shape::Form::mesh) {
      const solid::Solid* const mesh = meshes(shape.file);
      if (mesh == nullptr) return std::nullopt;
      std::ranges::copy(within_mesh(line, *mesh, shape.size, gap), std::back_inserter(all));
      continue;
    }
    const Vec3 half = Vec3{shape.size} * 0.5;
    line.clip(Box{-half, half}, gap);
    if (shape.form != Shape::Form::box) line.clip_round(half[0] + gap, shape.form == Shape::Form::sphere ? 1 : 0);
    if (!line.is_empty()) all.push_back(line.range);
  }
  return merged(std::move(all));
}

/// How far the second link goes along the axis. A mimic goes only where its driver takes it.
Range travel_of(const Structure& structure, const JointEntry& joint) {
  if (joint.turns()) return {0, 0};
  const auto& [driver, multiplier, offset, reason] = structure.driver_of(joint);
  if (driver == nullptr || !driver->is_limited()) return {joint.low, joint.high};
  const auto [low, high] = std::minmax({multiplier * driver->low + offset, multiplier * driver->high + offset});
  return {std::clamp(low, joint.low, joint.high), std::clamp(high, joint.low, joint.high)};
}

/// The message's end, and the distance if there is one; none if the links touch for every value of the joint.
std::optional<std::pair<std::string, std::optional<double>>> separation(const JointEntry& joint, const Range& travel,
                                                                        const Ranges& parent, const Ranges& child) {
  if (parent.empty() || child.empty())
    return {
        {fmt::format("has an axis that misses link '{}'", parent.empty() ? joint.parent : joint.child), std::nullopt}};
  Ranges touching;
  for (const Range& a : parent) {
    for (const Range& b : child) touching.push_back({a.low - b.high, a.high - b.low});
  }
  touching = merged(std::move(touching));
  double value = travel.low;
  const auto holding =
      std::ranges::find_if(touching, [&](const Range& each) { return each.low <= value && value <= each.high; });
  if (holding != touching.end()) {
    if (holding->high >= travel.high) return std::nullopt;
    value = std::next(holding) == touching.end()
                ? travel.high
                : std::min(travel.high, holding->high / 2 + std::next(holding)->low / 2);
  }
  double distance = far;
  for (const Range& each : touching) distance = std::min(distance, std::max(each.low - value, value - each.high));
  return {{fmt::format("has links that are {:.3g} m apart along its axis, beyond the allowed gap{}", distance,
                       joint.turns() ? "" : fmt::format(", at the value {:.6g}", value)),
           distance}};
}

}  // namespace

std::vector<vdm::Clause> connection_clauses() {
  return {
      as_printed("robot.revolute-connected", "inv-Revoljoint", "4.2.3",
                 "some point of a revolute joint's axis is on both its links", "∃ p ∈ axis · on(p, S₁) ∧ on(p, S₂)"),
      as_printed("robot.prismatic-connected", "inv-Prisjoint", "4.2.3",
                 "over a prismatic joint's whole range, some point of its axis is on both its links",
                 "∀ d ∈ [min, max] · ∃ p ∈ axis · on(p, S₁) ∧ on(p, translate(S₂, d))")};
}

Connections judge_connections(const Structure& structure, MeshSource meshes, double gap) {
  Connections found;
  std::array truths{vdm::Truth::vacuous(), vdm::Truth::vacuous()};
  const auto frames = structure.frames_at_zero();
  for (const JointEntry& joint : structure.description().joints) {
    if (joint.flaw || !joint.has_one_value() || !joint.has_usable_axis() || (!joint.turns() && joint.low > joint.high))
      continue;
    const auto parent = on_link(structure.link(joint.parent), frame_of(joint.origin), unit(joint.axis), meshes, gap);
    const auto child = parent
                           ? on_link(structure.link(joint.child), RealFrame::identity(), unit(joint.axis), meshes, gap)
                           : std::nullopt;
    ++(child ? found.judged : found.skipped);
    if (!parent || !child) continue;
    const auto apart = separation(joint, travel_of(structure, joint), *parent, *child);
    vdm::Truth& truth = truths.at(joint.turns() ? 0 : 1);
    truth &= true;
    if (!apart) continue;
    vdm::Witness witness = fault_at(joint, apart->first);
    if (frames.contains(joint.child)) witness.points = {place_of(frames.at(joint.child).shift)};
    witness.measurement = apart->second;
    witness.tolerance = gap;
    truth.add_fault([&] { return witness; });
  }
  for (const std::size_t i : {0U, 1U}) {
    if (truths.at(i).is_exercised()) found.verdicts.push_back(verdict(connection_clauses()[i], truths.at(i)));
  }
  return found;
}

}  // namespace solidspec::robot
