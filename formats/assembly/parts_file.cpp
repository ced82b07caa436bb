#include "formats/assembly/parts_file.hpp"

#include <filesystem>
#include <map>

#include <fmt/core.h>

#include "formats/assembly/step_parts.hpp"
#include "formats/format_table.hpp"
#include "formats/scene/scene.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/brep/boundary.hpp"
#include "spec/brep/clauses.hpp"

namespace solidspec::formats {
namespace {

using assembly::Parts;
using product::EvaluatedPart;

Parts read_product_parts(std::string_view bytes, vdm::Result& result) {
  product::Product product = product::expanded(parse_product(bytes));
  std::ranges::move(product.notes, std::back_inserter(result.notes));
  const std::vector<EvaluatedPart> parts = evaluated(std::move(product.parts), {});
  std::ranges::for_each(parts, product::require_rightly_evaluated);
  return assembly::parts_of(parts);
}

/// Each instance of a scene is a part.
Parts read_mesh_part(const std::string& path, std::unique_ptr<InputFile> file, vdm::Result& result) {
  MeshScene scene = read_scene(path, std::move(file));
  convert_to_standard_unit(scene);
  require_placeable(scene);
  std::ranges::move(scene.notes, std::back_inserter(result.notes));
  std::ranges::move(scene.skipped, std::back_inserter(result.skipped));
  Parts parts;
  std::vector<std::size_t> copies(scene.objects.size());
  for (const MeshScene::Instance& each : scene.instances) {
    const auto& [name, mesh] = scene.objects[each.object];
    const solid::Solid solid(placed_mesh(mesh, each.placement));
    if (solid.is_empty()) continue;
    if (!solid.is_valid()) throw InputError("it is no valid solid; 'solidspec check --profile regular' says why");
    const std::size_t copy = ++copies[each.object];
    parts.instances.push_back({scene.instances.size() == 1 ? std::filesystem::path(path).stem().string()
                               : copy == 1                 ? name
                                                           : fmt::format("{}#{}", name, copy),
                               parts.prototypes.size()});
    parts.prototypes.push_back({.solid = solid});
  }
  if (parts.instances.empty()) throw InputError("the file has no faces");
  return parts;
}

/// To working with each prototype.
std::vector<std::optional<brep::Objection>> objections_to(const Parts& parts, Unusable unusable) {
  std::vector<std::optional<brep::Objection>> all;
  for (const assembly::Prototype& each : parts.prototypes) {
    std::optional<brep::Objection> objection;
    if (each.is_empty()) {
      objection = {fmt::format("its solid #{} cannot be built", each.boundary->entity), true};
    } else if (!each.shape) {
      if (!each.solid.is_valid()) objection = {"its tessellation is no valid solid", true};
    } else {
      objection = each.boundary->is_continuation ? all.back() : brep::objection_to(*each.boundary);
      // Those who can skip a part look only at its faces, which need not close up.
      if (objection && objection->is_only_open && unusable == Unusable::skipped) objection->is_fatal = false;
    }
    all.push_back(std::move(objection));
  }
  return all;
}

}  // namespace

Parts read_step_parts(std::string_view bytes, vdm::Result& result) {
  return step::parts_in(step::Files(result.name, bytes), result);
}

Parts read_step_solids(const std::string& path, std::string_view bytes, vdm::Result& result, Unusable unusable) {
  const Parts all = step::parts_in(step::Files(path, bytes), result);
  Parts usable;
  std::map<std::size_t, std::size_t> kept;
  std::string first_cause;
  const std::vector<std::optional<brep::Objection>> objections = objections_to(all, unusable);
  for (const auto& [name, number, placement] : all.instances) {
    const std::optional<brep::Objection>& objection = objections[number];
    if (!objection || !objection->is_fatal) {
      const auto [place, is_new] = kept.emplace(number, usable.prototypes.size());
      if (is_new) usable.prototypes.push_back(all.prototypes[number]);
      if (is_new && objection)
        result.notes.push_back(fmt::format("the part {} is taken as OpenCASCADE heals it, although {}",
                                           formats::quoted(name), objection->reason));
      usable.instances.push_back({name, place->second, placement});
      continue;
    }
    const std::string cause = objection->reason + "; 'solidspec check' says why";
    if (first_cause.empty()) first_cause = fmt::format("the part {}: {}", formats::quoted(name), cause);
    if (unusable == Unusable::refused) break;
    result.skipped.push_back({name, cause});
    result.is_incomplete = true;
  }
  if (!first_cause.empty() && (unusable == Unusable::refused || usable.instances.empty()))
    throw InputError(first_cause);
  return usable;
}

Parts read_parts(const std::string& path, vdm::Result& result, Unusable unusable) {
  try {
    auto file = std::make_unique<InputFile>(path);
    const FileKind kind = kind_among({FileKind::step, FileKind::product}, path, file->bytes());
    if (kind == FileKind::step) return read_step_solids(path, file->bytes(), result, unusable);
    if (kind == FileKind::product) return read_product_parts(file->bytes(), result);
    return read_mesh_part(path, std::move(file), result);
  } catch (...) {
    rethrow_from(path);
  }
}

void write_scene(const assembly::Scene& scene, const std::string& path, vdm::Result& result) {
  std::vector<EvaluatedPart> parts;
  for (const assembly::Component& each : scene.components) {
    const curved::Shape shape = kind_by_extension(path) == FileKind::step ? each.shape() : nullptr;
    parts.push_back({{each.object.name},
                     solid::Solid(each.mesh()),
                     shape,
                     Rational(shape ? shape->volume() : 0),
                     each.prototype->deflection});
  }
  write_parts(parts, path, result);
}

}  // namespace solidspec::formats
