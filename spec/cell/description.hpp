#pragma once

#include <variant>

#include "spec/robot/description.hpp"

// A cell as its file describes it. Lengths are in metres, and paths as they are written. A line is 0 where there is no
// file.

namespace solidspec::cell {

/// How far a finger may be from what it grips, and a part from its place, unless a step says otherwise. It is about
/// what an industrial arm can repeat.
constexpr double usual_tolerance = 1e-4;

using JointValues = std::vector<std::pair<std::string, double>>;

struct RobotEntry {
  std::string urdf;
  std::optional<std::string> srdf = {};
  std::vector<std::string> package_paths = {};
  robot::Pose pose = robot::Pose::identity();  ///< Of its root link.
  JointValues start = {};                      ///< The other joints are as near zero as their limits allow.
  std::uint64_t line = 0;
  /// Whether a link without <collision> has its visuals as its shape. If that is not said, they can only raise doubts.
  std::optional<bool> uses_visuals = {};
};

/// A fixture, a part, or the tool's own shape.
struct ItemEntry {
  std::string name;
  std::string file;
  std::optional<std::string> part = {};  ///< Which to take from a file that has several.
  std::optional<double> unit = {};       ///< Of the file.
  robot::Pose pose = robot::Pose::identity();
  std::optional<std::string> on = {};  ///< What a part rests on at the start.
  std::uint64_t line = 0;
};

struct ToolEntry {
  std::string link;
  std::vector<std::string> fingers = {};  ///< The links that grip. With none, its own shape does, or else its link.
  robot::Pose centre = robot::Pose::identity();  ///< In the link's frame.
  std::optional<ItemEntry> shape = {};           ///< Likewise. Its name is `tool_name`.
  std::uint64_t line = 0;
};

/// In a contact it stands for whatever grips, and as a frame for the tool's centre point.
inline constexpr std::string_view tool_name = "tool";

struct ContactEntry {
  std::array<std::string, 2> between;
  double depth;
  std::vector<std::size_t> steps = {};  ///< Counted from 0. With none, it is allowed in all.
  std::uint64_t line = 0;
};

struct TableMove {
  std::string file;
};

/// From where the arm is, through each waypoint. A joint that is left out keeps its value.
struct JointMove {
  std::vector<JointValues> waypoints;
};

/// Of the tool's centre point. What is left out stays as it is.
struct LineMove {
  std::optional<robot::Xyz> position = {};
  std::optional<robot::Xyz> offset = {};  ///< From where it is, along the frame's axes. Never beside a position.
  std::optional<robot::Xyzw> xyzw = {};
  std::optional<std::string> frame = {};  ///< A fixture, a part or the tool, as it is before the move; else the cell.
};

struct Pick {
  std::string part;
  double tolerance = usual_tolerance;
};

struct Place {
  std::string part;
  std::string on;
  std::vector<std::pair<std::string, std::string>> mates = {};
  double play = 0;
  double tolerance = usual_tolerance;
};

struct Step {
  std::variant<TableMove, JointMove, LineMove, Pick, Place> action;
  std::string name = {};
  std::optional<double> margin = {};  ///< Of a move, in place of the cell's.
  std::uint64_t line = 0;
};

struct Description {
  RobotEntry robot;
  ToolEntry tool;
  std::vector<ItemEntry> fixtures = {};
  std::vector<ItemEntry> parts = {};
  std::vector<ContactEntry> contacts = {};
  std::vector<Step> steps = {};
  double margin = 0;
};

}  // namespace solidspec::cell
