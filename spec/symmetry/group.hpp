#pragma once

#include <span>

#include "spec/assembly/frames.hpp"
#include "spec/symmetry/canonical_groups.hpp"
#include "spec/symmetry/tolerances.hpp"

// Subgroups of the rigid motions, and their cosets (Liu and Popplestone, section 4.2), in doubles.

namespace solidspec::symmetry {

using assembly::Placement;

/// A canonical group, conjugated by a placement.
struct Group {
  CanonicalGroup canonical = CanonicalGroup::identity;
  Placement at = {};
  int order = 1;     ///< The n of C_n and D_2n.
  double pitch = 0;  ///< Of a screw, and negative if it is left-handed; or the rise of one step.
  double twist = 0;  ///< Of one step, in whole turns.

  bool contains(const Placement& motion, const Slack& slack) const;
  /// a G a⁻¹.
  Group conjugated(const Placement& a) const { return {canonical, a * at, order, pitch, twist}; }
  /// Every member comes of some six numbers: three angles in whole turns, and three lengths. Flips and steps take the
  /// last angle and the last length.
  Placement member(const std::array<double, 6>& parameters) const;
  /// As in "C_2", "D_8" or "G_screw(1.5)".
  std::string name() const;
};

/// The motions `h · through`, for each h of a group that is connected, or is of steps.
struct Piece {
  Group group;
  Placement through = {};

  bool contains(const Placement& motion, const Slack& slack) const {
    return group.contains(motion * through.inverse(), slack);
  }
};

/// In disjoint pieces. It may be empty.
using Coset = std::vector<Piece>;

/// The one-sided coset G g.
Coset coset_of(const Group& group, const Placement& g = {});

bool contains(const Coset& coset, const Placement& motion, const Slack& slack);

/// As in "(0, 0, 1)". What is tiny beside the scale is rounding, and does not show.
std::string in_words(const Vec3& v, double scale);

/// What a connected group lets a part do, as in "turns about the axis through (0, 0, 1) along (0, 0, 1)".
std::string freedom_in_words(const Group& group);

/// Spread over the group. The same arguments give the same members.
std::vector<Placement> some_members(const Group& group, std::size_t count, double reach);

}  // namespace solidspec::symmetry
