#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solidspec/spec/vdm/record.hpp"

// A robot as a file describes it. Nothing is taken for granted.

namespace solidspec::robot {

using Xyz = std::array<double, 3>;
using Xyzw = std::array<double, 4>;

/// The quaternion need not have unit length.
struct Pose {
  BOOST_HANA_DEFINE_STRUCT(Pose, (Xyz, position), (Xyzw, xyzw));

  static Pose identity() { return {{0, 0, 0}, {0, 0, 0, 1}}; }
};

/// How far off an answer may be, in metres and radians.
struct Tolerance {
  BOOST_HANA_DEFINE_STRUCT(Tolerance, (double, position), (double, angle));

  static Tolerance standard() { return {1e-5, 1e-5}; }
  double of_joint(bool turns) const { return turns ? angle : position; }
};

struct Shape {
  enum class Form : std::uint8_t { box, cylinder, sphere, mesh };

  Form form;
  Pose origin;
  Xyz size;  ///< A box's sides; the diameter, twice, and a length or diameter; or a mesh's scale.
  std::string file = {};
};

struct LinkEntry {
  std::string name;
  std::uint64_t line = 0;
  std::vector<Shape> collision = {};
  std::vector<Shape> visual = {};
  std::optional<std::string> flaw = {};  ///< Why its content could not be read.
};

enum class JointType : std::uint8_t { fixed, revolute, continuous, prismatic, floating, planar };

struct Mimic {
  std::string joint;
  double multiplier = 1;
  double offset = 0;
};

struct JointEntry {
  std::string name;
  std::uint64_t line = 0;
  std::string parent = {};
  std::string child = {};
  JointType type = JointType::fixed;
  Pose origin = Pose::identity();
  Xyz axis = {1, 0, 0};
  double low = 0;
  double high = 0;
  std::optional<Mimic> mimic = {};
  std::optional<std::string> flaw = {};  ///< Why all but its names could not be read.

  bool turns() const { return type == JointType::revolute || type == JointType::continuous; }
  bool has_one_value() const { return turns() || type == JointType::prismatic; }
  bool is_limited() const { return type == JointType::revolute || type == JointType::prismatic; }
  bool has_usable_axis() const { return axis != Xyz{}; }
};

struct Description {
  std::vector<LinkEntry> links;
  std::vector<JointEntry> joints;
};

}  // namespace solidspec::robot
