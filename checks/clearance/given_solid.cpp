#include <fmt/core.h>

#include "checks/clearance/clearance.hpp"
#include "formats/assembly/parts_file.hpp"
#include "formats/format_table.hpp"
#include "formats/product/expand.hpp"
#include "formats/product/product.hpp"
#include "formats/scene/scene_solid.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"

namespace solidspec::checks {
namespace {

std::vector<curved::Shape> placed_parts(const assembly::Parts& parts) {
  std::vector<curved::Shape> shapes;
  for (const assembly::Parts::Instance& each : parts.instances) {
    const assembly::Prototype& prototype = parts.prototypes[each.prototype];
    if (prototype.is_empty() || (prototype.shape && prototype.shape->solid_count() == 0))
      throw formats::InputError(fmt::format("the part {} is no solid", formats::quoted(each.name)));
    shapes.push_back(
        assembly::Component{std::make_shared<const assembly::Prototype>(prototype), {each.name, {}, each.placement}}
            .shape());
  }
  return shapes;
}

curved::Shape united(const std::vector<curved::Shape>& shapes) {
  if (shapes.size() < 2) return shapes.empty() ? nullptr : curved::kernel().tidied(shapes[0]);
  // The kernel's union can lose a solid in silence, and a path through that would pass.
  curved::Shape whole = curved::kernel().combine(solid::Operation::unite, shapes);
  const double slack = 1e-6 * length(whole ? whole->bounds().size() : Vec3{});
  for (const curved::Shape& shape : shapes) {
    for (const assembly::Sample& sample : shape->surface_points()) {
      if (!whole || whole->contains(sample.point - sample.normal * (10 * slack)) == false)
        throw Undecided("OpenCASCADE cannot unite its parts; give them one at a time");
    }
  }
  return curved::kernel().tidied(whole);
}

GivenSolid read_any(const std::string& path, std::vector<std::string>& notes) {
  auto file = std::make_unique<formats::InputFile>(path);
  using formats::FileKind;
  const FileKind kind = formats::kind_among({FileKind::step, FileKind::product}, path, file->bytes());
  if (kind == FileKind::step) {
    vdm::Result own;
    const assembly::Parts parts = formats::read_step_solids(path, file->bytes(), own);
    notes = own.notes;
    if (const auto& [name, number, placement] = parts.instances[0];
        parts.instances.size() == 1 && !parts.prototypes[number].shape) {
      // A tessellation by itself stays exact.
      const auto prototype = std::make_shared<const assembly::Prototype>(parts.prototypes[number]);
      return {solid::Solid(assembly::Component{prototype, {name, {}, placement}}.mesh())};
    }
    return {.parts = placed_parts(parts)};
  }
  if (kind == FileKind::product) {
    const product::Product product = product::expanded(formats::parse_product(file->bytes()));
    const product::EvaluatedPart made = evaluated(whole_of(product), {});
    require_rightly_evaluated(made);
    notes = product.notes;
    return made.shape ? GivenSolid{.parts = {made.shape}, .shape = made.shape} : GivenSolid{made.solid};
  }
  return {as_one_solid(formats::read_scene(path, std::move(file)), {solid::Profile::regular}, formats::Overlaps::united,
                       notes)};
}

}  // namespace

void GivenSolid::unite() {
  if (!shape) shape = united(parts);
}

Box GivenSolid::bounds() const {
  if (!is_curved()) return polyhedron.mesh().vertices.bounds();
  Box box;
  for (const curved::Shape& part : parts) box.add(part->bounds());
  return box;
}

GivenSolid GivenSolid::read(const std::string& path, vdm::Result& result, bool may_be_empty) {
  GivenSolid given = read_apart(path, result, may_be_empty);
  formats::from_file(path, [&] { given.unite(); });
  return given;
}

GivenSolid GivenSolid::read_apart(const std::string& path, vdm::Result& result, bool may_be_empty) try {
  std::vector<std::string> notes;
  GivenSolid given = read_any(path, notes);
  if (!may_be_empty && !given.is_curved() && given.polyhedron.is_empty())
    throw formats::InputError("the solid is empty");
  for (const std::string& note : notes) result.notes.push_back(fmt::format("{}: {}", path, note));
  return given;
} catch (...) {
  formats::rethrow_from(path);
}

}  // namespace solidspec::checks
