#pragma once

#include <functional>
#include <optional>
#include <span>
#include <variant>

#include "solidspec/spec/assembly/primitives.hpp"
#include "solidspec/spec/geometry/exact_point.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

// Exact features and the operations on them (Periyasamy, sections 5.2.3 to 5.2.5). The contracts speak of points, and
// are tried at those that the caller gives.

namespace solidspec::assembly {

using PrimitiveFeature =
    std::variant<Rectangle<Rational>, Circle<Rational>, CylindricalSurface<Rational>, ConicalSurface<Rational>>;
using Surface = Quadric<Rational>;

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

enum class Composition : std::uint8_t { funion, finter, fdiff };

/// The first cylinder runs from its first circle, at right angles, into the second.
struct Penetration {
  CylindricalSurface<Rational> entering;
  CylindricalSurface<Rational> entered;

  bool meets_precondition() const;
};

/// What is tested. An operation gives nothing where its precondition fails.
struct FeatureOperations {
  std::function<Patch(const PrimitiveFeature&)> patch_of;
  /// These two are of any positive length, and the shape operator is times the normal's length.
  std::function<ExactPoint(const Patch&, const ExactPoint& p)> normal;
  std::function<ExactPoint(const Patch&, const ExactPoint& p, const ExactPoint& v)> shape;
  std::function<bool(const Patch&, const ExactPoint& p, const ExactPoint& v)> is_tangent;
  std::function<std::optional<Patch>(Composition, const Patch&, const Patch&)> compose;
  /// Keeps the side of the plane to which its normal points.
  std::function<Patch(const Patch&, const ExactPoint& point, const ExactPoint& normal)> chop;
  /// Points in order round the curve in which the cylinders meet.
  std::function<std::vector<Vec3>(const Penetration&)> profile;
  /// Composite-cyl-inter-1: the entering cylinder, from its first circle to the profile.
  std::function<Patch(const Penetration&)> stub;
};

using Points = std::span<const ExactPoint>;
using Verdicts = std::vector<vdm::Verdict>;

std::vector<vdm::Clause> patch_clauses();

/// The invariant and the points; then normals, tangents and the shape operator at a few of them.
Verdicts judge_primitive(const FeatureOperations& subject, const PrimitiveFeature& primitive, Points points);
Verdicts judge_composition(const FeatureOperations& subject, Composition composition, const Patch& a, const Patch& b,
                           Points points);
Verdicts judge_chopping(const FeatureOperations& subject, const Patch& patch, const ExactPoint& point,
                        const ExactPoint& normal, Points points);
Verdicts judge_penetration(const FeatureOperations& subject, const Penetration& given, Points points);

}  // namespace solidspec::assembly
