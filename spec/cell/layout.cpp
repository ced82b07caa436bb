#include "spec/cell/layout.hpp"

#include <algorithm>

#include <Eigen/Geometry>
#include <fmt/format.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"
#include "spec/cell/wording.hpp"
#include "spec/trajectory/kinematic_tree.hpp"

namespace solidspec::cell {
namespace {

using collision::Pair;
using formats::InputError;
using trajectory::matrix_frame_of;

/// An overlap at the start that is no deeper is more likely a touch, given with too few digits, than a wrong pose.
constexpr double likely_touch = 1e-3;

Box box_round(const collision::Body& body) {
  const Box& own = body.shape->bounds();
  const Vec3 centre = body.pose(own.centre());
  Box box;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double half = dot(abs(body.pose.rotation.rows[axis]), own.size()) / 2 + body.shape->error() + likely_touch;
    box.low[axis] = centre[axis] - half;
    box.high[axis] = centre[axis] + half;
  }
  return box;
}

/// For each link, the first of those that are rigid with it while only the chosen joints move.
std::vector<std::size_t> rigid_groups(const collision::Scene& scene, const auto& moves) {
  std::vector<std::size_t> groups(scene.links.size());
  for (std::size_t i = 1; i < groups.size(); ++i) {
    const collision::Link& link = scene.links[i];
    groups[i] = link.joint != collision::JointKind::fixed && moves(link) ? i : groups[link.parent];
  }
  return groups;
}

}  // namespace

robot::Pose pose_at(const collision::Frame& frame) {
  const auto& [x, y, z] = frame.rotation.rows;
  const Eigen::Matrix3d matrix{{x[0], x[1], x[2]}, {y[0], y[1], y[2]}, {z[0], z[1], z[2]}};
  const Eigen::Quaterniond q(matrix);
  return robot::pose_of(robot::frame_of({frame.translation.at, {q.x(), q.y(), q.z(), q.w()}}));
}

Layout::Layout(const Description& description, trajectory::PlanningScene robot, const std::optional<Item>& tool,
               std::vector<Item> items)
    : description_(description),
      planning_(std::move(robot)),
      items_(std::move(items)),
      link_bodies_(planning_.robot_bodies) {
  collision::Frame& base = planning_.scene.links.at(1).mount;
  base = matrix_frame_of(description.robot.pose) * base;
  if (!description.tool.link.empty()) add_tool(tool);
  add_items();
  add_contacts();
}

std::size_t Layout::link_named(const std::string& name, std::uint64_t line) const {
  if (const auto link = planning_.link_named(name)) return *link;
  std::vector<std::string> known;
  for (const collision::Link& each : std::span(scene().links).subspan(1)) known.push_back(each.name);
  throw InputError::at_line(
      line, fmt::format("the robot has no link {}{}", formats::quoted(name), suggestion_for(name, known)));
}

void Layout::add_tool(const std::optional<Item>& shape) {
  const ToolEntry& tool = description_.tool;
  tool_link_ = link_named(tool.link, tool.line);
  std::vector<collision::Body>& bodies = planning_.scene.bodies;
  if (shape && tool.shape) {
    bodies.push_back({std::string(tool_name), tool_link_, matrix_frame_of(tool.shape->pose), shape->shape});
    const std::vector<std::size_t> groups = rigid_groups(scene(), [](const collision::Link&) { return true; });
    for (std::size_t i = 0; i < link_bodies_; ++i) {
      if (groups[bodies[i].link] != groups[tool_link_]) planning_.self_pairs.push_back({i, link_bodies_});
    }
    ++planning_.robot_bodies;
    if (tool.fingers.empty()) return void(grippers_.emplace(link_bodies_, tool_name));
  }
  // A pad is often a link of its own, fixed to its finger.
  std::vector<const std::string*> fingers(scene().links.size());
  for (const std::string& name : tool.fingers) fingers[link_named(name, tool.line)] = &name;
  if (tool.fingers.empty()) fingers[tool_link_] = &tool.link;
  for (std::size_t i = 1; i < fingers.size(); ++i) {
    const collision::Link& link = scene().links[i];
    if (fingers[i] == nullptr && link.joint == collision::JointKind::fixed) fingers[i] = fingers[link.parent];
    if (fingers[i] != nullptr) gripping_links_.insert(i);
  }
  for (std::size_t i = 0; i < planning_.robot_bodies; ++i) {
    if (const std::string* const finger = fingers[bodies[i].link]) grippers_.emplace(i, *finger);
  }
}

