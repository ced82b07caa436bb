#pragma once

#include "solidspec/prover/engine/proof.hpp"
#include "spec/motion/rotation.hpp"

// What the proofs about rotations share: from the geometric contract to the quaternion that it forces.

namespace solidspec::proofs {

/// A motion that is known to keep an axis in place.
class AboutAxis {
 public:
  AboutAxis(Proof& proof, const motion::Rotation<Term>& rotation);

  /// The motion as a rotation about the axis's point, whose vector part is a multiple of the axis's direction.
  const Rewrites& rewrites() const { return rewrites_; }

  /// The cosine and the scaled sine of the quaternion's own angle.
  Term cosine() const;
  Term scaled_sine() const;

  /// Proves that p is turned through that angle.
  Formula angle_at(const Point<Term>& p) const;

  /// From the contract as printed, at this origin: the cosine is that of the given angle.
  Formula cosine_is_given(const Point<Term>& origin) const;

  /// From the signed contract: the motion in terms of the axis, the angle and one factor.
  struct Explicit {
    Rewrites rewrites;
    Term factor;
  };
  Explicit made_explicit(const Point<Term>& origin) const;

 private:
  /// What the contract measures at its probes, it measures at a point off the axis.
  Formula measured(const Formula& claim, const Formula& contract, const Point<Term>& origin) const;

  Proof& proof_;
  motion::Rotation<Term> rotation_;
  Term ratio_;
  Rewrites rewrites_;
};

}  // namespace solidspec::proofs
