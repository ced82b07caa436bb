#pragma once

#include <string>

#include "geometry/collision/shape.hpp"

namespace solidspec::collision {

enum class JointKind : std::uint8_t { fixed, turns, slides };

/// Its frame is its parent's, then the mount, then the joint's motion by multiplier × variable + offset.
struct Link {
  std::string name;
  std::size_t parent = 0;
  Frame mount = {};
  JointKind joint = JointKind::fixed;
  Vec3 axis = {0, 0, 1};  ///< Of length 1.
  std::size_t variable = 0;
  double multiplier = 1;
  double offset = 0;
};

/// One shape on a link. A link with several shapes has several bodies of one name.
struct Body {
  std::string name;
  std::size_t link;
  Frame pose;  ///< In the link's frame.
  std::shared_ptr<const Shape> shape;
};

/// A value for each variable.
using Configuration = std::vector<double>;

/// A tree of links with bodies on them. Link 0 is the world, and every other comes after its parent.
struct Scene {
  std::vector<Link> links = {{"world"}};
  std::vector<Body> bodies = {};
};

/// The link's frame in its parent's.
Frame frame_in_parent(const Link& link, std::span<const double> values);
/// The frame of each link in the world.
std::vector<Frame> link_frames(const Scene& scene, std::span<const double> values);

/// The configuration at this share of the way, from 0 to 1.
Configuration between(const Configuration& from, const Configuration& to, double share);

}  // namespace solidspec::collision
