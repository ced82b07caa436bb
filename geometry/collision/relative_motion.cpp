#include "geometry/collision/relative_motion.hpp"

#include <ranges>

#include "geometry/collision/oriented_box.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::collision {
namespace {

double farthest_corner(const Box& box, const Frame& frame) {
  double radius = 0;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const auto pick = [&](unsigned axis) { return (corner >> axis & 1U) != 0 ? box.high[axis] : box.low[axis]; };
    radius = std::max(radius, norm(frame({pick(0), pick(1), pick(2)})));
  }
  return radius;
}

}  // namespace

void SegmentFrames::select(std::size_t segment) {
  segment_ = segment;
  for (Instant& instant : instants_) instant.share = -1;
}

Frame SegmentFrames::frame_of(const Body& body, double share) {
  if (body.link == 0) return body.pose;
  // The ends have places of their own, since every pair asks for them.
  const std::size_t place = share == 0   ? 0
                            : share == 1 ? 1
                                         : 2 + (hash_of({share, 0, 0}) >> 32U) % (instants_.size() - 2);
  Instant& instant = instants_[place];
  if (instant.share != share) {
    instant.share = share;
    instant.values.resize(from().size());
    for (std::size_t i = 0; i < from().size(); ++i) instant.values[i] = std::lerp(from()[i], to()[i], share);
    instant.frames.assign(scene_.links.size(), std::nullopt);
    instant.frames[0] = Frame();
  }
  unknown_links_.clear();
  std::size_t known = body.link;
  for (; !instant.frames[known]; known = scene_.links[known].parent) unknown_links_.push_back(known);
  Frame frame = instant.frames[known].value_or(Frame());
  for (const std::size_t link : unknown_links_ | std::views::reverse)
    instant.frames[link] = frame = frame * frame_in_parent(scene_.links[link], instant.values);
  return frame * body.pose;
}

JointPath::JointPath(const Scene& scene, const Body& body, const Box& bounds, std::size_t link) {
  Frame since_joint = body.pose;
  const auto pass = [&](const Link& each) {
    if (each.joint == JointKind::fixed) return;
    if (joints_.empty()) radius_ = farthest_corner(bounds, since_joint);
    joints_.push_back({&each, joints_.empty() ? 0 : norm(since_joint.translation)});
    since_joint = {};
  };
  std::vector<std::size_t> downward;
  for (std::size_t upward = body.link; upward != link;) {
    if (upward < link) {
      downward.push_back(link);
      link = scene.links[link].parent;
      continue;
    }
    pass(scene.links[upward]);
    since_joint = scene.links[upward].mount * since_joint;
    upward = scene.links[upward].parent;
  }
  // A joint that is passed backwards turns or slides the other way, which the bounds do not notice.
  for (const std::size_t each : downward | std::views::reverse) {
    since_joint = scene.links[each].mount.inverse() * since_joint;
    pass(scene.links[each]);
  }
}

MotionBound<double> JointPath::bound(const Configuration& from, const Configuration& to) const {
  MotionBound<double> bound{radius_, 0, 0};
  for (const auto& [link, offset] : joints_) {
    const double start = from[link->variable];
    const double end = to[link->variable];
    const double rate = std::abs(link->multiplier * (end - start));
    bound = bound.shifted(offset, 0);
    if (link->joint == JointKind::turns) {
      bound = bound.turned(rate);
    } else {
      const auto reach = [&](double x) { return std::abs(link->multiplier * x + link->offset); };
      bound = bound.shifted(std::max(reach(start), reach(end)), rate);
    }
  }
  // Every term is positive, so the relative error is a few units of the last place for each joint.
  constexpr double rounded_up = 1 + 1e-9;
  return {bound.radius, bound.speed * rounded_up, bound.acceleration * rounded_up};
}

double JointPath::unit_acceleration() const {
  MotionBound<double> bound{radius_, 0, 0};
  for (const auto& [link, offset] : joints_)
    bound = link->joint == JointKind::turns ? bound.shifted(offset, 0).turned(1) : bound.shifted(offset, 1);
  return bound.acceleration;
}

double rounding_error(const Scene& scene, std::span<const Pair> pairs, std::span<const Configuration> waypoints) {
  constexpr double largest = 1e9;
  const auto checked = [](double size) {
    if (!(size <= largest)) throw Undecided("a length or an angle exceeds 1e9, which is too large to compute with");
    return size;
  };
  Configuration greatest(waypoints.front().size());
  for (const Configuration& values : waypoints) {
    for (std::size_t i = 0; i < values.size(); ++i) greatest[i] = std::max(greatest[i], checked(std::abs(values[i])));
  }
  // For each link: how far it can be from the world's origin, and how many units of the last place its frame may be
  // off by, as a share of any length that it acts on.
  std::vector<double> reaches(scene.links.size());
  std::vector<double> units(scene.links.size());
  for (std::size_t i = 1; i < scene.links.size(); ++i) {
    const Link& link = scene.links[i];
    const double value = link.joint == JointKind::fixed
                             ? 0
                             : checked(std::abs(link.multiplier) * greatest[link.variable] + std::abs(link.offset));
    reaches[i] =
        reaches[link.parent] + sum_norm(link.mount.translation) + (link.joint == JointKind::slides ? value : 0);
    units[i] = units[link.parent] + 64 + (link.joint == JointKind::turns ? 8 * value : 0);
  }
  double error = 0;
  for (const Pair& pair : pairs) {
    double reach = 0;
    double unit_count = 256;
    for (const std::size_t index : {pair.first, pair.second}) {
      const Body& body = scene.bodies[index];
      reach += checked(reaches[body.link] + sum_norm(body.pose.translation) + 2 * body.shape->bounds().magnitude());
      unit_count += units[body.link];
    }
    error = std::max(error, 0x1p-52 * unit_count * reach);
  }
  return error;
}

}  // namespace solidspec::collision
