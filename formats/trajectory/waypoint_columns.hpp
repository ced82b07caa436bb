#pragma once

#include <map>

#include "spec/trajectory/planning_scene.hpp"

// What the heading of a table of waypoints says of its columns.

namespace solidspec::formats {

/// Of several, the last counts: when a message was recorded says least of how fast the robot moved.
enum class WaypointClock : std::uint8_t { receipt, plain, stamp, from_start };

struct ColumnMeaning {
  enum class Kind : std::uint8_t {
    unknown,
    joint,
    fixed_joint,
    time,
    nanoseconds  ///< ROS keeps these apart from the whole seconds.
  };

  Kind kind = Kind::unknown;
  std::size_t joint = 0;
  WaypointClock clock = WaypointClock::plain;
  double unit = 1;  ///< In radians, metres or seconds.
};

class ColumnNames {
 public:
  /// The scene must outlive it.
  explicit ColumnNames(const trajectory::PlanningScene& planning);

  ColumnMeaning meaning_of(const std::string& cell) const;

 private:
  void add(const std::string& name, const ColumnMeaning& meaning);
  ColumnMeaning joint_named(const std::string& name) const;
  ColumnMeaning position_named(const std::string& name) const;

  const trajectory::PlanningScene& planning_;
  std::map<std::string, ColumnMeaning> exact_;
  std::map<std::string, ColumnMeaning> loose_;
};

// Of a cell that has no meaning.

bool tells_of_time(const std::string& cell);
/// It labels the rows, or is among what logs have beside the positions.
bool tells_of_no_position(const std::string& cell);
/// Whether it has the name as a word of its own, in any letter case.
bool mentions_name(const std::string& cell, const std::string& name);
/// Whether one slip of the finger makes it of the name.
bool is_a_slip_from(const std::string& cell, const std::string& name);

}  // namespace solidspec::formats
