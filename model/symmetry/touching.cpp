#include "model/symmetry/touching.hpp"

#include <map>

#include "geometry/segment.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

bool has_a_facet_over(const Posed& a, std::size_t feature, const Posed& b, std::size_t other, double gap) {
  const Placement relative = b.placement().inverse() * a.placement();
  const double reach = gap + a.facets->error() + b.facets->error();
  bool is_found = false;
  for (const TriangleId s : a.facets->of_feature(feature)) {
    const Vec3 p = relative(a.facets->all()[s].centre());
    const Vec3 normal = relative.rotation(a.facets->all()[s].normal);
    b.facets->index().for_each_along(
        p, p, [&] { return reach; },
        [&](TriangleId t) {
          const Facets::Facet& facet = b.facets->all()[t];
          if (facet.feature != other || dot(facet.normal, normal) > -Tolerances::least_cosine) return;
          const Vec3 way = way_to_triangle(p, facet.corners);
          is_found = is_found || (length(way) <= reach && length(cross(way, facet.normal)) <= 1e-6 * reach);
        });
    if (is_found) break;
  }
  return is_found;
}

/// A place where the facets of two parts come within their errors of each other.
struct NearMiss {
  Vec3 point;
  std::array<TriangleId, 2> facets;
};

/// The nearest for each pair of features, and the nearest of those first.
std::multimap<double, NearMiss> near_misses(const std::array<const Posed*, 2>& parts, double gap) {
  std::map<FeaturePair, std::pair<double, NearMiss>> by_features;
  const double reach = gap + parts[0]->facets->error() + parts[1]->facets->error();
  for (const std::size_t side : {0U, 1U}) {
    const Facets& own = *parts[side]->facets;
    const Facets& other = *parts[1 - side]->facets;
    const Placement relative = parts[1 - side]->placement().inverse() * parts[side]->placement();
    for (std::size_t i = 0; i < 3 * own.all().size(); ++i) {
      const Vec3 from = relative(own.all()[i / 3].corners[i % 3]);
      const Vec3 to = relative(own.all()[i / 3].corners[next(i % 3)]);
      other.index().for_each_along(
          from, to, [&] { return reach; },
          [&](TriangleId t) {
            const Approach<double> approach = approach_of(from, to, other.all()[t].corners);
            const double distance = length(approach.way);
            if (!(distance <= reach)) return;
            NearMiss made{parts[1 - side]->placement()(approach.from), {}};
            made.facets[side] = static_cast<TriangleId>(i / 3);
            made.facets[1 - side] = t;
            const FeaturePair features{parts[0]->facets->all()[made.facets[0]].feature,
                                       parts[1]->facets->all()[made.facets[1]].feature};
            auto& best = by_features.try_emplace(features, distance, made).first->second;
            if (distance < best.first) best = {distance, made};
          });
    }
  }
  std::multimap<double, NearMiss> all;
  for (const auto& [features, each] : by_features) all.insert(each);
  return all;
}

/// Projects the point onto the true surfaces in turn, which leads to where they come closest. Where they are tangent
/// that is slow, so one that is convex is replaced by its centre, axis or centre line until the last step.
Vec3 refined(const std::array<const Posed*, 2>& parts, const NearMiss& near) {
  std::vector<Surface> surfaces;
  for (const std::size_t side : {0U, 1U}) {
    const Facets& facets = *parts[side]->facets;
    if (const std::optional<Surface>& surface = facets.surfaces()[facets.all()[near.facets[side]].feature])
      surfaces.push_back(surface->placed(parts[side]->placement()));
  }
  if (surfaces.empty()) return near.point;
  const auto onto = [](const Surface& surface, const Vec3& p) { return p - surface.normal(p) * surface.level(p); };
  if (surfaces[0].is_concave || surfaces[0].radius == 0) std::ranges::reverse(surfaces);
  Surface core = surfaces[0];
  if (!core.is_concave && surfaces.size() == 2) core.radius = 0;
  Vec3 p = near.point;
  for (int round = 0; round < 200; ++round) p = onto(surfaces.back(), onto(core, p));
  return p;
}

double distance_to_surface(const Posed& part, const Vec3& p) {
  const Vec3 local = part.placement().apply_inverse(p);
  if (const curved::Shape& shape = part.component.prototype->shape) return shape->distance_to_boundary(local);
  return part.facets->index().nearest(local).value_or(TriangleIndex::Nearest{0, Box::far}).distance;
}

}  // namespace

bool lie_over_each_other(const Posed& fixed, const Posed& moving, const FeaturePair& features, double gap) {
  if (fixed.facets->all().empty() || moving.facets->all().empty()) return false;
  return has_a_facet_over(moving, features.second, fixed, features.first, gap) ||
         has_a_facet_over(fixed, features.first, moving, features.second, gap);
}

std::optional<PointContact> point_contact(const Posed& fixed, const Posed& moving, double gap) {
  constexpr std::size_t most_confirmed = 12;
  if (fixed.facets->all().empty() || moving.facets->all().empty()) return std::nullopt;
  const std::array parts{&fixed, &moving};
  std::size_t tried = 0;
  for (const auto& [distance, near] : near_misses(parts, gap)) {
    if (tried++ == most_confirmed) break;
    for (const Vec3& p : {refined(parts, near), near.point}) {
      if (const double own = distance_to_surface(moving, p); own > gap || own + distance_to_surface(fixed, p) > gap)
        continue;
      const Facets::Facet& facet = fixed.facets->all()[near.facets[0]];
      return PointContact{{facet.feature, moving.facets->all()[near.facets[1]].feature},
                          fixed.placement().rotation(facet.normal)};
    }
  }
  return std::nullopt;
}

}  // namespace solidspec::symmetry
