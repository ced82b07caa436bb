#include "spec/robot/connection.hpp"

#include <algorithm>
#include <ranges>

#include <fmt/format.h>

#include "geometry/locate.hpp"
#include "solidspec/support/words.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "solidspec/vdm/logic.hpp"
#include "spec/thesis.hpp"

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

/// Sorts the ranges, and joins those that touch.
Ranges merged(Ranges ranges) {
  std::ranges::sort(ranges, {}, &Range::low);
  Ranges joined;
  for (const Range& range : ranges) {
    if (joined.empty() || range.low > joined.back().high) joined.push_back(range);
    joined.back().high = std::max(joined.back().high, range.high);
  }
  return joined;
}

std::array<Vec3, 3> scaled_corners(const PlacedSolid& mesh, std::size_t triangle, const Xyz& scale) {
  std::array<Vec3, 3> corners{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 p = mesh.placed(mesh.solid.mesh().vertices[mesh.solid.surface().triangle(triangle)[i]]);
    corners[i] = {p[0] * scale[0], p[1] * scale[1], p[2] * scale[2]};
  }
  return corners;
}

/// Where the line is near a triangle; between two such places it is wholly inside or outside.
Ranges within_mesh(const Stretch& line, const PlacedSolid& mesh, const Xyz& scale, double gap) {
  Ranges near;
  for (std::size_t t = 0; t < mesh.solid.surface().size(); ++t) {
    const std::array<Vec3, 3> corners = scaled_corners(mesh, t, scale);
    Box box;
    for (const Vec3& corner : corners) box.add(corner);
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
    const Vec3 unscaled = mesh.unplaced({p[0] / scale[0], p[1] / scale[1], p[2] / scale[2]});
    if (std::isfinite(sum_norm(unscaled)) &&
        winding_number(mesh.solid.index(), FilteredPoint(unscaled)).value_or(1) != 0)
      near.push_back({near[i - 1].high, near[i].low});
  }
  return near;
}

Ranges within_primitive(Stretch line, const Shape& shape, double gap) {
  const Vec3 half = Vec3{shape.size} * 0.5;
  Ranges all;
  for (const double end : {-half[2], half[2]}) {
    Stretch cap{line.origin - Vec3{0, 0, end}, line.direction};
    cap.clip_round(half[0] + gap, 1);
    if (shape.form == Shape::Form::capsule && !cap.is_empty()) all.push_back(cap.range);
  }
  line.clip(Box{-half, half}, gap);
  if (shape.form != Shape::Form::box) line.clip_round(half[0] + gap, shape.form == Shape::Form::sphere ? 1 : 0);
  if (!line.is_empty()) all.push_back(line.range);
  return all;
}

/// For a line that misses the mesh, which it then passes nearest at an edge.
double distance_to_mesh(const Stretch& line, const PlacedSolid& mesh, const Xyz& scale) {
  const auto across = [&](const Vec3& p) {
    return p - line.origin - line.direction * dot(p - line.origin, line.direction);
  };
  double least = far;
  for (std::size_t t = 0; t < mesh.solid.surface().size(); ++t) {
    const std::array<Vec3, 3> corners = scaled_corners(mesh, t, scale);
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3 from = across(corners[i]);
      const Vec3 along = across(corners[next(i)]) - from;
      const double share = along == Vec3{} ? 0 : std::clamp(-dot(from, along) / dot(along, along), 0.0, 1.0);
      least = std::min(least, length(from + along * share));
    }
  }
  return least;
}

/// The distance to a convex shape is convex along a line, so a ternary search finds its least value.
double distance_to_primitive(const Stretch& line, const Shape& shape) {
  const Vec3 half = Vec3{shape.size} * 0.5;
  const auto distance_at = [&](double t) {
    const Vec3 p = line.origin + line.direction * t;
    const auto beyond = [&](std::size_t axis) { return std::max(std::abs(p[axis]) - half[axis], 0.0); };
    const double radius = std::hypot(p[0], p[1]);
    if (shape.form == Shape::Form::box) return std::hypot(beyond(0), beyond(1), beyond(2));
    if (shape.form == Shape::Form::cylinder) return std::hypot(std::max(radius - half[0], 0.0), beyond(2));
    return std::hypot(radius, shape.form == Shape::Form::sphere ? p[2] : beyond(2)) - half[0];
  };
  const double middle = -dot(line.origin, line.direction);
  Range range{middle - 2 * length(half), middle + 2 * length(half)};
  for (int step = 0; step < 100; ++step) {
    const double third = (range.high - range.low) / 3;
    if (distance_at(range.low + third) < distance_at(range.high - third)) {
      range.high -= third;
    } else {
      range.low += third;
    }
  }
  return distance_at(range.low);
}

