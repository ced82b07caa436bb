#pragma once

#include <array>
#include <string>
#include <vector>

namespace solidspec::vdm {

/// Plane drawings to step through. A shape moves between two frames if it has the same id in both.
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
  std::vector<Easing> easings = {};  ///< With none, there is no animation.
};

}  // namespace solidspec::vdm
