#include "spec/assembly/patch.hpp"

#include <numbers>

#include "solidspec/vdm/clause_on.hpp"
#include "spec/assembly/tolerances.hpp"
#include "spec/thesis.hpp"

namespace solidspec::assembly {
namespace {

using vdm::Truth;

Truth has_its_points(const Patch& patch, const PrimitiveFeature& primitive, Points points) {
  Truth truth;
  for (const ExactPoint& p : points)
    truth &=
        at_point(p, patch.has(p) == is_on_primitive(p, primitive), "the feature and the primitive differ at the point");
  return truth;
}

/// A point of a primitive, and what the subject made of that.
struct OnFeature {
  const FeatureOperations& subject;
  const Patch& patch;
  ExactPoint p;
  ExactPoint outward;

  ExactPoint tangent() const { return cross(outward, ExactPoint{1, 2, 7}); }
};

Truth normal_points_out(const OnFeature& at) {
  const ExactPoint normal = at.subject.normal(at.patch, at.p);
  return at_point(at.p, vanishes(cross(normal, at.outward)) && dot(normal, at.outward) > 0,
                  "the normal does not point straight out");
}

Truth tells_tangents(const OnFeature& at) {
  const auto is_taken = [&](const ExactPoint& v) { return at.subject.is_tangent(at.patch, at.p, v); };
  return at_point(at.p, is_taken(at.tangent()) && !is_taken(at.tangent() + at.outward),
                  "a tangent is refused, or another vector accepted");
}

/// The definition, with the root of |g|² cleared: |g| S = g' − g (g · g') / |g|².
ExactPoint shape_times_gradient(const Surface& surface, const ExactPoint& p, const ExactPoint& v) {
  const Triple<Dual<Rational>> moved = gradient(surface, moving(p, v));
  const ExactPoint g{moved[0].value, moved[1].value, moved[2].value};
  const ExactPoint rate{moved[0].rate, moved[1].rate, moved[2].rate};
  return rate - g * (dot(g, rate) / dot(g, g));
}

Truth shape_is_derivative(const OnFeature& at) {
  const ExactPoint g = gradient(at.patch.surface, at.p);
  const ExactPoint wanted = shape_times_gradient(at.patch.surface, at.p, at.tangent()) *
                            (dot(at.subject.normal(at.patch, at.p), g) / dot(g, g));
  return at_point(at.p, at.subject.shape(at.patch, at.p, at.tangent()) == wanted,
                  "it is not the derivative of the unit normal");
}

Truth meets_inv_rectangle(const PrimitiveFeature& primitive) {
  const auto& it = std::get<Rectangle<Rational>>(primitive);
  const ExactPoint corner = triple(it.length.from);
  if (!vdm::equal(it.length.from, it.breadth.from)) return at_point(corner, false, "its breadth starts elsewhere");
  return at_point(corner, invariant_of(it), "its length and breadth are not at right angles");
}

Truth meets_inv_circle(const PrimitiveFeature& primitive) {
  const auto& it = std::get<Circle<Rational>>(primitive);
  return at_point(triple(it.centre), invariant_of(it), "the centre is not in the plane of the circle");
}

/// From the first circle of the entering cylinder to that of the entered one.
ExactPoint offset_of(const Penetration& given) {
  return triple(given.entered.first.centre) - triple(given.entering.first.centre);
}

bool axes_cross(const Penetration& given) {
  const ExactPoint u = given.entering.axis();
  const ExactPoint w = given.entered.axis();
  const ExactPoint offset = offset_of(given);
  return dot(u, w) == 0 && dot(offset, cross(u, w)) == 0 && is_along(offset, u) && is_along(-offset, w);
}

bool has_its_distances(const Penetration& given) {
  const auto is_offset_along = [&](const Rational& d, const ExactPoint& axis) {
    const Rational along = dot(offset_of(given), axis);
    return d > 0 && d * d * dot(axis, axis) == along * along;
  };
  return is_offset_along(given.d1, given.entering.axis()) && is_offset_along(given.d2, given.entered.axis());
}

Truth is_stub(const FeatureOperations& subject, const Penetration& given, Points points) {
  const ExactPoint u = given.entering.axis();
  const ExactPoint centre = triple(given.entered.first.centre);
  const auto is_before_the_profile = [&](const ExactPoint& p) -> std::optional<bool> {
    // The ruling comes nearest to the second axis in the plane through that axis, unless it stops before.
    const Rational past = std::max(Rational(0), dot(p - centre, u) / dot(u, u));
    const Rational clearance = squared_radius(p - u * past - centre, given.entered.axis()) -
                               given.entered.first.radius * given.entered.first.radius;
    if (clearance == 0) return std::nullopt;
    return on(p, given.entering) && clearance > 0;
  };
  return is_part_of(subject.patch_of(given.entering), subject.stub(given), points, is_before_the_profile);
}

double distance_from_axis(const Vec3& p, const CylindricalSurface<Rational>& cylinder) {
  const Vec3 axis = nearest(cylinder.axis());
  return length(cross(p - nearest(triple(cylinder.first.centre)), axis)) / length(axis);
}

vdm::Answer lies_on_two_circles(const Penetration& given, const std::vector<Vec3>& profile) {
  const double tolerance = Tolerances::profile * length(nearest(given.entering.axis()));
  const auto is_on_a_circle = [&](const Vec3& p, const CylindricalSurface<Rational>& it) {
    const Vec3 axis = nearest(it.axis());
    const double height = dot(p - nearest(triple(it.first.centre)), axis) / length(axis);
    return -tolerance <= height && height <= length(axis) + tolerance &&
           std::abs(distance_from_axis(p, it) - it.first.radius.nearest()) <= tolerance;
  };
  Truth truth;
  for (const Vec3& p : profile)
    truth &= at_point(exact(p), is_on_a_circle(p, given.entering) && is_on_a_circle(p, given.entered),
                      "the point is not on a circle of each cylinder");
  return {truth, {{"distance", tolerance}}};
}

Truth is_profile(const Penetration& given, const std::vector<Vec3>& profile) {
  const Vec3 axis = nearest(given.entering.axis());
  const Vec3 start = nearest(triple(given.entering.first.centre));
  const double tolerance = Tolerances::profile * length(axis);
  Truth truth;
  double turned = 0;
  for (std::size_t i = 0; i < profile.size(); ++i) {
    const Vec3& p = profile[i];
    const bool is_near_side = dot(p - nearest(triple(given.entered.first.centre)), axis) <= tolerance * length(axis);
    truth &= at_point(exact(p), is_near_side, "the point is on the far side of the second cylinder");
    const Vec3 from = cross(p - start, axis);
    const Vec3 to = cross(profile[(i + 1) % profile.size()] - start, axis);
    turned += std::atan2(dot(cross(from, to), axis) / length(axis), dot(from, to));
  }
  return truth &= vdm::or_else(std::abs(std::abs(turned) - 2 * std::numbers::pi) < 1,
                               [] { return vdm::Witness{"the profile does not go round once"}; });
}

struct FeatureClauses {
  std::array<vdm::ClauseOn<PrimitiveFeature>, 4> invariants;  ///< By the alternative.
  vdm::ClauseOn<CylindricalSurface<Rational>> cylinder_axis;
  vdm::ClauseOn<ConicalSurface<Rational>> cone_axis;
  vdm::ClauseOn<Patch, PrimitiveFeature, Points> points;
  std::array<vdm::ClauseOn<OnFeature>, 3> at_a_point;
  vdm::ClauseOn<Penetration> axes;
  vdm::ClauseOn<Penetration> distances;
  vdm::ClauseOn<Penetration, std::vector<Vec3>> on_circles;
  vdm::ClauseOn<Penetration, std::vector<Vec3>> penetration;
  vdm::ClauseOn<FeatureOperations, Penetration, Points> stub;
};

const FeatureClauses& feature_clauses() {
  static const FeatureClauses all{
      {vdm::rule(as_printed("feature.rectangle", "inv-Rectangle", "5.2.3",
                            "length and breadth start at one point, at right angles",
                            "from(length) = from(breadth) ∧ length ⊥ breadth"),
                 meets_inv_rectangle),
       vdm::rule(as_printed("feature.circle", "inv-Circle", "5.2.3", "the centre lies in the circle's plane",
                            "pt-on-plane(CENTRE, PLANE-OF-CIRCLE), where RADIUS is any positive number"),
                 meets_inv_circle),
       vdm::rule(
           repaired("feature.cylinder", "inv-Cylinder", "5.2.3",
                    "the two circles have one radius, and the axis is normal to both",
                    "r₁ = r₂ ∧ axis ⊥ plane₁ ∧ axis ⊥ plane₂"),
           [](const PrimitiveFeature& it) -> bool { return invariant_of(std::get<CylindricalSurface<Rational>>(it)); }),
       vdm::rule(
           repaired("feature.cone", "inv-Cone", "5.2.3", "the axis is normal to the base", "axis ⊥ plane"),
           [](const PrimitiveFeature& it) -> bool { return invariant_of(std::get<ConicalSurface<Rational>>(it)); })},
      vdm::rule(
          as_printed("feature.cylinder.axis", "inv-Cylinder", "5.2.3", "the axis lies in the plane of neither circle",
                     "¬line-on-plane(axis, Pl₁) ∧ ¬line-on-plane(axis, Pl₂)"),
          [](const CylindricalSurface<Rational>& it) -> bool {
            return leaves_plane_of(it.first, it.axis()) && leaves_plane_of(it.second, it.axis());
          }),
      vdm::rule(as_printed("feature.cone.axis", "inv-Cone", "5.2.3", "the axis does not lie in the plane of the base",
                           "¬line-on-plane(axis, PLANE-OF-CIRCLE(BASE-CIRCLE))"),
                [](const ConicalSurface<Rational>& it) -> bool { return leaves_plane_of(it.base, it.axis()); }),
      vdm::rule(
          with_basis(vdm::Basis::sampled, {"feature.points", "the feature made of a primitive has just its points",
                                           "∀ p · on(p, f) ⇔ on(p, primitive)"}),
          has_its_points),
      {vdm::rule(with_basis(vdm::Basis::sampled,
                            repaired("feature.outward", "Normal", "5.2.4",
                                     "the normal is perpendicular to the feature, and points out of the material",
                                     "N ∥ outward ∧ N · outward > 0")),
                 normal_points_out),
       vdm::rule(with_basis(vdm::Basis::sampled, repaired("feature.is-tangent", "Tangent-vector", "5.2.3",
                                                          "the tangents are the vectors perpendicular to the normal",
                                                          "tangent(f, p, v) ⇔ v · N = 0")),
                 tells_tangents),
       vdm::rule(with_basis(vdm::Basis::sampled, repaired("feature.shape-operator", "Shape-operator", "5.2.3",
                                                          "the shape operator is the derivative of the unit normal",
                                                          "S(p, v) = d/dt U(p + tv) at t = 0")),
                 shape_is_derivative)},
      vdm::rule(as_printed("feature.penetration.axes", "Penetration", "5.2.5",
                           "the axes of the cylinders cross at right angles",
                           "axis₁ ⊥ axis₂ ∧ intersect-line-segments(axis₁, axis₂) ≠ NIL"),
                axes_cross),
      vdm::rule(as_printed("feature.penetration.distances", "Penetration", "5.2.5",
                           "d₁ and d₂ are the distances from the first circles to where the axes cross, and are not 0",
                           "d₁ = distance(p₁, centre₁) ∧ d₂ = distance(p₁, centre₂) ∧ d₁ ≠ 0 ∧ d₂ ≠ 0"),
                has_its_distances),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           as_printed("feature.penetration.on-circles", "Penetration", "5.2.5",
                                      "each point of the profile is on a circle of each cylinder, about its axis",
                                      "∀ i · ∃! cir₁, cir₂ · pf(i) ∈ intersect-circles(cir₁, cir₂)")),
                lies_on_two_circles),
      vdm::rule(
          with_basis(vdm::Basis::sampled,
                     {"feature.penetration", "the profile lies where the first cylinder enters, and goes round once",
                      "∀ p ∈ profile · p is before the second axis ∧ winding(profile, axis₁) = ±1"}),
          is_profile),
      vdm::rule(
          with_basis(vdm::Basis::sampled,
                     repaired("feature.stub", "Composite-cyl-inter-1", "5.2.5",
                              "the feature that is left is the first cylinder from its first circle to the profile",
                              "on(p, f) ⇔ on(p, c₁) ∧ the ruling up to p is outside c₂")),
          is_stub)};
  return all;
}

}  // namespace