/// A link, as seen from the axis of one of its joints.
struct LinkOnAxis {
  struct Piece {
    const Shape* shape;
    const PlacedSolid* mesh;  ///< Null for a primitive.
    Stretch axis;             ///< In the shape's frame.
  };

  std::vector<Piece> pieces;

  /// None if the link's geometry is not all known.
  static std::optional<LinkOnAxis> of(const LinkEntry* link, const RealFrame& joint_frame, const Xyz& axis,
                                      MeshSource meshes) {
    if (link == nullptr || link->has_unread_shape || link->shapes().empty()) return std::nullopt;
    LinkOnAxis made;
    for (const Shape& shape : link->shapes()) {
      const RealFrame local = frame_of(shape.origin).inverse() * joint_frame;
      const Stretch line{{place_of(local.translation)}, {place_of(local.rotation({axis[0], axis[1], axis[2]}))}};
      if (shape.form != Shape::Form::mesh) {
        made.pieces.push_back({&shape, nullptr, line});
        continue;
      }
      const std::span<const PlacedSolid> solids = meshes(shape.file);
      if (solids.empty()) return std::nullopt;
      for (const PlacedSolid& each : solids) made.pieces.push_back({&shape, &each, line});
    }
    return made;
  }

  /// The stretches of the axis that are within the gap of the link.
  Ranges stretches(double gap) const {
    Ranges all;
    for (const auto& [shape, mesh, axis] : pieces) {
      std::ranges::copy(
          mesh != nullptr ? within_mesh(axis, *mesh, shape->size, gap) : within_primitive(axis, *shape, gap),
          std::back_inserter(all));
    }
    return merged(std::move(all));
  }

  /// The link's distance from an axis that misses it.
  double distance() const {
    double least = far;
    for (const auto& [shape, mesh, axis] : pieces)
      least = std::min(
          least, mesh != nullptr ? distance_to_mesh(axis, *mesh, shape->size) : distance_to_primitive(axis, *shape));
    return least;
  }
};

/// How far the second link goes along the axis. A mimic goes only where its driver takes it.
Range travel_of(const Structure& structure, const JointEntry& joint) {
  if (joint.turns()) return {0, 0};
  const auto& [driver, multiplier, offset, reason] = structure.driver_of(joint);
  if (driver == nullptr || !driver->is_limited()) return {joint.low, joint.high};
  const auto [low, high] = std::minmax({multiplier * driver->low + offset, multiplier * driver->high + offset});
  return {std::clamp(low, joint.low, joint.high), std::clamp(high, joint.low, joint.high)};
}

/// The displacements of the child at which it meets the parent on the axis.
Ranges meetings(const Ranges& parent, const Ranges& child) {
  Ranges touching;
  for (const Range& a : parent) {
    for (const Range& b : child) touching.push_back({a.low - b.high, a.high - b.low});
  }
  return merged(std::move(touching));
}

struct Separation {
  std::string description;
  double distance;
};

/// None if the links touch for every value of the joint.
std::optional<Separation> separation(const JointEntry& joint, const Range& travel, const LinkOnAxis& parent,
                                     const LinkOnAxis& child, double gap) {
  const std::array grown{parent.stretches(gap), child.stretches(gap)};
  if (grown[0].empty() || grown[1].empty()) {
    const double distance = (grown[0].empty() ? parent : child).distance();
    return {{fmt::format("has an axis that misses link '{}' by {:.3g} m", grown[0].empty() ? joint.parent : joint.child,
                         distance),
             distance}};
  }
  const Ranges touching = meetings(grown[0], grown[1]);
  double value = travel.low;
  const auto holding =
      std::ranges::find_if(touching, [&](const Range& each) { return each.low <= value && value <= each.high; });
  if (holding != touching.end()) {
    if (holding->high >= travel.high) return std::nullopt;
    value = std::next(holding) == touching.end()
                ? travel.high
                : std::min(travel.high, holding->high / 2 + std::next(holding)->low / 2);
  }
  // The links are measured as they are, unless the axis only comes near one. Rounding needs a little room.
  const auto as_it_is = [&](const LinkOnAxis& link, const Ranges& otherwise) {
    const Ranges own = link.stretches(std::min(gap, Tolerance::touching));
    return own.empty() ? otherwise : own;
  };
  double distance = far;
  for (const Range& each : meetings(as_it_is(parent, grown[0]), as_it_is(child, grown[1])))
    distance = std::min(distance, std::max(each.low - value, value - each.high));
  return {{fmt::format("has links that are {:.3g} m apart along its axis{}", distance,
                       joint.turns() ? "" : fmt::format(", at the value {:.6g}", value)),
           distance}};
}

}  // namespace

