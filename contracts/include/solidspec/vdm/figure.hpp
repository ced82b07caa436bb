#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace solidspec::vdm {

using Place = std::array<double, 3>;
using Polyline = std::vector<Place>;

struct Playback;

/// A picture of what was judged, for the eye only: it may be rounded and simplified.
struct Figure {
  /// A veil can be seen through. A highlight and a fault have colours of their own, and show through other bodies.
  enum class Look : std::uint8_t { plain, veil, highlight, fault };

  struct Body {
    std::string name;
    std::vector<Place> points = {};
    std::vector<std::array<std::uint32_t, 3>> triangles = {};
    std::vector<Polyline> lines = {};
    std::string role = {};  ///< Bodies with one role share a colour and an entry in the legend.
    Place apart = {};       ///< How far it moves in an exploded view.
    Look look = Look::plain;
  };

  /// The three rows of a rotation matrix, and then a translation.
  using Pose = std::array<Place, 4>;

  /// One of several arrangements of the same bodies.
  struct Step {
    std::string caption;
    std::vector<Pose> poses;  ///< Of each body.
  };

  std::vector<Body> bodies;
  std::string caption = {};
  std::vector<Step> steps = {};
  std::vector<std::shared_ptr<const Playback>> playbacks = {};
};

}  // namespace solidspec::vdm
