#include "formats/scene/scene_solid.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/boolean/booleans.hpp"

namespace solidspec::formats {
namespace {

using solid::Solid;

/// By halves, so that no facet takes part in more Booleans than the logarithm of the count.
Solid union_of_all(std::span<const Solid> solids) {
  if (solids.size() == 1) return solids[0];
  const std::size_t half = solids.size() / 2;
  return Solid(solid::joined(solid::reference_boolean(solid::Operation::unite, union_of_all(solids.first(half)),
                                                      union_of_all(solids.subspan(half)))));
}

}  // namespace

Solid as_one_solid(MeshScene scene, const solid::MeshOptions& options, Overlaps overlaps,
                   std::vector<std::string>& notes) {
  convert_to_standard_unit(scene);
  const auto joined = [&](MeshScene whole) {
    MeshFile file = as_one_mesh(std::move(whole), options.planarity);
    std::ranges::move(file.notes, std::back_inserter(notes));
    return Solid(std::move(file.mesh), options);
  };
  const std::size_t count = scene.instances.size();
  if (count < 2) return joined(std::move(scene));
  Solid together = joined(scene);
  if (overlaps == Overlaps::united && !together.is_valid()) {
    std::vector<Solid> apart;
    for (const MeshScene::Instance& each : scene.instances) {
      apart.emplace_back(placed_mesh(scene.objects[each.object].mesh, each.placement, options.planarity), options);
      if (!apart.back().is_valid()) break;
    }
    if (apart.back().is_valid()) {
      notes.push_back(fmt::format("its {} placed objects touch or overlap, and are taken as their union", count));
      return Solid(union_of_all(apart).mesh(), options);
    }
  }
  notes.push_back(fmt::format("its {} placed objects are taken as one mesh, with the facets numbered through", count));
  return together;
}

}  // namespace solidspec::formats