Vec3 PlacedSolid::unplaced(const Vec3& p) const {
  const Vec3 v = p - translation;
  const Vec3 first = cross(rows[1], rows[2]);
  return (first * v[0] + cross(rows[2], rows[0]) * v[1] + cross(rows[0], rows[1]) * v[2]) / dot(rows[0], first);
}

std::vector<vdm::Clause> connection_clauses() {
  return {vdm::rule(with_basis(vdm::Basis::toleranced,
                               as_printed("robot.revolute-connected", "inv-Revoljoint", "4.2.3",
                                          "some point of a revolute joint's axis is on both its links",
                                          "∃ p ∈ axis · on(p, S₁) ∧ on(p, S₂)")),
                    separation)
              .clause,
          vdm::rule(
              with_basis(vdm::Basis::toleranced,
                         as_printed("robot.prismatic-connected", "inv-Prisjoint", "4.2.3",
                                    "over a prismatic joint's whole range, some point of its axis is on both its links",
                                    "∀ d ∈ [min, max] · ∃ p ∈ axis · on(p, S₁) ∧ on(p, translate(S₂, d))")),
              separation)
              .clause};
}

Connections judge_connections(const Structure& structure, MeshSource meshes, double gap) {
  Connections found;
  std::array truths{vdm::Truth::vacuous(), vdm::Truth::vacuous()};
  std::map<std::pair<std::size_t, std::string_view>, std::vector<std::string>> skipped;
  const auto frames = structure.frames_at_zero();
  for (const JointEntry& joint : structure.description().joints) {
    if (joint.flaw || !joint.has_one_value()) continue;
    const auto skip = [&](std::string_view reason) { skipped[{joint.turns() ? 0 : 1, reason}].push_back(joint.name); };
    if (!joint.has_usable_axis() || (!joint.turns() && joint.low > joint.high)) {
      skip("the axis or the limits are unusable");
      continue;
    }
    Range travel = travel_of(structure, joint);
    const bool is_endless = travel.low == -no_limit || travel.high == no_limit;
    if (is_endless) skip("the travel has no limit");
    // An end that it has can still be found wanting.
    if (travel.low == -no_limit) travel.low = travel.high;
    if (travel.low == no_limit) continue;
    if (travel.high == no_limit) travel.high = travel.low;
    const auto parent = LinkOnAxis::of(structure.link(joint.parent), frame_of(joint.origin), unit(joint.axis), meshes);
    const auto child = LinkOnAxis::of(structure.link(joint.child), RealFrame::identity(), unit(joint.axis), meshes);
    if (!parent || !child) {
      if (!is_endless) skip("a link has no geometry, or some that cannot be used");
      continue;
    }
    const auto apart = separation(joint, travel, *parent, *child, gap);
    if (is_endless && !apart) continue;
    ++found.judged;
    vdm::Truth& truth = truths.at(joint.turns() ? 0 : 1);
    truth &= true;
    if (!apart) continue;
    vdm::Witness witness = fault_at(joint, apart->description);
    if (frames.contains(joint.child)) witness.points = {place_of(frames.at(joint.child).translation)};
    witness.measurement = apart->distance;
    witness.tolerance = gap;
    truth.add_fault([&] { return witness; });
  }
  for (const std::size_t i : {0U, 1U}) {
    if (truths.at(i).is_exercised())
      found.verdicts.push_back(verdict_from(connection_clauses()[i], {truths.at(i), {{"joint-gap", gap}}}));
  }
  for (const auto& [kind, names] : skipped) {
    const auto few = std::span(names).first(std::min<std::size_t>(names.size(), 20));
    found.skipped.push_back({connection_clauses()[kind.first].id,
                             fmt::format("for {}, {}: {}{}", counted(names.size(), "joint"), kind.second,
                                         fmt::join(few, ", "), few.size() < names.size() ? ", ..." : "")});
  }
  return found;
}

}  // namespace solidspec::robot
