#include "model/symmetry/sweep.hpp"

#include <map>

#include "geometry/segment.hpp"
#include "model/assembly/contacts.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;
using Facet = Facets::Facet;

/// How far the trail of a moving facet is from a fixed facet; negative if they overlap.
struct Gap {
  double least = -Box::far;         ///< Whatever the true surfaces are.
  double most = -Box::far;          ///< If their errors are as favourable as can be.
  double face_to_face = -Box::far;  ///< The same, along one of their normals.
};

/// By separating axes. It stops once the least gap is enough.
Gap gap_between(const Facet& moving, const Facet& fixed, const Vec3& direction, double enough) {
  Gap gap;
  const auto measure = [&](const Vec3& axis, bool is_normal) {
    const auto error = [&](const Facet& facet) {
      return facet.error * (facet.is_flat && facet.error > 0 ? length(cross(axis, facet.normal)) : 1);
    };
    const auto height = [&](const Facet& facet, std::size_t k) {
      return dot(axis, facet.corners[k] - fixed.corners[0]);
    };
    const double apart = std::min({height(moving, 0), height(moving, 1), height(moving, 2)}) -
                         std::max({0.0, height(fixed, 1), height(fixed, 2)});
    const double doubt = error(moving) + error(fixed);
    gap.least = std::max(gap.least, apart - doubt);
    gap.most = std::max(gap.most, apart + doubt);
    if (is_normal) gap.face_to_face = std::max(gap.face_to_face, apart + doubt);
  };
  const auto parts_them = [&](const Vec3& way, bool is_normal = false) {
    if (!(dot(way, way) > 1e-200)) return false;
    const Vec3 axis = unit(way);
    if (dot(axis, direction) >= -1e-12) measure(axis, is_normal);
    if (dot(axis, direction) <= 1e-12) measure(-axis, is_normal);
    return gap.least >= enough;
  };
  const auto side = [](const Facet& facet, std::size_t k) { return facet.corners[next(k)] - facet.corners[k]; };
  if (parts_them(direction) || parts_them(fixed.normal, true) || parts_them(moving.normal, true)) return gap;
  for (std::size_t k = 0; k < 3; ++k) {
    if (parts_them(cross(side(fixed, k), direction)) || parts_them(cross(side(moving, k), direction))) return gap;
  }
  for (std::size_t k = 0; k < 9; ++k) {
    if (parts_them(cross(side(fixed, k / 3), side(moving, k % 3)))) return gap;
  }
  return gap;
}

/// Whether some of the true surface there may look that way. A wall along the direction does not.
bool looks_along(const Facet& facet, const std::optional<Surface>& surface, const Vec3& direction) {
  constexpr double level = 1e-9;
  if (facet.is_flat) return dot(facet.normal, direction) > level;
  if (surface && surface->shape == Shape::cylinder && length(cross(z_of(surface->at), direction)) <= level)
    return false;
  // A spline may turn farther between its corners than at them.
  const double least = surface ? level : -0.1;
  return dot(facet.normal, direction) > least ||
         std::ranges::any_of(facet.normals, [&](const Vec3& normal) { return dot(normal, direction) > least; });
}

/// It works in the frame of the fixed part.
class Sweeper {
 public:
  Sweeper(const Posed& moving, const Posed& fixed, const Vec3& direction, double tolerance)
      : moving_(moving),
        fixed_(fixed),
        relative_(fixed.placement().inverse() * moving.placement()),
        direction_(fixed.placement().rotation.apply_inverse(direction)),
        tolerance_(tolerance) {}

  Sweep run() {
    const Facets& own = *moving_.facets;
    const Facets& other = *fixed_.facets;
    if (own.all().empty() || other.all().empty()) return {unsure};
    const Box bounds = other.index().scene().vertices().bounds();
    const Box own_bounds = own.index().scene().vertices().bounds();
    const double size = std::max(length(bounds.size()), length(own_bounds.size()));
    // Facets that are thinner than a wide tolerance would pass through one another, so they get the default one.
    rounding_ = std::min(tolerance_, Tolerances::default_share * size);
    const Vec3 start = relative_(own_bounds.centre());
    const Vec3 passing = start + direction_ * std::max(0.0, dot(bounds.centre() - start, direction_));
    if (length(passing - bounds.centre()) >
        (length(bounds.size()) + length(own_bounds.size())) / 2 + own.error() + other.error())
      return {};
    const Vec3 backward = relative_.rotation.apply_inverse(-direction_);
    for (TriangleId s = 0; s < own.all().size() && found_.outcome != obstructed; ++s) {
      Facet facet = own.all()[s];
      if (!looks_along(facet, own.surfaces()[facet.feature], backward)) continue;
      for (Vec3& corner : facet.corners) corner = relative_(corner);
      facet.normal = relative_.rotation(facet.normal);
      const double reach = facet.radius() + facet.error + other.error();
      const Vec3 from = facet.centre();
      other.index().for_each_along(
          from, from + direction_ * (length(bounds.centre() - from) + size),
          [&] { return found_.outcome == obstructed ? -1 : reach; },
          [&](TriangleId t) {
            const Facet& ahead = other.all()[t];
            if (!looks_along(ahead, other.surfaces()[ahead.feature], direction_)) return;
            if (const Sweep::Outcome outcome = judge(facet, s, ahead, t); outcome > found_.outcome)
              found_ = {outcome, {ahead.feature, facet.feature}, meeting_point(facet, ahead, size)};
          });
    }
    return found_;
  }

