#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace solidspec::vdm {

struct BodyMotion;
struct PartContacts;

/// Plane drawings to step through, in which a shape moves between two frames if it has the same id in both; or a motion
/// of the figure's own bodies; or the contacts between them. With none of these, the title is a remark on the figure.
struct Playback {
  struct Shape {
    std::string id;
    std::string look;  ///< A class of the page's style.
    std::vector<std::array<double, 2>> points;
    std::string label = {};
  };
  struct Frame {
    std::string caption;
    std::vector<Shape> shapes;
  };
  /// How far things have moved, from 0 to 1, at even times.
  struct Easing {
    std::string name;
    std::vector<double> shares;
  };

  std::string title;
  std::vector<Frame> frames;
  std::vector<Easing> easings = {};                   ///< With none, there is no animation.
  std::shared_ptr<const BodyMotion> motion = {};      ///< If it is set, the rest is ignored.
  std::shared_ptr<const PartContacts> contacts = {};  ///< Likewise.
};

}  // namespace solidspec::vdm
