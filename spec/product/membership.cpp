#include "spec/product/membership.hpp"

#include <random>

#include <fmt/core.h>

#include "spec/product/algebra.hpp"
#include "spec/product/depth_index.hpp"
#include "spec/product/description.hpp"
#include "spec/product/laws.hpp"
#include "spec/product/tolerances.hpp"

namespace solidspec::product {
namespace {

Vec3 inward_at(const Leaf& leaf, const Vec3& p, double step) {
  Vec3 slope{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Vec3 along{};
    along[axis] = step;
    slope[axis] = leaf.depth(p + along) - leaf.depth(p - along);
  }
  return slope == Vec3{} ? slope : slope / length(slope);
}

/// Material that should not be there may lie far from every leaf, but not far from the result's own surface.
void add_points_round(const solid::Mesh& surface, std::size_t count, double least_offset, std::vector<Vec3>& points) {
  for (std::size_t f = 0; f < surface.facet_count(); f += surface.facet_count() / count + 1) {
    const auto corner = [&](std::size_t i) { return surface.vertices[surface.facet(f)[i]]; };
    const Vec3 normal = cross(corner(1) - corner(0), corner(2) - corner(0));
    if (normal == Vec3{}) continue;
    const Vec3 offset = normal / length(normal) * std::max(least_offset, std::sqrt(length(normal)) / 1000);
    const Vec3 centre = (corner(0) + corner(1) + corner(2)) / 3;
    points.insert(points.end(), {centre + offset, centre - offset});
  }
}

vdm::Answer is_not_null(const Part& part, const solid::Mesh& evaluated) {
  return {vdm::or_else(evaluated.facet_count() > 0, [&] { return vdm::Witness{part.name + " is empty"}; }),
          {{"kernel", part.is_planar() ? 0 : Tolerances::of_kernel}}};
}

}  // namespace

const ProductClauses& product_clauses() {
  static const ProductClauses clauses{
      vdm::rule(with_basis(vdm::Basis::sampled,
                           {"product.membership",
                            "at each sampled point off the boundaries, the evaluated part contains the point exactly "
                            "when its equation does",
                            "∀ part, p ∈ samples · distance(p, ∂part) > tolerance ⇒ (p ∈ result ⇔ p ∈ equation)"}),
                judge_membership)
          .clause,
      vdm::rule(
          with_basis(vdm::Basis::toleranced,
                     {"product.not-null", "no part is empty", "∀ part · part ≠ ∅", {item("null-object", "8.7.1")}}),
          is_not_null)};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const ProductClauses& product = product_clauses();
  const AlgebraClauses& algebra = algebra_clauses();
  std::vector<vdm::Clause> all{product.membership,  product.not_null,   algebra.applies,
                               algebra.same_set,    algebra.no_larger,  algebra.fixed_point,
                               algebra.normal_form, algebra.addressing, algebra.address};
  std::ranges::move(format_clauses().clauses(), std::back_inserter(all));
  for (const Identity& identity : identities()) all.push_back(identity.clause);
  return all;
}

std::vector<Vec3> points_round(const Leaf& leaf, std::size_t count, double tolerance) {
  std::mt19937_64 random(count);
  const auto unit = [&] { return std::ldexp(static_cast<double>(random() >> 11U), -52) - 1; };
  const Vec3 reach = leaf.reach();
  const double thickness = std::ranges::min(reach.at);
  std::vector<Vec3> points(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Vec3 p = leaf.rough.placement(Vec3{reach[0] * unit(), reach[1] * unit(), reach[2] * unit()} * 1.2);
    const double wanted_depth =
        thickness / 3 * std::pow(9 * tolerance / thickness, (unit() + 1) / 2) * (i % 2 == 0 ? 1 : -1);
    points[i] = i % 3 == 2 ? p : p + inward_at(leaf, p, thickness / 1000) * (wanted_depth - leaf.depth(p));
  }
  return points;
}

double membership_tolerance(const Part& part) {
  const double magnitude = part.leaves.empty() ? 0 : part.bounds().magnitude();
  return (part.is_planar() ? 0 : Tolerances::curved_boundary) + Tolerances::rounding * magnitude;
}

vdm::Verdict judge_membership(const Part& part, const solid::Mesh& surface,
                              FunctionRef<bool(const Vec3&, double)> is_wrong) {
  const double tolerance = membership_tolerance(part);
  std::vector<Vec3> points;
  for (const Leaf& leaf : part.leaves)
    std::ranges::copy(points_round(leaf, std::clamp<std::size_t>(4000 / part.leaves.size(), 8, 120), tolerance),
                      std::back_inserter(points));
  add_points_round(surface, 200, 10 * tolerance, points);
  const DepthIndex equation(part);
  vdm::Truth truth;
  std::uint64_t samples = 0;
  for (const Vec3& p : points) {
    const double depth = equation.depth(p);
    if (std::abs(depth) <= tolerance) continue;
    ++samples;
    if (!is_wrong(p, depth)) continue;
    truth.add_fault([&] {
      return vdm::Witness{.message = fmt::format("the point is {} {} by its equation, but not in the evaluated solid",
                                                 depth > 0 ? "inside" : "outside", part.name),
                          .points = {p.at},
                          .measurement = std::abs(depth),
                          .tolerance = tolerance};
    });
  }
  vdm::Verdict verdict = sampled(product_clauses().membership, truth, samples);
  verdict.tolerances = {{"distance", tolerance}};
  if (samples == 0 && !points.empty()) {
    verdict.status = vdm::Status::undecided;
    verdict.witnesses = {
        {.message = part.name + " is too small for its distance from the origin", .tolerance = tolerance}};
  }
  return verdict;
}

}  // namespace solidspec::product
