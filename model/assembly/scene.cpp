#include "model/assembly/scene.hpp"

#include <fmt/core.h>

#include "model/assembly/features.hpp"
#include "model/product/curved.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::assembly {
namespace {

using formats::InputError;

constexpr std::size_t most_triangles = 200'000;
/// OpenCASCADE takes points a fifth of this apart for one.
constexpr double finest = 5e-7;
void find_features(Prototype& prototype, double tolerance, bool needs_facets) {
  if (!prototype.shape) {
    if (prototype.solid.surface().size() > most_triangles)
      throw InputError(fmt::format("a part is past the limit of {} triangles for finding features", most_triangles));
    prototype.features = std::make_shared<const Features>(features_of(faces_of(prototype.solid), tolerance));
    return;
  }
  const double diagonal = length(prototype.bounds().size());
  prototype.features = std::make_shared<const Features>(
      features_of(prototype.shape->faces(std::clamp(1e-6 * diagonal, finest, tolerance) / 4), tolerance));
  if (!needs_facets || !prototype.solid.is_empty()) return;
  prototype.deflection = diagonal / 1000;
  prototype.solid = solid::Solid(product::mesh_of(prototype.shape->tessellation(prototype.deflection, false)));
}

}  // namespace

void Parts::append(const Parts& more) {
  for (Instance instance : more.instances) {
    instance.prototype += prototypes.size();
    instances.push_back(std::move(instance));
  }
  prototypes.insert(prototypes.end(), more.prototypes.begin(), more.prototypes.end());
}

Parts parts_of(std::span<const product::EvaluatedPart> evaluated) {
  Parts parts;
  for (const product::EvaluatedPart& each : evaluated) {
    const bool is_exact = each.part.is_planar() && std::ranges::all_of(each.part.leaves, [](const product::Leaf& leaf) {
                            return leaf.rotation_error == 0;
                          });
    parts.instances.push_back({each.part.name, parts.prototypes.size()});
    parts.prototypes.push_back({each.shape, each.solid, each.deviation, each.part, is_exact});
  }
  return parts;
}

Scene scene_of(Parts parts, std::optional<double> tolerance, bool needs_facets) {
  double diagonal = 0;
  double least = 0;
  for (const Prototype& each : parts.prototypes) {
    if (each.is_empty()) continue;
    const Box box = each.bounds();
    diagonal = std::max(diagonal, length(box.size()));
    least = std::max({least, 1e-12 * box.magnitude(), each.shape ? std::max(finest, 1e-8 * length(box.size())) : 0});
  }
  if (tolerance && *tolerance < least)
    throw InputError(
        fmt::format("--tolerance is below {:.3g}, which is the least that floating point can keep here", least));
  Scene scene{{}, tolerance.value_or(std::max(Tolerances::default_share * diagonal, 2 * least)), tolerance.has_value()};
  scene.tolerance *= 1 + Tolerances::allowance;
  for_each_or_first_error(parts.prototypes.size(),
                          [&](std::size_t i) { find_features(parts.prototypes[i], scene.tolerance, needs_facets); });
  std::vector<std::shared_ptr<const Prototype>> shared(parts.prototypes.size());
  std::ranges::transform(parts.prototypes, shared.begin(),
                         [](Prototype& each) { return std::make_shared<const Prototype>(std::move(each)); });
  for (const auto& [name, prototype, placement] : parts.instances)
    scene.components.push_back({shared[prototype], {name, shared[prototype]->features, placement}});
  return scene;
}

}  // namespace solidspec::assembly