Truth at_point(const ExactPoint& p, bool holds, std::string_view otherwise) {
  return vdm::or_else(holds, [&] { return vdm::Witness{std::string(otherwise), {nearest(p).at}}; });
}

Truth is_part_of(const Patch& source, const Patch& result, Points points,
                 const std::function<std::optional<bool>(const ExactPoint&)>& belongs) {
  Truth truth = vdm::or_else(same_surface(source.surface, result.surface),
                             [] { return vdm::Witness{"the result has another surface, or faces the other way"}; });
  for (const ExactPoint& p : points) {
    if (const std::optional<bool> wanted = belongs(p))
      truth &= at_point(p, result.has(p) == *wanted,
                        *wanted ? "the result lacks the point" : "the result has the point, and should not");
  }
  return truth;
}

bool is_on_primitive(const ExactPoint& p, const PrimitiveFeature& primitive) {
  return std::visit([&](const auto& it) -> bool { return on(p, it); }, primitive);
}

ExactPoint outward_at(const PrimitiveFeature& primitive, const ExactPoint& p) {
  return std::visit(
      [&]<class Kind>(const Kind& it) -> ExactPoint {
        if constexpr (std::same_as<Kind, Rectangle<Rational>>) {
          return cross(it.length.span(), it.breadth.span());
        } else if constexpr (std::same_as<Kind, Circle<Rational>>) {
          return triple(it.normal);
        } else if constexpr (std::same_as<Kind, CylindricalSurface<Rational>>) {
          return cross(cross(it.axis(), p - triple(it.first.centre)), it.axis());
        } else {
          return cross(cross(it.axis(), p - triple(it.vertex)), p - triple(it.vertex));
        }
      },
      primitive);
}

