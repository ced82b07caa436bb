#pragma once

#include "spec/robot/description.hpp"

namespace solidspec::robot {

/// A name that a file uses, which may be that of nothing.
struct Mention {
  std::string name;
  std::uint64_t line = 0;
};

/// What an SRDF file adds to a robot's description. Nothing is taken for granted.
struct Semantics {
  struct Pair {
    Mention first;
    Mention second;
  };
  struct Group {
    std::string name;
    std::uint64_t line = 0;
    std::vector<Mention> links = {};
    std::vector<Mention> joints = {};
    std::vector<Pair> chains = {};  ///< A base link and a tip.
    std::vector<Mention> subgroups = {};
  };
  struct Position {
    Mention joint;
    std::vector<double> values;
  };
  struct State {
    std::string name;
    std::optional<Mention> group = {};
    std::vector<Position> positions = {};
  };
  struct EndEffector {
    std::string name;
    Mention group;
    Mention parent_link;
    std::optional<Mention> parent_group;
  };
  /// Joins the robot to a frame outside it.
  struct VirtualJoint {
    std::string name;
    JointType type;
    std::string parent_frame;
    Mention child;
  };

  std::string robot;
  std::vector<Group> groups;
  std::vector<State> states;
  std::vector<EndEffector> end_effectors;
  std::vector<VirtualJoint> virtual_joints;
  std::vector<Mention> passive_joints;
  /// Two links are tested for collision unless they are a disabled pair, or one is a disabled link and they are no
  /// enabled pair.
  std::vector<Pair> disabled_pairs;
  std::vector<Mention> disabled_links;
  std::vector<Pair> enabled_pairs;
  /// Named by elements of which nothing else is read.
  std::vector<Mention> other_links;
  std::vector<Mention> other_joints;
  std::vector<std::string> notes;  ///< What the reader passed over.
};

}  // namespace solidspec::robot
