#include "solidspec/spec/assembly/patch.hpp"

#include <numbers>

#include "solidspec/spec/thesis.hpp"

namespace solidspec::assembly {
namespace {

using vdm::Truth;

const vdm::Clause& clause(std::string_view name) {
  static const std::vector<vdm::Clause> all = patch_clauses();
  return *std::ranges::find(all, fmt::format("feature.{}", name), &vdm::Clause::id);
}

Truth at_point(const ExactPoint& p, bool holds, std::string_view otherwise) {
  return vdm::or_else(holds, [&] { return vdm::Witness{std::string(otherwise), {nearest(p).at}}; });
}

/// The result has just the points that `belongs` chooses, and the surface of the feature from which it was made.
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

/// A direction out of the material, by the primitive's own geometry.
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

void judge_at(const FeatureOperations& subject, const Patch& patch, const ExactPoint& p, const ExactPoint& outward,
              Verdicts& verdicts) {
  const ExactPoint normal = subject.normal(patch, p);
  verdicts.push_back(
      verdict(clause("outward"), at_point(p, vanishes(cross(normal, outward)) && dot(normal, outward) > 0,
                                          "the normal does not point straight out")));
  const ExactPoint v = cross(outward, ExactPoint{1, 2, 7});
  verdicts.push_back(verdict(clause("is-tangent"),
                             at_point(p, subject.is_tangent(patch, p, v) && !subject.is_tangent(patch, p, v + outward),
                                      "a tangent is refused, or another vector accepted")));
  // The definition, with the root of |g|² cleared: |g| S = g' − g (g · g') / |g|².
  const Triple<Dual<Rational>> moved = gradient(patch.surface, moving(p, v));
  const ExactPoint g{moved[0].value, moved[1].value, moved[2].value};
  const ExactPoint rate{moved[0].rate, moved[1].rate, moved[2].rate};
  const ExactPoint wanted = (rate - g * (dot(g, rate) / dot(g, g))) * (dot(normal, g) / dot(g, g));
  verdicts.push_back(verdict(clause("shape-operator"), at_point(p, subject.shape(patch, p, v) == wanted,
                                                                "it is not the derivative of the unit normal")));
}

double distance_from_axis(const Vec3& p, const CylindricalSurface<Rational>& cylinder) {
  const Vec3 axis = nearest(cylinder.axis());
  return length(cross(p - nearest(triple(cylinder.first.centre)), axis)) / length(axis);
}

Truth is_profile(const Penetration& given, const std::vector<Vec3>& profile) {
  const Vec3 axis = nearest(given.entering.axis());
  const Vec3 start = nearest(triple(given.entering.first.centre));
  const double tolerance = 1e-9 * length(axis);
  Truth truth;
  double turned = 0;
  for (std::size_t i = 0; i < profile.size(); ++i) {
    const Vec3& p = profile[i];
    const auto is_on = [&](const CylindricalSurface<Rational>& it) {
      return std::abs(distance_from_axis(p, it) - it.first.radius.nearest()) <= tolerance;
    };
    const bool is_near_side = dot(p - nearest(triple(given.entered.first.centre)), axis) <= tolerance * length(axis);
    truth &= at_point(exact(p), is_on(given.entering) && is_on(given.entered) && is_near_side,
                      "the point is not where the first cylinder enters the second");
    const Vec3 from = cross(p - start, axis);
    const Vec3 to = cross(profile[(i + 1) % profile.size()] - start, axis);
    turned += std::atan2(dot(cross(from, to), axis) / length(axis), dot(from, to));
  }
  return truth &= vdm::or_else(std::abs(std::abs(turned) - 2 * std::numbers::pi) < 1,
                               [] { return vdm::Witness{"the profile does not go round once"}; });
}

}  // namespace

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

bool Penetration::meets_precondition() const {
  if (!invariant_of(entering) || !invariant_of(entered)) return false;
  const ExactPoint u = entering.axis();
  const ExactPoint w = entered.axis();
  const ExactPoint offset = triple(entered.first.centre) - triple(entering.first.centre);
  const auto exceeds = [](const Rational& along, const ExactPoint& axis, const Rational& radius) {
    return along > 0 && along * along > radius * radius * dot(axis, axis);
  };
  return dot(u, w) == 0 && dot(offset, cross(u, w)) == 0 && entering.first.radius <= entered.first.radius &&
         is_along(offset, u) && exceeds(dot(offset, u), u, entered.first.radius) &&
         exceeds(-dot(offset, w), w, entering.first.radius) && exceeds(dot(offset + w, w), w, entering.first.radius);
}

std::vector<vdm::Clause> patch_clauses() {
  const auto composed = [](const std::string& item, const std::string& name, const std::string& points,
                           const std::string& formula) {
    return repaired("feature." + name, item, "5.2.3",
                    "features on one surface, and no others, give a feature on it with the points " + points, formula);
  };
  return {as_printed("feature.rectangle", "inv-Rectangle", "5.2.3",
                     "length and breadth start at one point, at right angles",
                     "from(length) = from(breadth) ∧ length ⊥ breadth"),
          as_printed("feature.circle", "inv-Circle", "5.2.3", "the centre lies in the circle's plane",
                     "centre ∈ plane ∧ radius > 0"),
          repaired("feature.cylinder", "inv-Cylinder", "5.2.3",
                   "the two circles have one radius, and the axis is normal to both",
                   "r₁ = r₂ ∧ axis ⊥ plane₁ ∧ axis ⊥ plane₂"),
          repaired("feature.cone", "inv-Cone", "5.2.3", "the axis is normal to the base", "axis ⊥ plane"),
          repaired("feature.points", "Definition-3", "5.2.1", "the feature made of a primitive has just its points",
                   "∀ p · on(p, f) ⇔ on(p, primitive)"),
          repaired("feature.outward", "Normal", "5.2.4",
                   "the normal is perpendicular to the feature, and points out of the material",
                   "N ∥ outward ∧ N · outward > 0"),
          repaired("feature.is-tangent", "Tangent-vector", "5.2.3",
                   "the tangents are the vectors perpendicular to the normal", "tangent(f, p, v) ⇔ v · N = 0"),
          repaired("feature.shape-operator", "Shape-operator", "5.2.3",
                   "the shape operator is the derivative of the unit normal", "S(p, v) = d/dt U(p + tv) at t = 0"),
          composed("Funion", "funion", "of either", "on(p, f) ⇔ on(p, f₁) ∨ on(p, f₂)"),
          composed("Finter", "finter", "of both", "on(p, f) ⇔ on(p, f₁) ∧ on(p, f₂)"),
          composed("Fdiff", "fdiff", "of the first alone", "on(p, f) ⇔ on(p, f₁) ∧ ¬on(p, f₂)"),
          repaired("feature.chopping", "Chopping", "5.2.3",
                   "what is left is on the same surface, and is all that lies on the normal's side of the plane",
                   "on(p, f') ⇔ on(p, f) ∧ (p − q) · N > 0"),
          repaired("feature.penetration", "Penetration", "5.2.5",
                   "the profile lies on both cylinders, where the first enters, and goes round once",
                   "∀ p ∈ profile · on(p, c₁) ∧ on(p, c₂)"),
          repaired("feature.stub", "Composite-cyl-inter-1", "5.2.5",
                   "the feature that is left is the first cylinder from its first circle to the profile",
                   "on(p, f) ⇔ on(p, c₁) ∧ the ruling up to p is outside c₂")};
}

Verdicts judge_primitive(const FeatureOperations& subject, const PrimitiveFeature& primitive, Points points) {
  constexpr std::array names{"rectangle", "circle", "cylinder", "cone"};
  Verdicts verdicts{verdict(clause(names.at(primitive.index())),
                            std::visit([](const auto& it) -> bool { return invariant_of(it); }, primitive))};
  if (verdicts[0].status != vdm::Status::holds) return verdicts;
  const Patch patch = subject.patch_of(primitive);
  Truth has_its_points;
  std::size_t tried = 0;
  for (const ExactPoint& p : points) {
    const bool is_on = std::visit([&](const auto& it) -> bool { return on(p, it); }, primitive);
    has_its_points &= at_point(p, patch.has(p) == is_on, "the feature and the primitive differ at the point");
    if (is_on && tried < 2 && !vanishes(outward_at(primitive, p)) && !vanishes(gradient(patch.surface, p))) {
      judge_at(subject, patch, p, outward_at(primitive, p), verdicts);
      ++tried;
    }
  }
  verdicts.push_back(verdict(clause("points"), has_its_points));
  return verdicts;
}

Verdicts judge_composition(const FeatureOperations& subject, Composition composition, const Patch& a, const Patch& b,
                           Points points) {
  const vdm::Clause& own = clause(std::array{"funion", "finter", "fdiff"}.at(static_cast<std::size_t>(composition)));
  const std::optional<Patch> result = subject.compose(composition, a, b);
  if (!result || !same_surface(a.surface, b.surface)) {
    return {verdict(own, vdm::or_else(result.has_value() == same_surface(a.surface, b.surface), [&] {
                      return vdm::Witness{result ? "features on different surfaces were composed"
                                                 : "features on one surface were refused"};
                    }))};
  }
  return {verdict(own, is_part_of(a, *result, points, [&](const ExactPoint& p) -> std::optional<bool> {
                    if (a.is_at_rim(p) || b.is_at_rim(p)) return std::nullopt;
                    if (composition == Composition::funion) return a.has(p) || b.has(p);
                    return a.has(p) && b.has(p) == (composition == Composition::finter);
                  }))};
}

Verdicts judge_chopping(const FeatureOperations& subject, const Patch& patch, const ExactPoint& point,
                        const ExactPoint& normal, Points points) {
  return {verdict(clause("chopping"), is_part_of(patch, subject.chop(patch, point, normal), points,
                                                 [&](const ExactPoint& p) -> std::optional<bool> {
                                                   if (dot(p - point, normal) == 0) return std::nullopt;
                                                   return patch.has(p) && dot(p - point, normal) > 0;
                                                 }))};
}

Verdicts judge_penetration(const FeatureOperations& subject, const Penetration& given, Points points) {
  if (!given.meets_precondition()) return {};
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
  return {verdict(clause("penetration"), is_profile(given, subject.profile(given))),
          verdict(clause("stub"),
                  is_part_of(subject.patch_of(given.entering), subject.stub(given), points, is_before_the_profile))};
}

}  // namespace solidspec::assembly
