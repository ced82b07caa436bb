#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <variant>

#include "solidspec/numbers/exact_point.hpp"
#include "spec/assembly/admission.hpp"
#include "spec/assembly/primitives.hpp"

// Exact features and the operations on them (Periyasamy, sections 5.2.3 to 5.2.5). The contracts speak of points, and
// are tried at those that the caller gives.

namespace solidspec::assembly {

using PrimitiveFeature =
    std::variant<Rectangle<Rational>, Circle<Rational>, CylindricalSurface<Rational>, ConicalSurface<Rational>>;
using Surface = Quadric<Rational>;
using PointSet = std::set<ExactPoint>;
using Points = std::span<const ExactPoint>;

bool is_on_primitive(const ExactPoint& p, const PrimitiveFeature& primitive);
/// A direction out of the material, by the primitive's own geometry. It is zero at a cone's vertex.
ExactPoint outward_at(const PrimitiveFeature& primitive, const ExactPoint& p);

/// A primitive or composite feature: the points of the surface that lie in some cell, where all its bounds are at most
/// 0.
struct Patch {
  using Cell = std::vector<Surface>;

  Surface surface;
  std::vector<Cell> cells;

  bool has(const ExactPoint& p) const;
  /// Operations are regularised, so nothing is claimed where a bound is 0.
  bool is_at_rim(const ExactPoint& p) const;
};

/// The same points, with the material on the same side. Lemma 2 says that only such features can be composed.
bool same_surface(const Surface& a, const Surface& b);

/// Whether the surfaces have the same tangents at p, and shape operators that are equal along them if `sense` is 1, and
/// opposite if it is -1. Two tangents are tried, which feature.two-tangents proves to be enough.
bool shapes_agree(const Surface& a, const Surface& b, const ExactPoint& p, int sense);

enum class Composition : std::uint8_t { funion, finter, fdiff };

/// The arguments of Funion, Finter or Fdiff. The point sets are the area in which the features overlap.
struct CompositionCall {
  Composition composition;
  Patch f1;
  PointSet pset1;
  Patch f2;
  PointSet pset2;
};

/// The arguments of Chopping. The line from p to q is the feature's major axis.
struct ChoppingCall {
  PrimitiveFeature feature;
  ExactPoint p;
  ExactPoint q;
  ExactPoint in_plane;
  ExactPoint across_plane;  ///< With `in_plane`, it fixes the plane. Its sense does not matter.
  ExactPoint normal;        ///< It points to the side that is chopped off.

  Rational height_of(const ExactPoint& point) const { return dot(point - in_plane, across_plane); }
};

/// The first cylinder runs from its first circle, at right angles, into the second.
struct Penetration {
  CylindricalSurface<Rational> entering;
  CylindricalSurface<Rational> entered;
  Rational d1;  ///< From the centre of each one's first circle to where the axes cross.
  Rational d2;

  /// The first starts outside the second and enters it all the way round, so that the profile is one closed curve.
  bool enters_cleanly() const;
};

/// What is tested. An operation gives nothing where its precondition fails.
struct FeatureOperations {
  std::function<Patch(const PrimitiveFeature&)> patch_of;
  /// These two are of any positive length, and the shape operator is times the normal's length.
  std::function<ExactPoint(const Patch&, const ExactPoint& p)> normal;
  std::function<ExactPoint(const Patch&, const ExactPoint& p, const ExactPoint& v)> shape;
  std::function<bool(const Patch&, const ExactPoint& p, const ExactPoint& v)> is_tangent;
  std::function<std::optional<Patch>(const CompositionCall&)> compose;
  std::function<std::optional<Patch>(const ChoppingCall&)> chop;
  /// Points in order round the curve in which the cylinders meet.
  std::function<std::optional<std::vector<Vec3>>(const Penetration&)> profile;
  /// Composite-cyl-inter-1: the entering cylinder, from its first circle to the profile.
  std::function<Patch(const Penetration&)> stub;
};

/// One fault at the point, unless it holds.
vdm::Truth at_point(const ExactPoint& p, bool holds, std::string_view otherwise);

/// The result has just the points that `belongs` chooses, and the surface of the feature from which it was made.
vdm::Truth is_part_of(const Patch& source, const Patch& result, Points points,
                      const std::function<std::optional<bool>(const ExactPoint&)>& belongs);

std::vector<vdm::Clause> patch_clauses();

/// The invariants of the circles that it holds, and then its own.
Verdicts judge_invariants(const PrimitiveFeature& primitive);
/// The invariants and the points; then normals, tangents and the shape operator at a few of them.
Verdicts judge_primitive(const FeatureOperations& subject, const PrimitiveFeature& primitive, Points points);
Verdicts judge_penetration(const FeatureOperations& subject, const Penetration& given, Points points);

}  // namespace solidspec::assembly
