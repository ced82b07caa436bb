#include "geometry/collision/scene.hpp"

namespace solidspec::collision {

Frame frame_in_parent(const Link& link, std::span<const double> values) {
  if (link.joint == JointKind::fixed) return link.mount;
  const double value = link.multiplier * values[link.variable] + link.offset;
  if (link.joint == JointKind::slides) return {link.mount.rotation, link.mount(link.axis * value)};
  const double cosine = std::cos(value);
  const Vec3& u = link.axis;
  const Vec3 s = u * std::sin(value);
  const Vec3 v = u * (1 - cosine);
  const RotationMatrix<double> turn{{u * v[0] + Vec3{cosine, -s[2], s[1]}, u * v[1] + Vec3{s[2], cosine, -s[0]},
                                     u * v[2] + Vec3{-s[1], s[0], cosine}}};
  return {link.mount.rotation * turn, link.mount.translation};
}

std::vector<Frame> link_frames(const Scene& scene, std::span<const double> values) {
  std::vector<Frame> frames(scene.links.size());
  for (std::size_t i = 1; i < frames.size(); ++i)
    frames[i] = frames[scene.links[i].parent] * frame_in_parent(scene.links[i], values);
  return frames;
}

Configuration between(const Configuration& from, const Configuration& to, double share) {
  Configuration values(from.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = std::lerp(from[i], to[i], share);
  return values;
}

}  // namespace solidspec::collision