bool Patch::has(const ExactPoint& p) const {
  const auto is_within = [&](const Surface& bound) { return bound(p) <= 0; };
  return surface(p) == 0 &&
         std::ranges::any_of(cells, [&](const Cell& cell) { return std::ranges::all_of(cell, is_within); });
}

bool Patch::is_at_rim(const ExactPoint& p) const {
  const auto is_on = [&](const Surface& bound) { return bound(p) == 0; };
  return std::ranges::any_of(cells, [&](const Cell& cell) { return std::ranges::any_of(cell, is_on); });
}

bool same_surface(const Surface& a, const Surface& b) {
  // A polynomial of degree 2 is fixed by its values at the ten points with x + y + z ≤ 2.
  std::optional<Rational> factor;
  for (int code = 0; code < 27; ++code) {
    if (code % 3 + code / 3 % 3 + code / 9 > 2) continue;
    const ExactPoint p{code % 3, code / 3 % 3, code / 9};
    if (!factor && a(p) != 0) factor = b(p) / a(p);
    if (b(p) != a(p) * factor.value_or(0)) return false;
  }
  return factor > Rational(0);
}

bool shapes_agree(const Surface& a, const Surface& b, const ExactPoint& p, int sense) {
  const ExactPoint g = gradient(a, p);
  const ExactPoint h = gradient(b, p);
  // A cone's vertex has no tangents.
  if (vanishes(g) || vanishes(h)) return vanishes(g) && vanishes(h);
  if (!vanishes(cross(g, h))) return false;
  const Rational ratio = abs(dot(g, h) / dot(g, g)) * sense;
  const ExactPoint first = g[0] == 0 ? ExactPoint{1, 0, 0} : ExactPoint{g[1], -g[0], 0};
  return std::ranges::all_of(std::array{first, cross(g, first)}, [&](const ExactPoint& v) {
    return shape_times_gradient(b, p, v) == shape_times_gradient(a, p, v) * ratio;
  });
}

