#pragma once

#include "geometry/collision/shape.hpp"
#include "spec/assembly/object.hpp"

namespace solidspec::cell {

/// One rigid solid of a cell, in its own frame.
struct Item {
  std::string name;
  std::shared_ptr<const collision::Shape> shape;  ///< In metres.
  /// In the unit of its file. Null where they were not asked for, or it is no valid solid.
  std::shared_ptr<const assembly::Features> features = {};
  double unit = 1;  ///< That unit, in metres.
};

/// An item where it is. The pose is in the world, in metres.
struct Placed {
  Item item;
  collision::Frame pose;
};

}  // namespace solidspec::cell
