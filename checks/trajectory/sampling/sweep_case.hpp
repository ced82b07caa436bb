#pragma once

#include "checks/trajectory/sampling/specimens.hpp"
#include "geometry/collision/sweep.hpp"
#include "spec/robot/description.hpp"

// A case of the suite as it is saved, and the oracle's own kinematics of it.

namespace solidspec::sampling {

/// The joint is "fixed", "turns" or "slides". The axis has any length but zero.
struct CaseLink {
  BOOST_HANA_DEFINE_STRUCT(CaseLink, (std::size_t, parent), (robot::Pose, mount), (std::string, joint),
                           (robot::Xyz, axis), (std::size_t, variable), (double, multiplier), (double, offset));
};

/// The form is one of `specimen_forms`. The error is how far the true surface may be from a mesh.
struct CaseBody {
  BOOST_HANA_DEFINE_STRUCT(CaseBody, (std::size_t, link), (robot::Pose, pose), (std::string, form), (robot::Xyz, half),
                           (double, error));
};

constexpr robot::Xyz floor_half{32, 32, 2};

/// The allowance is a margin or, with `is_depth`, a depth. The first body must then be convex, and the second a floor:
/// a box or its mesh with those half sizes, of which only the top is near the first.
struct CasePair {
  BOOST_HANA_DEFINE_STRUCT(CasePair, (std::size_t, first), (std::size_t, second), (double, allowance),
                           (bool, is_depth));
};

/// The world is link 0, and is not listed. A time is the number of a segment plus the share of it. `times` are sampled
/// beside the even ones.
struct SweepCase {
  using Waypoints = std::vector<collision::Configuration>;
  BOOST_HANA_DEFINE_STRUCT(SweepCase, (std::vector<CaseLink>, links), (std::vector<CaseBody>, bodies),
                           (std::vector<CasePair>, pairs), (Waypoints, waypoints), (std::vector<double>, times));

  Real duration() const { return static_cast<Real>(waypoints.size() - 1); }
};

/// Throws InputError, for a case that was edited by hand.
void require_sound(const SweepCase& given);

std::string name_of(const SweepCase& given, std::size_t body);
Placement placement_of(const robot::Pose& pose);

/// Where the links and bodies of a case are.
class Kinematics {
 public:
  /// The case must outlive it.
  explicit Kinematics(const SweepCase& given);

  const SweepCase& given() const { return *given_; }
  Real value_at(std::size_t variable, Real time) const;
  /// In the world.
  Placement link_at(std::size_t link, Real time) const;
  Placement body_at(std::size_t body, Real time) const {
    return link_at(given_->bodies[body].link, time) * poses_[body];
  }

 private:
  const SweepCase* given_;
  std::vector<Placement> mounts_;
  std::vector<Placement> poses_;
};

/// The case as the sweep takes it.
collision::Scene scene_of(const SweepCase& given, std::span<const Specimen> specimens);
std::vector<collision::Pair> pairs_of(const SweepCase& given);

/// Where a function is least between two times, if it falls and then rises.
Real least_between(Real low, Real high, int steps, const auto& function) {
  constexpr Real golden = 0.6180339887498948482L;
  Real inner = low + golden * (high - low);
  Real at_inner = function(inner);
  // `low` and `high` change places, so that the inner point is always the nearer to `high`.
  for (int step = 0; step < steps; ++step) {
    const Real other = low + golden * (inner - low);
    if (const Real at_other = function(other); at_other < at_inner) {
      high = std::exchange(inner, other);
      at_inner = at_other;
    } else {
      low = std::exchange(high, other);
    }
  }
  return inner;
}

}  // namespace solidspec::sampling