void Layout::add_items() {
  const auto add_meant = [&](const std::string& one, const std::string& other) {
    meant_.insert({{one, other}, {other, one}});
  };
  for (std::size_t i = 0; i < items_.size(); ++i) {
    const ItemEntry& item = entry(i);
    if (planning_.link_named(item.name))
      throw InputError::at_line(item.line,
                                fmt::format("the name {} is also that of a link", formats::quoted(item.name)));
    item_numbers_.emplace(item.name, i);
    planning_.scene.bodies.push_back({item.name, 0, matrix_frame_of(item.pose), items_[i].shape});
    if (item.on) add_meant(item.name, *item.on);
  }
  for (const Step& step : description_.steps) {
    if (const auto* const pick = std::get_if<Pick>(&step.action)) add_meant(pick->part, std::string(tool_name));
    if (const auto* const place = std::get_if<Place>(&step.action)) add_meant(place->part, place->on);
  }
}

std::vector<std::size_t> Layout::owners_named(const std::string& name, std::uint64_t line) const {
  if (item_numbers_.contains(name)) return {owner_of(body_of(item_named(name)))};
  std::set<std::size_t> owners;
  if (const auto link = planning_.link_named(name)) owners.insert(*link);
  if (name == tool_name) {
    for (const auto& each : grippers_) owners.insert(owner_of(each.first));
    if (planning_.robot_bodies > link_bodies_) owners.insert(owner_of(link_bodies_));
  } else if (owners.empty()) {
    std::vector<std::string> known{std::string(tool_name)};
    for (const collision::Body& each : scene().bodies) known.push_back(each.name);
    throw InputError::at_line(line, fmt::format("there is no fixture, part or link {}{}", formats::quoted(name),
                                                suggestion_for(name, known)));
  }
  return {owners.begin(), owners.end()};
}

void Layout::add_contacts() {
  // By owner; negative for a link without a shape.
  std::vector<double> thicknesses(scene().links.size() + scene().bodies.size(), -1);
  for (std::size_t body = 0; body < scene().bodies.size(); ++body) {
    double& thickness = thicknesses[owner_of(body)];
    thickness = std::max(thickness, std::ranges::min(scene().bodies[body].shape->bounds().size().at));
  }
  for (std::size_t i = 0; i < description_.contacts.size(); ++i) {
    const ContactEntry& contact = description_.contacts[i];
    const std::vector<std::size_t> ones = owners_named(contact.between[0], contact.line);
    for (const std::size_t other : owners_named(contact.between[1], contact.line)) {
      for (const std::size_t one : ones) {
        const double thickness = std::max(thicknesses[one], thicknesses[other]);
        if (thicknesses[one] >= 0 && thicknesses[other] >= 0 && thickness > 0 && 2 * contact.depth >= thickness) {
          throw InputError::at_line(
              contact.line,
              fmt::format("a depth of {} m lets {} and {} pass through each other, for neither is thicker "
                          "than {:.3g} m; lengths are in metres",
                          contact.depth, formats::quoted(contact.between[0]), formats::quoted(contact.between[1]),
                          thickness));
        }
        contacts_[std::minmax(one, other)].push_back(i);
      }
    }
  }
}

const ItemEntry& Layout::entry(std::size_t item) const {
  const std::size_t fixtures = description_.fixtures.size();
  return item < fixtures ? description_.fixtures[item] : description_.parts.at(item - fixtures);
}

std::size_t Layout::item_named(const std::string& name) const {
  const auto found = item_numbers_.find(name);
  if (found == item_numbers_.end()) throw InputError("there is no fixture or part " + formats::quoted(name));
  return found->second;
}

std::vector<std::size_t> Layout::joints_between(std::size_t link, std::size_t other) const {
  std::vector<std::size_t> joints;
  for (; link != other; link = scene().links[link].parent) {
    if (link < other) std::swap(link, other);
    if (scene().links[link].joint != collision::JointKind::fixed) joints.push_back(link);
  }
  return joints;
}

void Layout::attach(std::size_t item, std::size_t link, const collision::Frame& pose) {
  collision::Body& body = planning_.scene.bodies[body_of(item)];
  body.link = link;
  // Or rounding would pile up in the rotation from step to step.
  body.pose = matrix_frame_of(pose_at(pose));
}

std::size_t Layout::owner_of(std::size_t body) const {
  return body < link_bodies_ ? scene().bodies[body].link : scene().links.size() + body;
}

std::span<const std::size_t> Layout::contacts_of(const Pair& pair) const {
  const std::size_t one = owner_of(pair.first);
  const std::size_t other = owner_of(pair.second);
  const auto found = contacts_.find(std::minmax(one, other));
  return found == contacts_.end() ? std::span<const std::size_t>() : found->second;
}

