#pragma once

#include <functional>

#include "model/symmetry/facets.hpp"

// Finding collisions without a Boolean. A point that is deep in two parts settles the matter; finding none does not.

namespace solidspec::symmetry {

/// Points of a part, in its own frame, that are deeper than the tolerance.
std::vector<Vec3> probes_of(const assembly::Prototype& part, const Facets& precise, double tolerance);

/// A part where it is, and the freedom that it has there.
struct Posed {
  assembly::Component component;
  const Facets* facets;
  const std::vector<Vec3>* probes;
  Group freedom = {};
  const Surfaces* textured = nullptr;  ///< Its surfaces with their threads and teeth.

  const Placement& placement() const { return component.object.placement; }
  double depth(const Vec3& p) const { return facets->depth(placement().apply_inverse(p)); }
  Posed moved_by(const Placement& motion) const {
    return {component.moved_to(motion * placement()), facets, probes, freedom, textured};
  }
};

/// How far a part with play can leave the middle of its walls. The angles are in radians, and about the centre.
struct Leeway {
  double shift = 0;
  double turn = 0;  ///< About the axis.
  double tilt = 0;
  Vec3 centre = {};
  Vec3 axis = {};

  /// A bound on how far that takes the point.
  double at(const Vec3& p) const { return shift + turn * length(cross(p - centre, axis)) + tilt * length(p - centre); }
};

/// Up to `most` of their probes that are deeper than the tolerance in both.
std::vector<Vec3> points_in_both(const Posed& a, const Posed& b, double tolerance, std::size_t most);

/// Such a point beside a place where their facets cross. It finds the small collisions that the probes miss.
std::optional<Vec3> point_at_crossing(const Posed& a, const Posed& b, double tolerance);

/// Whether such a point shows that the two collide however they use their freedom: because they have none, or because
/// the whole circle on which it turns lies in one of them. Play may part them there by up to `room`.
bool is_inevitable(const Posed& a, const Posed& b, const Vec3& point, double tolerance, double room);

/// Whether the first part is shown to collide wherever it slides, by a distance between `least` and `most`.
bool collides_all_along(const Posed& a, const Posed& b, const Vec3& direction, double least, double most,
                        double tolerance, const std::function<Leeway(const Posed&)>& leeway_at);

}  // namespace solidspec::symmetry
