#pragma once

#include "geometry/collision/shape.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "spec/assembly/object.hpp"

namespace solidspec::cell {

/// One rigid solid of a cell, in its own frame and in metres.
struct Item {
  std::string name;
  std::shared_ptr<const collision::Shape> shape;
  /// Null where they were not asked for. The rings come last.
  std::shared_ptr<const assembly::Features> features = {};
  /// With the features: the one to which each of the shape's triangles belongs.
  std::shared_ptr<const std::vector<std::uint32_t>> feature_of = {};
};

/// An item where it is. The pose is in the world, in metres.
struct Placed {
  Item item;
  collision::Frame pose;

  /// It must have features.
  assembly::Object object() const { return {item.name, item.features, pose}; }
};

/// A ring is the cylinder for which some planar features stand, as in a mesh. They are its `faces`, and its carrier
/// goes through their corners.
inline constexpr std::string_view ring_surface = "facets";

/// For each feature, its ring, or else itself.
std::vector<std::size_t> wholes_of(const assembly::Features& features);
/// How far a ring's facets are inside its carrier; 0 for any other feature.
double sag_of_ring(const assembly::Features& features, std::size_t feature);
/// The features on one cylinder, as keyways leave them of a hole, this one among them. Any other kind is alone.
std::vector<std::size_t> pieces_of_wall(const assembly::Features& features, std::size_t feature);
/// Whether a cylinder and its other pieces go more than half way round, so that they hold what is in them.
bool wraps(const assembly::Features& features, std::size_t feature);

/// That neither reaches more than `depth` into the other. The advice ends a witness.
vdm::Answer keep_out_of_each_other(const Placed& a, const Placed& b, double depth, std::string_view advice);

struct Approach {
  double distance;
  std::vector<vdm::Place> points;  ///< Of each.
};

/// Where they are nearest. The distance is 0 if they touch.
Approach approach_of(const Placed& a, const Placed& b);

}  // namespace solidspec::cell
