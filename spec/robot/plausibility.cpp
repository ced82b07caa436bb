#include "spec/robot/plausibility.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

#include "spec/robot/remarks.hpp"

namespace solidspec::robot {
namespace {

/// In metres. Few links are this long, and few parts measure less than this number in millimetres.
constexpr double implausible_length = 10;
/// In metres. A mesh that was scaled down to less was in metres already.
constexpr double implausible_speck = 1e-3;
/// From here on, a limit stands for none.
constexpr double stand_in_limit = 999;
/// An inertia is noted if it needs mass this many times as far out as the link's shapes reach. Less may be a rotor's.
constexpr double implausible_spread = 3;

/// Wrists do turn twice round and more, but their limits are then whole half turns.
bool looks_like_degrees(double limit) {
  const double size = std::abs(limit);
  if (size < 15 || size >= stand_in_limit) return false;
  return size == std::round(size) || std::abs(std::remainder(size, std::numbers::pi)) > 0.05;
}

bool looks_like_millimetres(double limit) {
  return std::abs(limit) >= implausible_length && std::abs(limit) < stand_in_limit;
}

void remark_on_joint(const JointEntry& joint, Remarks& remarks) {
  const auto add = [&](std::string_view topic, std::string_view what) { remarks.add(topic, fault_at(joint, what)); };
  if (const double offset = length(Vec3{joint.origin.position}); offset >= implausible_length)
    add("offset", fmt::format("is {:.4g} m from its parent, which looks like millimetres; URDF takes metres", offset));
  for (const auto& [name, limit] : {std::pair("effort", joint.effort), std::pair("velocity", joint.velocity)}) {
    if (limit && *limit <= 0) {
      add(name, fmt::format("has {} as its {} limit, so a controller that obeys it cannot move the joint",
                            *limit == 0 ? "zero" : fmt::format("{}", *limit), name));
    }
  }
  if (!joint.is_limited()) return;
  if (joint.low == joint.high)
    add("range", fmt::format("has a range of zero, at {}; give it limits, or make it fixed or continuous", joint.low));
  if (joint.turns() && (looks_like_degrees(joint.low) || looks_like_degrees(joint.high)))
    add("degrees",
        fmt::format("has the limits {} to {}, which look like degrees; URDF takes radians", joint.low, joint.high));
  if (!joint.turns() && (looks_like_millimetres(joint.low) || looks_like_millimetres(joint.high)))
    add("travel",
        fmt::format("has the limits {} to {}, which look like millimetres; URDF takes metres", joint.low, joint.high));
}

/// In the shape's own frame; empty for a mesh that was not read.
Box box_round(const Shape& shape, const MeshReferences& meshes) {
  if (shape.form != Shape::Form::mesh) {
    const Vec3 half = (Vec3{shape.size} + Vec3{0, 0, shape.form == Shape::Form::capsule ? shape.size[0] : 0}) * 0.5;
    return {-half, half};
  }
  const Box& own = meshes.at(shape.file).bounds;
  Box scaled;
  if (own.empty()) return scaled;
  for (const Vec3& p : {own.low, own.high})
    scaled.add(Vec3{p[0] * shape.size[0], p[1] * shape.size[1], p[2] * shape.size[2]});
  return scaled;
}

void remark_on_size(const LinkEntry& link, const Shape& shape, double size, Remarks& remarks) {
  const auto add = [&](std::string_view topic, std::string_view advice) {
    vdm::Witness found =
        fault_at(link, fmt::format("has a {} that is {:.4g} m long, which looks like {}", topic, size, advice));
    found.lines = {shape.line};
    remarks.add(advice, found);
  };
  if (shape.form != Shape::Form::mesh) {
    if (size >= implausible_length) add("shape", "millimetres; URDF takes metres");
  } else if (size >= implausible_length) {
    add("mesh", "millimetres; if so, its scale should be 0.001 of what it is");
  } else if (size < implausible_speck && max_norm(Vec3{shape.size}) <= 1e-3) {
    add("mesh", "metres that were scaled as if they were millimetres");
  }
}

void remark_on_link(const LinkEntry& link, const MeshReferences& meshes, Remarks& remarks) {
  const Xyz centre = link.inertial ? link.inertial->centre : Xyz{};
  bool is_all_known = !link.has_unread_shape;
  double reach = 0;
  for (const std::vector<Shape>* shapes : {&link.collision, &link.visual}) {
    for (const Shape& shape : *shapes) {
      const Box box = box_round(shape, meshes);
      is_all_known = is_all_known && !box.empty();
      if (box.empty()) continue;
      remark_on_size(link, shape, max_norm(box.size()), remarks);
      const Vec3 local{place_of(frame_of(shape.origin).inverse()(Point<Real>(centre[0], centre[1], centre[2])))};
      reach = std::max(reach, length(abs(local - box.centre()) + box.size() * 0.5));
    }
  }
  if (!link.inertial || !link.has_mass() || !is_all_known || reach < implausible_speck) return;
  // Half the trace is the mass times its mean squared distance from the centre.
  const double spread = std::sqrt(sum_norm(Vec3{link.inertial->moments}) / 2 / link.inertial->mass);
  if (spread <= implausible_spread * reach) return;
  vdm::Witness found =
      fault_at(link, fmt::format("has an inertia far too large for its size: its mass would have to lie {:.3g} m "
                                 "from its centre, but its shapes end within {:.3g} m",
                                 spread, reach));
  found.lines = {link.inertial->line};
  remarks.add("spread", found);
}

}  // namespace

std::vector<std::string> plausibility_notes(const Description& description, const MeshReferences& meshes) {
  Remarks remarks;
  for (const JointEntry& joint : description.joints) remark_on_joint(joint, remarks);
  for (const LinkEntry& link : description.links) remark_on_link(link, meshes, remarks);
  return remarks.all();
}

}  // namespace solidspec::robot
