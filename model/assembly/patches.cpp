#include "model/assembly/patches.hpp"

#include <numbers>

#include "spec/assembly/carrier.hpp"

namespace solidspec::assembly {
namespace {

using Cells = std::vector<Patch::Cell>;

Patch::Cell slab(const ExactPoint& start, const ExactPoint& span) {
  return {Surface::plane(start, -span), Surface::plane(start + span, span)};
}

Cells common(const Cells& a, const Cells& b) {
  Cells cells;
  for (const Patch::Cell& first : a) {
    for (const Patch::Cell& second : b) std::ranges::copy(second, std::back_inserter(cells.emplace_back(first)));
  }
  return cells;
}

struct PatchOf {
  Patch operator()(const Rectangle<Rational>& it) const {
    const ExactPoint corner = triple(it.length.from);
    return {Surface::plane(corner, cross(it.length.span(), it.breadth.span())),
            common({slab(corner, it.length.span())}, {slab(corner, it.breadth.span())})};
  }
  Patch operator()(const Circle<Rational>& it) const {
    return {Surface::plane(triple(it.in_plane), triple(it.normal)), {{Surface::ball(triple(it.centre), it.radius)}}};
  }
  Patch operator()(const CylindricalSurface<Rational>& it) const {
    return {Surface::cylinder(triple(it.first.centre), it.axis(), it.first.radius),
            {slab(triple(it.first.centre), it.axis())}};
  }
  Patch operator()(const ConicalSurface<Rational>& it) const {
    const Rational lambda = it.base.radius * it.base.radius / dot(it.axis(), it.axis());
    return {Surface::cone(triple(it.vertex), it.axis(), lambda), {slab(triple(it.vertex), it.axis())}};
  }
};

/// The quadratic part of the surface's gradient, applied to a vector.
ExactPoint bent(const Surface& surface, const ExactPoint& v) {
  return (v * surface.round + surface.axis * (surface.along * dot(v, surface.axis))) * 2;
}

ExactPoint normal_at(const Patch& patch, const ExactPoint& p) {
  return bent(patch.surface, p - patch.surface.origin) + patch.surface.axis * patch.surface.linear;
}

ExactPoint shape_at(const Patch& patch, const ExactPoint& p, const ExactPoint& v) {
  const ExactPoint normal = normal_at(patch, p);
  return cross(cross(normal, bent(patch.surface, v)), normal) / dot(normal, normal);
}

std::optional<Patch> composed(const CompositionCall& call) {
  const Composition composition = call.composition;
  const Patch& a = call.f1;
  const Patch& b = call.f2;
  const auto is_on_both = [&](const ExactPoint& p) { return a.has(p) && b.has(p); };
  if (call.pset1 != call.pset2 || !std::ranges::all_of(call.pset1, is_on_both) || !same_surface(a.surface, b.surface))
    return std::nullopt;
  Patch result = a;
  if (composition == Composition::funion) std::ranges::copy(b.cells, std::back_inserter(result.cells));
  if (composition == Composition::finter) result.cells = common(a.cells, b.cells);
  for (const Patch::Cell& cell : composition == Composition::fdiff ? b.cells : Cells()) {
    Cells outside;
    for (const Surface& bound : cell) outside.push_back({bound.scaled(-1)});
    result.cells = common(result.cells, outside);
  }
  return result;
}

Patch behind(const Patch& patch, const ExactPoint& point, const ExactPoint& normal) {
  return {patch.surface, common(patch.cells, {{Surface::plane(point, normal)}})};
}

/// The square of the greatest distance between two points of a primitive.
struct MajorAxisOf {
  Rational operator()(const Rectangle<Rational>& it) const {
    return dot(it.length.span(), it.length.span()) + dot(it.breadth.span(), it.breadth.span());
  }
  Rational operator()(const Circle<Rational>& it) const { return 4 * it.radius * it.radius; }
  Rational operator()(const CylindricalSurface<Rational>& it) const {
    return (*this)(it.first) + dot(it.axis(), it.axis());
  }
  Rational operator()(const ConicalSurface<Rational>& it) const {
    return std::max((*this)(it.base), it.base.radius * it.base.radius + dot(it.axis(), it.axis()));
  }
};

std::optional<Patch> chopped(const ChoppingCall& call) {
  const Patch whole = std::visit(PatchOf(), call.feature);
  const Surface plane = Surface::plane(call.in_plane, call.normal);
  if (!vanishes(cross(call.normal, call.across_plane)) || plane(call.p).sign() * plane(call.q).sign() != -1 ||
      dot(call.p - call.q, call.p - call.q) != std::visit(MajorAxisOf(), call.feature) || !whole.has(call.p) ||
      !whole.has(call.q))
    return std::nullopt;
  return behind(whole, call.in_plane, call.normal);
}

bool has_right_distances(const Penetration& given) {
  const ExactPoint start = triple(given.entering.first.centre);
  const ExactPoint other = triple(given.entered.first.centre);
  const ExactPoint u = given.entering.axis();
  const ExactPoint crossing = start + u * (dot(other - start, u) / dot(u, u));
  return given.d1 > 0 && given.d1 * given.d1 == dot(crossing - start, crossing - start) && given.d2 > 0 &&
         given.d2 * given.d2 == dot(crossing - other, crossing - other);
}

std::optional<std::vector<Vec3>> profile_of(const Penetration& given) {
  if (!given.enters_cleanly() || !has_right_distances(given)) return std::nullopt;
  constexpr int count = 48;
  const Vec3 u = unit(nearest(given.entering.axis()));
  const Vec3 w = unit(nearest(given.entered.axis()));
  const Vec3 start = nearest(triple(given.entering.first.centre));
  const Vec3 crossing = start + u * dot(nearest(triple(given.entered.first.centre)) - start, u);
  const double small = given.entering.first.radius.nearest();
  const double large = given.entered.first.radius.nearest();
  std::vector<Vec3> profile(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / count;
    const double aside = small * std::sin(angle);
    profile[i] =
        crossing + w * (small * std::cos(angle)) + cross(u, w) * aside - u * std::sqrt(large * large - aside * aside);
  }
  return profile;
}

Patch stub_of(const Penetration& given) {
  Patch near_half = behind(PatchOf()(given.entering), triple(given.entered.first.centre), given.entering.axis());
  near_half.cells = common(near_half.cells, {{PatchOf()(given.entered).surface.scaled(-1)}});
  return near_half;
}

}  // namespace

FeatureOperations reference_feature_operations() {
  return {[](const PrimitiveFeature& primitive) { return std::visit(PatchOf(), primitive); },
          normal_at,
          shape_at,
          [](const Patch& patch, const ExactPoint& p, const ExactPoint& v) { return dot(normal_at(patch, p), v) == 0; },
          composed,
          chopped,
          profile_of,
          stub_of};
}

}  // namespace solidspec::assembly
