#pragma once

#include "model/symmetry/probes.hpp"

// Threads and teeth. The solids have smooth cylinders in their place, so no search for a shared volume sees them.

namespace solidspec::symmetry {

/// The cylinder on which a thread or a gear is cut. Any other surface is as it was.
Surface smoothed(Surface surface);

/// Two faces that lie on each other, and whose threads or teeth do not mesh. A plain wall meshes with neither.
struct Clash {
  vdm::Witness witness;
  Placement axis;
  bool goes_round;  ///< One of the two does.
  Coset in_mesh;    ///< The placements of the moving part in which they would mesh. Empty if they differ in kind.

  /// Whether it stays however a part moves in that group: there is no motion, or only a spin that cannot help.
  bool outlasts(const Group& freedom, const Slack& slack) const;
};

/// Two threads or gears reach each other across the play. A plain wall is in the way only within the tolerance.
std::optional<Clash> clash_between(const Posed& fixed, const Posed& moving, const Slack& slack);

/// A thread of the moving part that lies in or round one of the fixed part.
std::optional<assembly::FeaturePair> engaged_threads(const Posed& fixed, const Posed& moving, const Slack& slack);

/// Two faces that a thread, or teeth out of mesh, would stop from sliding over each other farther along.
std::optional<assembly::FeaturePair> caught_along(const Posed& fixed, const Posed& moving, const Vec3& direction,
                                                  const Slack& slack);

}  // namespace solidspec::symmetry
