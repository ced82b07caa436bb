#pragma once

#include "geometry/collision/descent.hpp"

// What two bodies do at one configuration. It is sought in doubles, and a fault is then confirmed exactly.

namespace solidspec::collision {

/// What a matchup must keep to.
struct Demand {
  double graze;
  double margin = 0;
  /// How deep a point may be in the body on the side `cored`, which is searched as its core. If neither has a core, how
  /// far their triangles may cross.
  double depth = 0;
  std::optional<std::size_t> cored = {};
};

struct Evidence {
  Encounter::Kind kind;
  std::array<Vec3, 2> points;  ///< In the second body's frame.
  double measure = 0;
  double excess = 0;  ///< Over what is allowed.
  /// Either each point is at least this deep in its body, or two triangles cross.
  std::array<double, 2> depths = {};
  std::optional<std::array<ConvexPiece, 2>> triangles = {};
};

/// A fault that two leaves show by themselves. `near` is their distance.
std::optional<Evidence> fault_of(const Matchup& matchup, const Demand& demand, const LeafPair& leaves,
                                 const DistanceBounds& near);

/// Where they only graze, a fault that shows in the whole shapes near them. This costs more.
std::optional<Evidence> fault_near(const Matchup& matchup, const Demand& demand, const LeafPair& leaves,
                                   const DistanceBounds& near);

/// A fault or a doubt, if a shell of one is inside the triangles of the other. Where those are open, it is excused by
/// `came_through(side, point)`: that the side has an opening through which this point, in the other body's frame, came.
std::optional<Evidence> containment(const Matchup& matchup, const Demand& demand, const Frame& frame,
                                    FunctionRef<bool(std::size_t, const Vec3&)> came_through);

/// In exact arithmetic, on the frame as it was computed.
bool is_confirmed(const Matchup& matchup, const Demand& demand, const Frame& frame, const Evidence& evidence);

constexpr bool is_fault(Encounter::Kind kind) { return kind < Encounter::Kind::graze; }

}  // namespace solidspec::collision
