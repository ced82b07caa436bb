#include "spec/cell/hold.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace solidspec::cell {
namespace {

/// How a variable moves a body through one joint.
struct Lever {
  std::size_t variable;
  double length;  ///< How far a unit of the variable moves a corner of the body's box, at most.
  std::size_t body;

  double travel(const collision::Configuration& values, const Hold& hold) const {
    return length * std::abs(values[variable] - hold.values[variable]);
  }
};

/// Of the joints between the two links.
void add_levers(const Layout& layout, const Hold& hold, std::size_t body, std::array<std::size_t, 2> links,
                std::vector<Lever>& levers) {
  const collision::Scene& scene = layout.scene();
  const std::vector<collision::Frame> frames = link_frames(scene, hold.values);
  const collision::Frame pose = frames[scene.bodies[body].link] * scene.bodies[body].pose;
  const Box& box = scene.bodies[body].shape->bounds();
  for (const std::size_t joint : layout.joints_between(links[0], links[1])) {
    const collision::Link& link = scene.links[joint];
    double longest = link.joint == collision::JointKind::slides ? 1 : 0;
    for (unsigned corner = 0; corner < 8 && link.joint == collision::JointKind::turns; ++corner) {
      const auto at = [&](unsigned axis) { return ((corner >> axis) & 1U) == 0 ? box.low[axis] : box.high[axis]; };
      longest = std::max(longest, length(cross(link.axis, frames[joint].apply_inverse(pose({at(0), at(1), at(2)})))));
    }
    levers.push_back({link.variable, longest * std::abs(link.multiplier), body});
  }
}

std::vector<Lever> finger_levers(const Layout& layout, const Hold& hold) {
  std::vector<Lever> levers;
  for (const auto& [body, finger] : layout.grippers())
    add_levers(layout, hold, body, {layout.scene().bodies[body].link, layout.tool_link()}, levers);
  return levers;
}

struct Slip {
  std::size_t waypoint;
  Lever lever;
  double travel;
};

/// Between waypoints no variable is farther from its value than at them.
std::optional<Slip> first_slip(std::span<const Lever> levers, const trajectory::Path& path, const Hold& hold) {
  for (std::size_t i = hold.since; i < path.waypoints.size(); ++i) {
    for (const Lever& lever : levers) {
      const double travel = lever.travel(path.waypoints[i], hold);
      if (travel > hold.tolerance) return Slip{i, lever, travel};
    }
  }
  return std::nullopt;
}

std::optional<Slip> departure_of(const Layout& layout, const trajectory::Path& path, const Hold& placed) {
  std::vector<Lever> levers;
  add_levers(layout, placed, layout.body_of(placed.item), {layout.tool_link(), 0}, levers);
  return first_slip(levers, path, placed);
}

/// Whether a finger at these values has moved, and would be off the part if the arm had stayed.
bool is_open(const Layout& layout, const collision::Configuration& values, const Hold& placed) {
  Hold opened = placed;
  std::set<std::string> moved;
  for (const Lever& lever : finger_levers(layout, placed)) {
    opened.values[lever.variable] = values[lever.variable];
    if (lever.travel(values, placed) > placed.tolerance) moved.insert(layout.grippers().at(lever.body));
  }
  const Grip grip = grip_of(layout, opened);
  for (const Placed& finger : grip.fingers) {
    if (moved.contains(finger.item.name) && approach_of(finger, grip.part).distance <= collision::least_graze)
      moved.erase(finger.item.name);
  }
  return !moved.empty();
}

/// Whether every finger is on the part.
bool is_closed(const Grip& grip) {
  const auto centre = [](const Placed& it) { return it.pose(it.item.shape->bounds().centre()); };
  const auto radius = [](const Placed& it) { return length(it.item.shape->bounds().size()) / 2; };
  std::map<std::string, bool> touches;
  for (const Placed& finger : grip.fingers) {
    bool& own = touches[finger.item.name];
    own = own || (length(centre(finger) - centre(grip.part)) <= radius(finger) + radius(grip.part) + usual_tolerance &&
                  approach_of(finger, grip.part).distance <= usual_tolerance);
  }
  return !grip.is_rigid && touches.size() > 1 && std::ranges::all_of(touches, [](const auto& it) { return it.second; });
}

vdm::Answer fault_of(const Slip& slip, const Layout& layout, const trajectory::Path& path, const Hold& hold,
                     std::string_view consequence) {
  const std::size_t variable = slip.lever.variable;
  const collision::Body& part = layout.scene().bodies[layout.body_of(hold.item)];
  const collision::Frame pose = link_frames(layout.scene(), path.waypoints[slip.waypoint])[part.link] * part.pose;
  vdm::Witness witness{
      .message = fmt::format("joint '{}' goes from {:.6g} to {:.6g}{}", layout.planning().joints[variable].name,
                             hold.values[variable], path.waypoints[slip.waypoint][variable], consequence),
      .points = {pose(part.shape->bounds().centre()).at},
      .measurement = slip.travel,
      .tolerance = hold.tolerance,
      .part = part.name};
  if (!path.lines.empty()) witness.lines = {path.lines[slip.waypoint]};
  return {vdm::or_else(false, [&] { return witness; }), {{"distance", hold.tolerance}}};
}

}  // namespace

