#pragma once

#include <cmath>
#include <optional>

#include "solidspec/vdm/figure.hpp"

namespace solidspec::vdm {

/// How the bodies of a figure move on a tree of links, while its variables run linearly from waypoint to waypoint.
/// Lengths are in metres. A *position* is a share of the whole motion, from 0 to 1.
struct BodyMotion {
  enum class Joint : std::uint8_t { fixed, turns, slides };

  /// Its frame is its parent's, then the mount, then the joint's motion by multiplier × variable + offset.
  struct Link {
    std::size_t parent;
    Figure::Pose mount;
    Joint joint;
    Place axis;
    std::size_t variable;
    double multiplier;
    double offset;
  };

  struct Variable {
    std::string name;
    std::string unit;
  };

  /// From its step on, the body is on this link. The pose takes it from where the figure has it to the link's frame.
  struct Attachment {
    std::size_t body;
    std::size_t link;
    Figure::Pose pose;
  };

  struct Step {
    std::string caption;
    std::vector<std::vector<double>> waypoints;  ///< There is at least one.
    std::vector<double> positions;               ///< Of each waypoint.
    double end = 1;                              ///< The position at which the next step starts.
    std::vector<double> times = {};              ///< In seconds, of each waypoint; may be empty.
    std::vector<std::size_t> numbers = {};       ///< Of each waypoint, from 0, if some were left out.
    std::vector<Attachment> attachments = {};    ///< A body that has had none stays where the figure has it.
    double margin = 0;
  };

  struct Moment {
    std::size_t step = 0;
    std::size_t segment = 0;  ///< From that waypoint to the next.
    double share = 0;

    auto operator<=>(const Moment&) const = default;
  };

  /// A moment to which the page can go.
  struct Mark {
    enum class Kind : std::uint8_t { fault, doubt, nearest };

    Kind kind;
    Moment moment;
    std::string text;
    std::vector<std::size_t> bodies = {};
    std::vector<Place> points = {};
  };

  /// The clearance between two positions.
  struct Stretch {
    double from;
    double to;
    double at_least;
    std::string nearest;  ///< The bodies that were found nearest, in words.
  };

  struct Tick {
    double position;
    std::string label;
  };

  std::vector<Link> links;  ///< Link 0 is the world, and every other comes after its parent.
  std::vector<Variable> variables;
  std::vector<Step> steps;
  double seconds = 1;  ///< That it takes to play.

  std::size_t robot_bodies = 0;            ///< These come first.
  std::optional<std::size_t> traced = {};  ///< The body whose path is drawn.
  std::array<Place, 2> region = {};        ///< The corners of a box round what moves.

  std::vector<Mark> marks = {};  ///< Faults, then doubts, each in order of time; then the nearest approach.
  std::vector<Stretch> clearances = {};
  std::string about_clearances = {};
  std::string axis = {};  ///< What the ticks count.
  std::vector<Tick> ticks = {};

  double position_of(const Moment& moment) const {
    const std::vector<double>& at = steps[moment.step].positions;
    if (moment.segment + 1 >= at.size()) return at.back();
    return std::lerp(at[moment.segment], at[moment.segment + 1], moment.share);
  }
};

}  // namespace solidspec::vdm
