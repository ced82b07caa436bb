#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solidspec/vdm/record.hpp"
#include "spec/robot/tolerances.hpp"

// A robot as a file describes it. Nothing is taken for granted.

namespace solidspec::robot {

using Xyz = std::array<double, 3>;
using Xyzw = std::array<double, 4>;

/// The quaternion need not have unit length.
struct Pose {
  BOOST_HANA_DEFINE_STRUCT(Pose, (Xyz, position), (Xyzw, xyzw));

  static Pose identity() { return {{0, 0, 0}, {0, 0, 0, 1}}; }
};

struct Shape {
  enum class Form : std::uint8_t { box, cylinder, sphere, capsule, mesh };

  Form form;
  Pose origin;
  /// A box's sides; the diameter, twice, and a length or diameter; or a mesh's scale. A capsule's ends are beyond its
  /// length.
  Xyz size;
  std::string file = {};
  std::uint64_t line = 0;
};

/// A link's mass, and its inertia tensor about its centre of mass.
struct Inertial {
  std::uint64_t line = 0;
  double mass = 0;
  Xyz centre = {};
  Xyz moments = {};   ///< ixx, iyy, izz.
  Xyz products = {};  ///< iyz, ixz, ixy: each lacks the axis of its place.
  /// The most significant digits that a moment is written with, and the least power of ten that a digit stands for.
  int digits = 17;
  int last_place = -400;
  std::optional<std::string> flaw = {};  ///< Why the numbers could not be read.

  bool has_tensor() const { return moments != Xyz{} || products != Xyz{}; }
};

struct LinkEntry {
  std::string name;
  std::uint64_t line = 0;
  std::vector<Shape> collision = {};
  std::vector<Shape> visual = {};
  std::optional<std::string> flaw = {};  ///< Why its content could not be read.
  bool has_unread_shape = false;         ///< Among those that stand for it.
  std::optional<Inertial> inertial = {};

  bool has_mass() const { return inertial && inertial->mass > 0; }
  /// Its collision shapes, or if it has none its visual ones.
  const std::vector<Shape>& shapes() const { return collision.empty() ? visual : collision; }
};

enum class JointType : std::uint8_t { fixed, revolute, continuous, prismatic, floating, planar, spherical };
inline constexpr std::array joint_type_names{"fixed",    "revolute", "continuous", "prismatic",
                                             "floating", "planar",   "spherical"};

/// Stands for a limit that a joint lacks. It is finite, so that bounds can be computed with it.
constexpr double no_limit = 1e16;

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
  std::optional<double> effort = {};
  std::optional<double> velocity = {};

  bool turns() const { return type == JointType::revolute || type == JointType::continuous; }
  bool has_one_value() const { return turns() || type == JointType::prismatic; }
  bool is_limited() const {
    return (type == JointType::revolute || type == JointType::prismatic) && (low != -no_limit || high != no_limit);
  }
  bool has_usable_axis() const { return axis != Xyz{}; }
};

struct Description {
  std::vector<LinkEntry> links;
  std::vector<JointEntry> joints;
  /// What the reader passed over or assumed: where it may bear on kinematics, and where it bears on shapes alone.
  std::vector<std::string> notes = {};
  std::vector<std::string> shape_notes = {};
  std::vector<std::string> simulation_notes = {};  ///< What only a simulation is the worse for.
  std::string name = {};
};

}  // namespace solidspec::robot
