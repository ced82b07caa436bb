#pragma once

#include "spec/assembly/abstract_object.hpp"

// Sockets and plugs in the thesis's types, for campaigns. All sizes are whole numbers.

namespace solidspec::checks {

/// A circle or a square about z, of this radius or half width. With the size 0 it is a point of the axis.
struct Rim {
  int size;
  int z;
  bool is_round;
  const char* feature = "";  ///< The name of what joins it to the next rim.
};

/// The features between each rim and the next: flat ones, walls, and cones that end on the axis. In a section with the
/// axis at its left, the rims go anticlockwise round the material.
assembly::abstract::Object object_through(std::string name, const std::vector<Rim>& rims);

/// Points of each of such an object's features, in the global frame: on their rims, and in each unit of their area.
void add_points_of(const assembly::abstract::Object& object, assembly::PointSet& points);

}  // namespace solidspec::checks