 private:
  using enum Sweep::Outcome;

  Vec3 meeting_point(const Facet& facet, const Facet& ahead, double size) const {
    const Vec3 from = facet.centre();
    const Approach<double> approach =
        approach_of(from, from + direction_ * (size + length(ahead.centre() - from)), ahead.corners);
    return fixed_.placement()(approach.from + approach.way);
  }

  /// Whether the motion only ever leads out of the material of the surface. Along a line the level is convex or
  /// concave, so it is enough that it rises at the start or at the end.
  bool leads_away(const Surface& surface, const Facet& facet, const Facet& ahead) const {
    const bool is_along = length(cross(z_of(surface.at), direction_)) <= 1e-9;
    if (surface.shape == Shape::plane) return dot(z_of(surface.at), direction_) >= -1e-9;
    if (surface.shape == Shape::cylinder && is_along) return true;
    if (surface.shape == Shape::torus && !is_along) return false;
    return std::ranges::all_of((surface.is_concave ? ahead : facet).corners, [&](const Vec3& p) {
      return dot(surface.normal(p), direction_) >= -FitTolerances::negligible_sine;
    });
  }

  /// Seeks, among the surfaces of either part there, one that has the fixed feature on its one side and the moving
  /// feature on its other.
  Sweep::Outcome by_parting_surface(const Facet& facet, TriangleId s, const Facet& ahead, TriangleId t) {
    Sweep::Outcome best = unsure;
    for (const bool is_own : {false, true}) {
      const Facets& facets = *(is_own ? moving_ : fixed_).facets;
      facets.add_features_round(is_own ? s : t, round_);
      for (const std::size_t feature : round_) {
        const std::optional<Surface>& given = facets.surfaces()[feature];
        if (!given) continue;
        const Surface surface = is_own ? given->complement().placed(relative_) : *given;
        const bool parts_corners =
            std::ranges::all_of(facet.corners, [&](const Vec3& p) { return surface.level(p) >= -tolerance_; }) &&
            std::ranges::all_of(ahead.corners, [&](const Vec3& p) { return surface.level(p) <= tolerance_; });
        if (!parts_corners || !leads_away(surface, facet, ahead)) continue;
        const auto [known, is_new] = parted_.try_emplace({facet.feature, ahead.feature, is_own ? 1U : 0U, feature});
        if (is_new)
          known->second = moving_.facets->is_outside(facet.feature, surface.placed(relative_.inverse()), tolerance_) &&
                          fixed_.facets->is_outside(ahead.feature, surface.complement(), tolerance_);
        if (known->second) return clear;
        best = clear_by_facets;
      }
    }
    return best;
  }

  /// Two parallel planes meet if they share an area once the one has reached the other.
  Sweep::Outcome by_outlines(const Facet& facet, const Facet& ahead) {
    const auto [known, is_new] = outlines_.try_emplace({ahead.feature, facet.feature}, clear);
    const double behind = dot(ahead.corners[0] - facet.corners[0], ahead.normal);
    if (!is_new || behind <= tolerance_) return known->second;
    const Vec3 travel = fixed_.placement().rotation(direction_) * (behind / dot(ahead.normal, direction_));
    const Object& fixed = fixed_.component.object;
    const Object moved = moving_.moved_by({.translation = travel}).component.object;
    if (!share_a_surface(fixed[ahead.feature], fixed.placement, moved[facet.feature], moved.placement, -1, tolerance_))
      return known->second = unsure;
    return known->second = contact_of(fixed, moved, known->first, tolerance_) ? obstructed : clear;
  }

  Sweep::Outcome judge(const Facet& facet, TriangleId s, const Facet& ahead, TriangleId t) {
    const Gap gap = gap_between(facet, ahead, direction_, -rounding_);
    if (gap.least >= -rounding_) return clear;
    if (gap.most < -2 * tolerance_) return obstructed;
    const Sweep::Outcome parted = by_parting_surface(facet, s, ahead, t);
    if (parted == clear) return clear;
    if (facet.is_flat && ahead.is_flat && length(facet.normal + ahead.normal) <= FitTolerances::negligible_sine)
      return by_outlines(facet, ahead);
    const bool are_simple = moving_.facets->surfaces()[facet.feature] && fixed_.facets->surfaces()[ahead.feature];
    return !are_simple && gap.face_to_face >= 0 ? clear_by_facets : parted;
  }

  const Posed& moving_;
  const Posed& fixed_;
  Placement relative_;
  Vec3 direction_;
  double tolerance_;
  double rounding_ = 0;
  Sweep found_;
  std::vector<std::size_t> round_;
  std::map<std::array<std::size_t, 4>, bool> parted_;
  std::map<FeaturePair, Sweep::Outcome> outlines_;
};

}  // namespace

Sweep swept(const Posed& moving, const Posed& fixed, const Vec3& direction, double tolerance) {
  return Sweeper(moving, fixed, direction, tolerance).run();
}

}  // namespace solidspec::symmetry
