#include "model/clearance/offset.hpp"

#include <numbers>

#include "geometry/distance.hpp"
#include "model/clearance/inflate.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/assembly/object.hpp"

namespace solidspec::clearance {
namespace {

constexpr solid::MeshOptions as_manifold{solid::Profile::manifold};
/// Triangles. A convex object has about 60 / a² on its spheres, and 3 / a for each radian by which an edge turns.
constexpr double most_inflated = 4e6;

std::optional<solid::Solid> directly(const Convolution& convolution, double radius, const Accuracy& accuracy) {
  const Faceted& solid = convolution.faceted();
  const solid::Topology& topology = solid.solid.examination().topology;
  if (solid.is_curved() || convolution.has_concave_edges() || !topology.pinched.empty() ||
      !topology.odd_edges.empty() ||
      std::ranges::any_of(convolution.patches, [](const Patch& each) { return each.fate != Patch::Fate::kept; }))
    return std::nullopt;
  double round_area = 4 * std::numbers::pi * radius * radius * static_cast<double>(count_objects(solid.solid));
  double turning = 0;
  for (const auto [forward, backward] : convolution.convex_hinges()) {
    const Spoke a = convolution.spoke(forward);
    const Spoke b = convolution.spoke(backward);
    if (dot(a.direction, b.direction) < -1 + 1e-8) return std::nullopt;
    const double turn = std::acos(std::clamp(dot(a.direction, b.direction), -1.0, 1.0));
    round_area += radius * length(b.foot - a.foot) * turn;
    turning += turn;
  }
  const double least_volume = solid.solid.examination().volume.value_or(0).nearest() + round_area * radius / 3;
  // A triangle whose sides span the angle a sags by up to r a² / 6, and by half of that in the mean.
  const double sag = std::min(accuracy.deflection, 2 * accuracy.of_volume * least_volume / round_area);
  const double angle = std::min(0.4, std::sqrt(5.5 * sag / radius));
  const auto objects = static_cast<double>(count_objects(solid.solid));
  if (angle < 0.005 || (60 * objects / angle + 3 * turning) / angle > most_inflated) return std::nullopt;
  const solid::Solid made(inflated(convolution, radius, angle), as_manifold);
  return made.is_valid() ? std::optional(made) : std::nullopt;
}

void label(Offset& made, const solid::Solid& obstacle, const Field& field) {
  const solid::Surface& surface = obstacle.surface();
  made.patch_of.resize(surface.size());
  std::vector<Vec3> gradients(surface.size());
  const auto find_patch = [&](std::size_t t) {
    const auto [a, b, c] = rough_corners(surface.vertices(), surface.triangle(t));
    const Probe probe = field((a + b + c) / 3);
    made.patch_of[t] = made.convolution.patch_at(field, probe);
    gradients[t] = probe.gradient;
  };
  for_each_index(surface.size(), find_patch, 256);
  if (std::ranges::none_of(made.convolution.patches, &Patch::dangles) && count_objects(field.solid) == 1) return;
  for (const auto [forward, backward] : hinges_of(surface)) {
    const std::uint32_t a = made.patch_of[forward / 3];
    const std::uint32_t b = made.patch_of[backward / 3];
    if (a == b || dot(gradients[forward / 3], gradients[backward / 3]) > 0.95) continue;
    made.convolution.patches[a].neighbours.insert(b);
    made.convolution.patches[b].neighbours.insert(a);
  }
}

}  // namespace

double default_deflection(const Box& of_solid, double radius) {
  return std::min(length(assembly::grown(of_solid, radius).size()) / 1000, radius / 4);
}

Offset offset_by(const Faceted& solid, double radius, const Accuracy& accuracy) {
  const Field field(solid.solid, radius);
  Offset made{Convolution(solid, radius)};
  made.convolution.remove_redundancies(field, accuracy.deflection);
  made.obstacle = directly(made.convolution, radius, accuracy);
  if (!made.obstacle) {
    std::vector<Vec3> seeds;
    for (const Patch& patch : made.convolution.patches) {
      if (patch.fate == Patch::Fate::kept) seeds.push_back(patch.contact.at(radius));
    }
    Field traced = field;
    if (solid.is_curved())
      traced.on_true_surface = [&](const Probe& probe) {
        const auto height =
            height_over(made.convolution.patches[made.convolution.patch_at(field, probe)].surface, probe.at);
        return height && std::abs(*height - probe.excess) <= solid.deviation ? *height - field.rounding_margin
                                                                             : probe.excess;
      };
    if (auto mesh = contoured(traced, seeds, accuracy)) made.obstacle.emplace(std::move(*mesh), as_manifold);
  }
  if (made.obstacle) label(made, *made.obstacle, field);
  return made;
}

}  // namespace solidspec::clearance
