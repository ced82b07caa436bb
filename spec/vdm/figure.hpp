#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace solidspec::vdm {

using Place = std::array<double, 3>;
using Polyline = std::vector<Place>;

/// A picture of what was judged, for the eye only: it may be rounded and simplified.
struct Figure {
  struct Body {
    std::string name;
    std::vector<Place> points = {};
    std::vector<std::array<std::uint32_t, 3>> triangles = {};
    std::vector<Polyline> lines = {};
    std::string role = {};  ///< Bodies with one role share a colour and an entry in the legend.
    Place apart = {};       ///< How far it moves in an exploded view.
  };

  std::vector<Body> bodies;
  std::string caption = {};
};

}  // namespace solidspec::vdm
