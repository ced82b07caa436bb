#pragma once

#include <optional>

#include "checks/trajectory/sampling/sweep_case.hpp"

namespace solidspec::sampling {

/// A pair's *room* is its distance less its margin. If it has a depth, the room is that less the depth that it reaches.
struct Sample {
  Real time = 0;
  Real room = unbounded;  ///< An upper bound.
};

/// One pair of a case, at many moments.
class SampledPair {
 public:
  /// The kinematics and the specimens must outlive it.
  SampledPair(const Kinematics& kinematics, std::span<const Specimen> specimens, const CasePair& pair);

  const CasePair& pair() const { return pair_; }
  /// How far the true surfaces may be from the shapes, together.
  Real error() const { return specimens_[0]->shape->error() + specimens_[1]->shape->error(); }

  /// That with the least room; or any in which the bodies meet.
  const Sample& tightest() const { return tightest_; }
  /// The earliest that was found with no more room than the error and half a graze. That is confirmed in rationals.
  const std::optional<Sample>& first_contact() const { return first_contact_; }
  /// The time of a sample in which the demand is broken by this much.
  std::optional<Real> broken_by(Real amount) const;

  /// A lower bound. What an open mesh surrounds counts as a part of it.
  Real room_at_least(Real time) const;
  /// Whether it is shown that a shift of this length would part the bodies.
  bool is_parted_by(Real shift, Real time) const;
  /// A lower bound on the distance from a point in the world to the first or the second body, with what it surrounds.
  Real distance_to(std::size_t side, const Vec3& point, Real time) const;

 private:
  /// That of the first body in the frame of the second.
  Placement placement_at(Real time) const;
  Real room_over_floor(const Placement& placement) const;
  Real gap_at_least(const Placement& placement, Real far) const;
  /// It is loose where the room is more than `most`, or is less than `least`.
  Real room_at_most(Real time, Real least, Real most);
  void find_tightest();
  void find_first_contact();

  const Kinematics* kinematics_;
  std::array<const Specimen*, 2> specimens_;
  CasePair pair_;
  std::vector<ConvexPair> pieces_;
  std::vector<Real> times_;  ///< In ascending order.
  Sample tightest_;
  std::optional<Sample> first_contact_;
};

}  // namespace solidspec::sampling
