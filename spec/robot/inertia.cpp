#include "spec/robot/inertia.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "solidspec/numbers/triple.hpp"
#include "spec/robot/inertia_tensor.hpp"
#include "spec/robot/remarks.hpp"

namespace solidspec::robot {
namespace {

/// A link with no more than this share of the mass and the inertia of one that it is fixed to is a placeholder.
constexpr double placeholder_share = 1e-4;

/// Links that fixed joints make one.
struct RigidBody {
  const JointEntry* joint = nullptr;   ///< That which moves it; null for a root.
  const Inertial* heaviest = nullptr;  ///< Null if no link has mass.
  bool carries_mass = false;           ///< It or a body below it has mass, or may have.

  bool is_moved_in_vain() const { return joint != nullptr && !carries_mass; }
};

class RigidBodies {
 public:
  explicit RigidBodies(const Structure& structure) {
    const Structure::Joints downward = structure.joints_downward();
    for (const JointEntry* joint : downward) {
      const bool is_fixed = joint->type == JointType::fixed;
      tops_[joint->child] = is_fixed ? top_of(joint->parent) : joint->child;
      if (!is_fixed) bodies_[joint->child].joint = joint;
    }
    for (const LinkEntry& link : structure.description().links) {
      RigidBody& body = bodies_[top_of(link.name)];
      if (!link.inertial) continue;
      // A mass that is wrong is one fault, and not a second one for being absent.
      body.carries_mass = body.carries_mass || link.inertial->flaw || link.inertial->mass != 0;
      if (link.inertial->mass > (body.heaviest != nullptr ? body.heaviest->mass : 0)) body.heaviest = &*link.inertial;
    }
    for (const JointEntry* joint : std::views::reverse(downward)) {
      if (bodies_[top_of(joint->child)].carries_mass) bodies_[top_of(joint->parent)].carries_mass = true;
    }
  }

  const RigidBody& with(const std::string& link) const { return bodies_.at(top_of(link)); }

 private:
  std::string_view top_of(std::string_view link) const {
    const auto found = tops_.find(link);
    return found == tops_.end() ? link : found->second;
  }