bool Penetration::enters_cleanly() const {
  if (!invariant_of(entering) || !invariant_of(entered) || !axes_cross(*this)) return false;
  const ExactPoint u = entering.axis();
  const ExactPoint w = entered.axis();
  const ExactPoint offset = offset_of(*this);
  const auto exceeds = [](const Rational& along, const ExactPoint& axis, const Rational& radius) {
    return along > 0 && along * along > radius * radius * dot(axis, axis);
  };
  return entering.first.radius <= entered.first.radius && exceeds(dot(offset, u), u, entered.first.radius) &&
         exceeds(-dot(offset, w), w, entering.first.radius) && exceeds(dot(offset + w, w), w, entering.first.radius);
}

std::vector<vdm::Clause> patch_clauses() {
  const FeatureClauses& own = feature_clauses();
  std::vector<vdm::Clause> all(own.invariants.begin(), own.invariants.end());
  all.insert(all.end(), {own.cylinder_axis, own.cone_axis, own.points});
  all.insert(all.end(), own.at_a_point.begin(), own.at_a_point.end());
  all.insert(all.end(), {own.axes, own.distances, own.on_circles, own.penetration, own.stub, refusal_clause()});
  return all;
}

Verdicts judge_invariants(const PrimitiveFeature& primitive) {
  Verdicts verdicts;
  if (const auto* const cylinder = std::get_if<CylindricalSurface<Rational>>(&primitive)) {
    verdicts = judge_invariants(cylinder->first);
    append(verdicts, judge_invariants(cylinder->second));
    if (all_hold(verdicts)) verdicts.push_back(feature_clauses().cylinder_axis.judge(*cylinder));
  }
  if (const auto* const cone = std::get_if<ConicalSurface<Rational>>(&primitive)) {
    verdicts = judge_invariants(cone->base);
    if (all_hold(verdicts)) verdicts.push_back(feature_clauses().cone_axis.judge(*cone));
  }
  const auto& own = feature_clauses().invariants.at(primitive.index());
  verdicts.push_back(all_hold(verdicts) ? own.judge(primitive) : blocked(own, ids_of_violated(verdicts)));
  return verdicts;
}

