#pragma once

#include "solidspec/model/assembly/component.hpp"
#include "solidspec/spec/symmetry/group.hpp"

// Finding collisions without a Boolean. A point that is deep in two parts settles the matter; finding none does not.

namespace solidspec::symmetry {

/// Points of a part, in its own frame, that are deeper than the tolerance.
std::vector<Vec3> probes_of(const assembly::Component& part, double tolerance);

/// A part where it is, and the freedom that it has there.
struct Posed {
  assembly::Component component;
  const std::vector<Vec3>* probes;
  Group freedom = {};
};

/// Up to `most` points that are deeper than the tolerance in both.
std::vector<Vec3> points_in_both(const Posed& a, const Posed& b, double tolerance, std::size_t most);

/// Whether such a point shows that the two collide however they use their freedom: because they have none, or because
/// the whole circle on which it turns lies in one of them.
bool is_inevitable(const Posed& a, const Posed& b, const Vec3& point, double tolerance);

}  // namespace solidspec::symmetry