  std::map<std::string_view, std::string_view> tops_;
  std::map<std::string_view, RigidBody> bodies_;
};

vdm::Witness at_inertial(const LinkEntry& link, const Inertial& inertial, std::string_view what,
                         std::optional<double> measurement = {}, std::optional<double> tolerance = {}) {
  vdm::Witness witness = fault_at(link, what);
  witness.lines = {inertial.line};
  if (measurement && std::isfinite(*measurement)) witness.measurement = measurement;
  witness.tolerance = tolerance;
  return witness;
}

bool is_placeholder(const Inertial& inertial, const RigidBody& body) {
  if (body.heaviest == nullptr || inertial.mass > placeholder_share * body.heaviest->mass) return false;
  const double largest = std::max(max_norm(Vec3{inertial.moments}), max_norm(Vec3{inertial.products}));
  return largest <= placeholder_share * std::ranges::min(body.heaviest->moments);
}

std::optional<vdm::Witness> tensor_fault(const LinkEntry& link, const Inertial& inertial) {
  // Rounding never changes a sign.
  if (const double least = std::ranges::min(inertial.moments); least < -InertiaAllowance::for_zero(inertial)) {
    return at_inertial(link, inertial,
                       fmt::format("has the negative moment of inertia {} kg m²; compute its inertia again", least),
                       least);
  }
  const InertiaAllowance allowance = InertiaAllowance::for_digits(inertial);
  if (is_tensor_of_a_body(inertial, allowance)) return std::nullopt;
  Inertial flipped = inertial;
  flipped.products = (-Vec3{inertial.products}).at;
  const char* const advice = is_tensor_of_a_body(flipped, allowance)
                                 ? "ixy, ixz and iyz would fit with the opposite signs, which some CAD programs report"
                                 : "compute its inertia again, about the centre of mass";
  const Xyz moments = principal_moments(inertial);
  const double allowed = sum_norm(Vec3{allowance.moments});
  const double excess = moments[2] - moments[1] - moments[0];
  const std::string what = moments[0] < -allowed
                               ? "the least is negative"
                               : fmt::format("the greatest exceeds the sum of the others by {:.3g}", excess);
  return at_inertial(link, inertial,
                     fmt::format("has an impossible inertia: of its principal moments, {:.4g} kg m², {}; {}",
                                 fmt::join(moments, ", "), what, advice),
                     excess, allowed);
}

std::optional<vdm::Witness> inertial_fault(const LinkEntry& link, const Inertial& inertial, const RigidBody& body) {
  if (inertial.flaw) return at_inertial(link, inertial, "has an <inertial> that cannot be read: " + *inertial.flaw);
  if (inertial.mass < 0)
    return at_inertial(link, inertial, fmt::format("has the mass {} kg; give it a positive one", inertial.mass),
                       inertial.mass);
  if (is_placeholder(inertial, body) && inertial.has_tensor()) return std::nullopt;
  // At the root, a mass of zero is Bullet's way to say that the base stands still.
  if (inertial.mass == 0 && body.joint != nullptr) {
    if (inertial.has_tensor())
      return at_inertial(link, inertial, "has inertia, but a mass of zero; give it a mass, or remove its <inertial>",
                         0);
    if (body.is_moved_in_vain() && !body.joint->mimic && !link.shapes().empty()) {
      return at_inertial(link, inertial,
                         fmt::format("has a shape, but a mass of zero, and joint '{}' moves no other mass; give it one",
                                     body.joint->name),
                         0);
    }
  }
  return tensor_fault(link, inertial);
}

vdm::Answer has_possible_inertias(const Structure& structure) {
  const RigidBodies bodies(structure);
  vdm::Truth all = vdm::Truth::vacuous();
  double widest = 0;
  for (const LinkEntry& link : structure.description().links) {
    if (!link.inertial) continue;
    all &= true;
    if (const auto fault = inertial_fault(link, *link.inertial, bodies.with(link.name)))
      all.add_fault([&] { return *fault; });
    const InertiaAllowance allowance = InertiaAllowance::for_digits(*link.inertial);
    widest = std::max({widest, max_norm(Vec3{allowance.moments}), max_norm(Vec3{allowance.products})});
  }
  return {all, {{"rounding", widest}, {"placeholder-share", placeholder_share}}};
}

/// Of a link that has no fault.
void remark_on_inertial(const LinkEntry& link, const Inertial& inertial, const RigidBody& body, Remarks& remarks) {
  const auto add = [&](std::string_view what) { remarks.add(what, at_inertial(link, inertial, what)); };
  if (tensor_fault(link, inertial)) {
    add("has an inertia that no body can have. It is negligible beside a link that it is fixed to, but a strict "
        "simulator refuses it");
  } else if (!is_tensor_of_a_body(inertial, InertiaAllowance::for_arithmetic(inertial))) {
    add("has an inertia that is possible only before rounding; write more digits, or a strict simulator refuses it");
  } else if (inertial.mass == 0 && inertial.has_tensor() && body.joint == nullptr) {
    add("has inertia, but a mass of zero, which only suits a base that stands still");
  } else if (body.joint != nullptr && body.heaviest == &inertial &&
             max_norm(Vec3{inertial.moments}) <= InertiaAllowance::for_zero(inertial)) {
    add("is a point mass: its inertia is zero, which some simulators refuse in a link that moves");
  }
}

}  // namespace

const vdm::ClauseOn<Structure>& inertia_clause() {
  static const vdm::ClauseOn<Structure> clause = vdm::rule(
      with_basis(vdm::Basis::toleranced, {"robot.inertia", "every mass and inertia is one that a body can have",
                                          "∀ l ∈ links · mass(l) ≥ 0 ∧ (mass(l) = 0 ⇒ l is a frame or a fixed base) ∧ "
                                          "0 ≤ I₁ ≤ I₂ ≤ I₃ ≤ I₁ + I₂ + ε"}),
      has_possible_inertias);
  return clause;
}

std::vector<std::string> inertia_notes(const Structure& structure) {
  const Description& description = structure.description();
  if (std::ranges::none_of(description.links, [](const LinkEntry& link) { return link.inertial.has_value(); }))
    return {"no link has an <inertial>, so the robot can serve a planner, but not a simulation of its dynamics"};
  const RigidBodies bodies(structure);
  Remarks remarks;
  std::set<const JointEntry*> seen{nullptr};
  for (const LinkEntry& link : description.links) {
    const RigidBody& body = bodies.with(link.name);
    if (link.inertial && inertial_fault(link, *link.inertial, body)) {
      seen.insert(body.joint);
    } else if (link.inertial) {
      remark_on_inertial(link, *link.inertial, body, remarks);
    }
  }
  for (const LinkEntry& link : description.links) {
    const RigidBody& body = bodies.with(link.name);
    if (body.is_moved_in_vain() && seen.insert(body.joint).second)
      remarks.add("massless",
                  fault_at(*body.joint, "moves no mass, so a simulator drops it, refuses it or invents one"));
  }
  return remarks.all();
}

}  // namespace solidspec::robot