Verdicts judge_primitive(const FeatureOperations& subject, const PrimitiveFeature& primitive, Points points) {
  const FeatureClauses& own = feature_clauses();
  Verdicts verdicts = judge_invariants(primitive);
  if (!all_hold(verdicts)) return verdicts;
  const Patch patch = subject.patch_of(primitive);
  std::size_t tried = 0;
  for (const ExactPoint& p : points) {
    if (tried == 2 || !is_on_primitive(p, primitive) || vanishes(outward_at(primitive, p)) ||
        vanishes(gradient(patch.surface, p)))
      continue;
    for (const auto& clause : own.at_a_point)
      verdicts.push_back(clause.judge({subject, patch, p, outward_at(primitive, p)}));
    ++tried;
  }
  verdicts.push_back(own.points.judge(patch, primitive, points));
  return verdicts;
}

Verdicts judge_penetration(const FeatureOperations& subject, const Penetration& given, Points points) {
  const FeatureClauses& own = feature_clauses();
  Verdicts verdicts{own.axes.judge(given)};
  if (all_hold(verdicts)) verdicts.push_back(own.distances.judge(given));
  // The precondition also admits cylinders that meet in two curves, in part of one, or not at all.
  if (all_hold(verdicts) && !given.enters_cleanly()) return {};
  const auto profile = subject.profile(given);
  verdicts = judge_admission(std::move(verdicts), profile.has_value());
  if (profile && all_hold(verdicts))
    append(verdicts, {own.on_circles.judge(given, *profile), own.penetration.judge(given, *profile),
                      own.stub.judge(subject, given, points)});
  return verdicts;
}

}  // namespace solidspec::assembly
