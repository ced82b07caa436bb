#include "checks/clearance/oracles.hpp"

#include <numbers>
#include <random>

#include <fmt/core.h>

#include "geometry/locate.hpp"
#include "geometry/segment.hpp"
#include "spec/clearance/contract.hpp"
#include "spec/clearance/tolerances.hpp"
#include "spec/thesis.hpp"

namespace solidspec::clearance {
namespace {

// All are relative. The first two allow for rounding, the third for an iteration, and the last for facets.
constexpr double distance_error = 1e-11;
constexpr double off_radius = 1e-9;
constexpr double off_patch = 1e-6;
constexpr double faceted_volume_error = 1e-3;

using solid::Solid;
using vdm::Truth;

Truth at(const Vec3& p, bool holds, std::string_view otherwise) {
  return vdm::or_else(holds, [&] { return vdm::Witness{std::string(otherwise), {p.at}}; });
}

bool agrees_with_definition(const Solid& solid, const Path& path, double radius, const PathVerdict& judged) {
  std::uint64_t colliding = 0;
  double least = Box::far;
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    std::vector<Rational> squares(solid.surface().size());
    for (std::size_t t = 0; t < squares.size(); ++t)
      squares[t] = approach_of(exact(path.points[i - 1]), exact(path.points[i]),
                               exact_corners(solid.mesh().vertices, solid.surface().triangle(t)))
                       .squared();
    const Rational squared =
        winding_number(solid.index(), FilteredPoint(path.points[i])) == 1 ? 0 : std::ranges::min(squares);
    colliding += squared < Rational(radius) * Rational(radius) ? 1 : 0;
    least = std::min(least, approximate_root(squared));
  }
  return judged.verdict.count == colliding && std::abs(judged.distance - least) <= distance_error * least;
}

/// A point outside the obstacle is led to its boundary by the way to the solid.
Truth boundary_is_on_patches(const Offset& made, const Field& field) {
  Truth truth;
  std::mt19937 random(static_cast<std::uint32_t>(made.patch_of.size()));
  for (int i = 0; i < 200; ++i) {
    Vec3 p = field.bounds.low;
    for (std::size_t k = 0; k < 3; ++k)
      p[k] += field.bounds.size()[k] * (static_cast<double>(random()) * 0x1.2p-32 - 0.06);
    const Probe probe = field(p);
    if (probe.is_inside()) continue;
    p = p - probe.gradient * probe.excess;
    const Patch& patch = made.convolution.patches.at(made.convolution.patch_at(field, probe));
    truth &= at(p, std::abs(height_over(patch.surface, p).value_or(Box::far)) < off_patch * field.radius,
                "this point of the boundary is off its patch");
  }
  return truth;
}

Truth redundancies_are_removed(const Offset& made, const Solid& obstacle, const Field& field, double deflection) {
  Truth truth;
  for (const Patch& patch : made.convolution.patches) {
    for (const Piece& piece : patch.pieces) {
      const Vec3 p = centre_of(piece).at(field.radius);
      const double depth = -signed_distance(obstacle, p);
      if (signed_distance(field.solid, p) < field.radius - deflection)
        truth &= at(p, depth > 0, "this point collides, but is not buried");
      if (signed_distance(field.solid, centre_of(piece).at(field.radius + 3 * deflection)) >
          field.radius + 2.999 * deflection)
        truth &= at(p, patch.fate == Patch::Fate::kept && std::abs(depth) <= deflection,
                    "this point is free, but was removed");
    }
  }
  return truth;
}

Truth has_steiners_volume(const Solid& obstacle, const Field& field) {
  const solid::Surface& surface = field.solid.surface();
  const auto normal = [&](std::size_t t) { return nearest(surface.vertices().normal(surface.triangle(t))); };
  const double r = field.radius;
  double volume = field.solid.examination().volume.value_or(0).nearest() + 4 * std::numbers::pi * r * r * r / 3;
  for (std::size_t t = 0; t < surface.size(); ++t) volume += r * length(normal(t)) / 2;
  for (const auto [forward, backward] : hinges_of(surface)) {
    const Vec3 edge = surface.vertices()[surface.corners()[forward]] - surface.vertices()[surface.corners()[backward]];
    const Vec3 a = normal(forward / 3);
    const Vec3 b = normal(backward / 3);
    volume += r * r * length(edge) * std::atan2(length(cross(a, b)), dot(a, b)) / 2;
  }
  const double found = obstacle.examination().volume.value_or(0).nearest();
  return vdm::or_else(std::abs(found / volume - 1) <= faceted_volume_error,
                      [&] { return vdm::Witness{fmt::format("the volume is {}, and not {}", found, volume)}; });
}

Truth nothing_is_redundant(const Offset& made, const Field& field) {
  Truth truth;
  for (const Patch& patch : made.convolution.patches) {
    const Vec3 p = centre_of(patch.pieces.at(0)).at(field.radius);
    const bool is_at_radius = std::abs(signed_distance(field.solid, p) - field.radius) < off_radius * field.radius;
    truth &= at(p, patch.fate == Patch::Fate::kept && is_at_radius, "this patch is redundant");
  }
  return truth;
}

Truth graph_is_adjacency(const Offset& made, const Field& field) {
  const std::vector<Patch>& patches = made.convolution.patches;
  Truth truth;
  int euler = 0;
  for (const Patch& patch : patches) {
    const auto beside = [&](std::string_view kind) {
      return std::ranges::count(patch.neighbours, kind, [&](std::uint32_t i) { return patches[i].surface.kind; });
    };
    const bool is_edge = patch.origin == Patch::Origin::edge;
    euler += is_edge ? -1 : 1;
    truth &= at(centre_of(patch.pieces.at(0)).at(field.radius),
                !is_edge || (beside("plane") == 2 && beside("sphere") == 2), "this edge has other neighbours");
  }
  return truth &= euler == 2;
}

/// Each direction is an outward normal at some vertex, so the patches have all if they add up to a sphere.
Truth vertices_have_their_normals(const Offset& made, const Field& field) {
  const double allowed = Tolerances::of_normals * field.bounds.magnitude();
  Truth truth;
  double solid_angle = 0;
  for (const Patch& patch : made.convolution.patches) {
    if (patch.origin != Patch::Origin::vertex) continue;
    const SimpleSurface& sphere = patch.surface;
    truth &=
        at(sphere.point, sphere.kind == "sphere" && sphere.radius == field.radius, "this patch is on another surface");
    for (const Piece& piece : patch.pieces) {
      for (const Spoke& spoke : piece) {
        const auto is_behind = [&](const Vec3& p) { return dot(spoke.direction, p - spoke.foot) <= allowed; };
        truth &= at(spoke.at(field.radius),
                    spoke.foot == sphere.point && std::ranges::all_of(field.solid.mesh().vertices.rounded(), is_behind),
                    "this point is along no outward normal of its vertex");
      }
      const Vec3& a = piece[0].direction;
      const Vec3& b = piece[1].direction;
      const Vec3& c = piece[2].direction;
      solid_angle += 2 * std::atan2(std::abs(dot(a, cross(b, c))), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
  }
  return truth &= vdm::or_else(std::abs(solid_angle / (4 * std::numbers::pi) - 1) <= Tolerances::of_normals, [&] {
           return vdm::Witness{
               fmt::format("the patches of the vertices cover the solid angle {}, and not 4 π", solid_angle)};
         });
}

Truth holds_the_lesser(const Solid& greater, const Solid& lesser) {
  Truth truth = lesser.examination().volume < greater.examination().volume;
  const auto points = lesser.mesh().vertices.rounded();
  for (std::size_t i = 0; i < points.size(); i += points.size() / 200 + 1)
    truth &= at(points[i], signed_distance(greater, points[i]) < 0,
                "this point of the lesser obstacle is not in the greater");
  return truth;
}

}  // namespace

const ClearanceOracles& oracles() {
  static const ClearanceOracles all{
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"clearance.decision",
                            "the search finds the colliding segments and the least distance of the definition",
                            "search(path, B) = min over every segment and every triangle"}),
                agrees_with_definition),
      vdm::rule(with_basis(vdm::Basis::sampled, as_printed("offset.theorem-1", "bajaj:Theorem-1", "III",
                                                           "each point of the obstacle's boundary is on the surface "
                                                           "that carries the patch of a face, an edge or a vertex",
                                                           "∂CO(A, B) ⊆ conv(S², ∂B)")),
                boundary_is_on_patches),
      vdm::rule(with_basis(vdm::Basis::sampled, as_printed("offset.theorem-1.convex", "bajaj:Theorem-1", "III",
                                                           "nothing is redundant on a convex solid",
                                                           "convex(B) ⇒ ∂CO(A, B) = conv(S², ∂B)")),
                nothing_is_redundant),
      vdm::rule(
          with_basis(
              vdm::Basis::sampled,
              also_citing(
                  "bajaj:redundancy-removal",
                  as_printed("offset.theorem-2", "bajaj:Theorem-2", "III",
                             "a point of the convolution is removed if it collides, and stays if it has free space "
                             "beside it",
                             "∂CO(A, B) = conv(S², ∂B) ∖ colliding ∖ coincident ∖ isolated"))),
          redundancies_are_removed),
      vdm::rule(as_printed("offset.graph", "bajaj:convolution-graph", "IV-D",
                           "the convolution graph of a convex solid is the adjacency of its faces, edges and vertices",
                           "planes − cylinders + spheres = 2 ∧ each cylinder joins two planes and two spheres"),
                graph_is_adjacency),
      vdm::rule(
          with_basis(vdm::Basis::sampled, {"offset.grows", "the obstacle of a greater radius holds that of a lesser",
                                           "r < s ⇒ CO(r) ⊂ CO(s)"}),
          holds_the_lesser),
      vdm::rule(
          with_basis(vdm::Basis::toleranced,
                     {"offset.steiner", "the obstacle of a convex solid has the volume of Steiner's formula, to 0.1%",
                      "V + A r + r² Σ length · angle / 2 + 4 π r³ / 3"}),
          has_steiners_volume),
      vdm::rule(
          with_basis(vdm::Basis::toleranced,
                     as_printed("offset.vertex", "bajaj:vertex-convolution", "IV-A",
                                "on a convex solid, the patch of a vertex is the part of the sphere about it that "
                                "its outward normals reach: it has no other direction, and none is missing",
                                "∀ v, q ∈ conv(v) − v, b ∈ B · q·(b − v) ≤ 0;  Σ area(conv(v)) = 4 π r²")),
          vertices_have_their_normals)};
  return all;
}

}  // namespace solidspec::clearance
