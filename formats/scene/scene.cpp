#include "formats/scene/scene.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::formats {
namespace {

/// Files repeat names freely, but a witness or a waiver must mean one object.
void give_distinct_names(std::vector<MeshScene::Object>& objects) {
  std::unordered_map<std::string, std::size_t> uses;
  for (MeshScene::Object& object : objects) {
    const std::string given = object.name;
    while (!uses.try_emplace(object.name, 1).second) object.name = fmt::format("{} ({})", given, ++uses[given]);
  }
}

Rational in_metres(StandardUnit unit) { return unit == StandardUnit::metre ? 1 : Rational(1) / 1000; }

}  // namespace

std::string_view name(StandardUnit unit) { return unit == StandardUnit::metre ? "metre" : "millimetre"; }

Rational MeshScene::scale() const { return unit && standard_unit ? *unit / in_metres(*standard_unit) : 1; }

MeshScene finished_scene(SceneDraft draft, std::string_view format, StandardUnit standard_unit) {
  MeshScene scene{.objects = {},
                  .instances = std::move(draft.instances),
                  .format = format,
                  .unit = draft.unit.value_or(in_metres(standard_unit)),
                  .standard_unit = standard_unit,
                  .notes = std::move(draft.notes),
                  .skipped = std::move(draft.skipped)};
  std::erase_if(scene.instances, [&](const MeshScene::Instance& each) {
    return draft.objects.at(each.object).draft.mesh.facet_count() == 0;
  });
  if (draft.upright.rows != AffineMap().rows) {
    for (MeshScene::Instance& each : scene.instances) each.placement = draft.upright * each.placement;
    scene.notes.push_back(fmt::format("the file's up axis is {}, so the scene was turned to have z up",
                                      draft.upright.rows[2][0] == 1 ? 'x' : 'y'));
  }
  std::vector<bool> is_placed(draft.objects.size());
  for (const MeshScene::Instance& each : scene.instances) is_placed[each.object] = true;
  std::vector<std::size_t> renumbered(draft.objects.size());
  std::vector<MeshDraft*> kept;
  for (std::size_t i = 0; i < draft.objects.size(); ++i) {
    auto& [given, mesh] = draft.objects[i];
    std::string name = given.empty() ? fmt::format("object {}", i + 1) : given;
    if (!is_placed[i]) {
      scene.skipped.push_back(
          {std::move(name), mesh.mesh.facet_count() == 0 ? faceless_reason : "the file places the object nowhere"});
      continue;
    }
    for (const std::string& note : mesh.notes) scene.notes.push_back(fmt::format("{}: {}", name, note));
    renumbered[i] = kept.size();
    kept.push_back(&mesh);
    scene.objects.push_back({std::move(name), {}});
  }
  for (MeshScene::Instance& each : scene.instances) each.object = renumbered[each.object];
  for_each_index(kept.size(), [&](std::size_t i) { scene.objects[i].mesh = kept[i]->finish(); }, 1);
  give_distinct_names(scene.objects);
  return scene;
}

void convert_to_standard_unit(MeshScene& scene) {
  const Rational scale = scene.scale();
  if (scale == 1 || !scene.standard_unit) return;
  for (MeshScene::Instance& each : scene.instances) {
    for (ExactPoint& row : each.placement.rows) row = row * scale;
    each.placement.translation = each.placement.translation * scale;
  }
  scene.notes.push_back(fmt::format("the file's unit is {1} {0}s; lengths are converted to {0}s",
                                    name(*scene.standard_unit), scale.nearest()));
  scene.unit = in_metres(*scene.standard_unit);
}

}  // namespace solidspec::formats