Pair Layout::with_contact(Pair pair, std::optional<std::size_t> step) const {
  for (const std::size_t number : contacts_of(pair)) {
    const ContactEntry& contact = description_.contacts[number];
    if (!step || contact.steps.empty() || std::ranges::count(contact.steps, *step) > 0)
      pair.depth = std::max(pair.depth.value_or(0), contact.depth);
  }
  return pair;
}

Pairs Layout::pairs_at_start() const {
  Pairs pairs;
  const auto add = [&](const Pair& pair) { pairs.all.push_back(with_contact(pair, std::nullopt)); };
  std::ranges::for_each(planning_.self_pairs, add);
  pairs.of_robot = pairs.with_held = pairs.all.size();
  std::vector<Box> boxes;
  for (std::size_t item = 0; item < items(); ++item) {
    for (std::size_t body = 0; body < planning_.robot_bodies; ++body) add({body, body_of(item)});
    boxes.push_back(box_round(scene().bodies[body_of(item)]));
  }
  for (const auto& [low, high] : assembly::meeting_pairs(boxes, 0)) {
    if (high >= description_.fixtures.size()) add({body_of(high), body_of(low)});
  }
  return pairs;
}

Pairs Layout::pairs_in(std::size_t step, std::span<const collision::Configuration> waypoints) const {
  const std::vector<std::size_t> groups = rigid_groups(scene(), [&](const collision::Link& link) {
    const auto differs = [&](const auto& values) { return values[link.variable] != waypoints[0][link.variable]; };
    return link.multiplier != 0 && std::ranges::any_of(waypoints, differs);
  });
  const std::vector<collision::Body>& bodies = scene().bodies;
  Pairs pairs;
  const auto add = [&](const Pair& pair) {
    if (groups[bodies[pair.first].link] != groups[bodies[pair.second].link])
      pairs.all.push_back(with_contact(pair, step));
  };
  std::ranges::for_each(planning_.self_pairs, add);
  pairs.of_robot = pairs.all.size();
  std::vector<std::size_t> movers;
  for (std::size_t body = 0; body < bodies.size(); ++body) {
    if (groups[bodies[body].link] != 0) movers.push_back(body);
    if (body < planning_.robot_bodies || bodies[body].link == 0) continue;
    for (std::size_t own = 0; own < planning_.robot_bodies; ++own) add({body, own});
  }
  pairs.with_held = pairs.all.size();
  const double margin = description_.steps[step].margin.value_or(description_.margin);
  for (const std::size_t mover : movers) {
    for (std::size_t body = body_of(0); body < bodies.size(); ++body) {
      if (bodies[body].link == 0) add({mover, body, margin});
    }
  }
  return pairs;
}

std::string Layout::name_in_contacts(std::size_t body) const {
  return grippers_.contains(body) ? std::string(tool_name) : scene().bodies[body].name;
}

std::string Layout::advice(const Pair& pair, const collision::Encounter& encounter, bool is_at_start) const {
  using enum collision::Encounter::Kind;
  if (encounter.kind == unsettled || encounter.kind == half_enclosed) return "";
  if (planning_.has_stand_in(pair))
    return R"(; this is a <visual> of a link without <collision>, so give [robot] visuals = "use" or "ignore")";
  for (const std::size_t number : contacts_of(pair)) {
    const ContactEntry& contact = description_.contacts[number];
    if (!pair.depth) return fmt::format("; the [[contact]] on line {} does not list this step", contact.line);
    if (contact.depth == pair.depth) return fmt::format("; see the [[contact]] on line {}", contact.line);
  }
  Names names{name_in_contacts(pair.first), name_in_contacts(pair.second)};
  if (names.first == names.second) names = {scene().bodies[pair.first].name, scene().bodies[pair.second].name};
  if (is_at_start && pair.first < link_bodies_ && pair.second < link_bodies_ && !description_.robot.srdf)
    return "; if they always overlap, give [robot] an srdf that exempts them";
  const bool is_touch = (encounter.kind == graze && pair.margin == 0) ||
                        (is_at_start && encounter.kind == crossing && encounter.measure < likely_touch);
  if (!is_touch && !meant_.contains(names)) return "";
  if (encounter.kind != graze && encounter.kind != too_near && encounter.measure >= likely_touch) return "";
  return fmt::format("; if they are meant to touch, add a [[contact]] with between = [{}, {}] and depth = {}",
                     in_quotes(names.first), in_quotes(names.second), 2 * usual_tolerance);
}

}  // namespace solidspec::cell