Grip grip_of(const Layout& layout, const Hold& hold) {
  const collision::Scene& scene = layout.scene();
  const std::vector<collision::Frame> frames = link_frames(scene, hold.values);
  const auto pose_of = [&](std::size_t body) { return frames[scene.bodies[body].link] * scene.bodies[body].pose; };
  Grip grip{{layout.item(hold.item), pose_of(layout.body_of(hold.item))}, {}, hold.tolerance, true};
  for (const auto& [body, finger] : layout.grippers()) {
    grip.fingers.push_back({{finger, scene.bodies[body].shape}, pose_of(body)});
    const std::size_t first = scene.bodies[layout.grippers().begin()->first].link;
    grip.is_rigid = grip.is_rigid && layout.joints_between(scene.bodies[body].link, first).empty();
  }
  return grip;
}

vdm::Answer grip_persists(const Layout& layout, const trajectory::Path& path, const Hold& picked) {
  const std::optional<Slip> slip = first_slip(finger_levers(layout, picked), path, picked);
  if (!slip) return {true, {{"distance", picked.tolerance}}};
  return fault_of(*slip, layout, path, picked,
                  fmt::format(", which moves the finger '{}' by {:.3g} m while it holds '{}'; place the part first",
                              layout.grippers().at(slip->lever.body), slip->travel, layout.item(picked.item).name));
}

std::optional<std::size_t> departure_from(const Layout& layout, const trajectory::Path& path, const Hold& placed) {
  const std::optional<Slip> slip = departure_of(layout, path, placed);
  return slip ? std::optional(slip->waypoint) : std::nullopt;
}

std::optional<Hold> next_closing(const Layout& layout, const trajectory::Path& path, std::size_t after,
                                 double tolerance) {
  const std::vector<Lever> levers = finger_levers(layout, {0, path.waypoints[0], tolerance});
  for (std::size_t i = after + 1; i < path.waypoints.size(); ++i) {
    const auto moves = [&](const Lever& it) {
      return path.waypoints[i][it.variable] != path.waypoints[i - 1][it.variable];
    };
    if (std::ranges::none_of(levers, moves)) continue;
    for (std::size_t item = layout.description().fixtures.size(); item < layout.items(); ++item) {
      Hold hold{item, path.waypoints[i], tolerance, i};
      if (is_closed(grip_of(layout, hold))) return hold;
    }
  }
  return std::nullopt;
}

vdm::Answer opens_before_leaving(const Layout& layout, const trajectory::Path& path, const Hold& placed) {
  const std::optional<Slip> slip = departure_of(layout, path, placed);
  if (!slip || is_open(layout, path.waypoints[slip->waypoint], placed)) return {true, {{"distance", placed.tolerance}}};
  return fault_of(
      *slip, layout, path, placed,
      fmt::format(
          " while the fingers are still closed on '{}', so they would drag it along; open them first, or pick it",
          layout.item(placed.item).name));
}

}  // namespace solidspec::cell
