#include <fmt/core.h>

#include "solidspec/checks/assembly/scene.hpp"
#include "solidspec/checks/clearance/clearance.hpp"
#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/input_file.hpp"
#include "solidspec/model/formats/mesh_file.hpp"
#include "solidspec/model/formats/product.hpp"
#include "solidspec/model/product/expand.hpp"

namespace solidspec::checks {
namespace {

curved::Shape united(const Parts& parts) {
  std::vector<curved::Shape> shapes;
  for (const Parts::Instance& each : parts.instances) {
    const curved::Shape& shape = parts.prototypes[each.prototype].shape;
    if (!shape || shape->solid_count() == 0)
      throw formats::InputError(fmt::format("the part {} is no solid", formats::quoted(each.name)));
    shapes.push_back(curved::kernel().placed(shape, each.placement));
  }
  if (shapes.size() < 2) return shapes.empty() ? nullptr : curved::kernel().tidied(shapes[0]);
  // The kernel's union can lose a solid in silence, and a path through that would pass.
  curved::Shape whole = curved::kernel().combine(solid::Operation::unite, shapes);
  const double slack = 1e-6 * length(whole ? whole->bounds().size() : Vec3{});
  for (const curved::Shape& shape : shapes) {
    for (const assembly::Sample& sample : shape->surface_points()) {
      if (!whole || whole->contains(sample.point - sample.normal * (10 * slack)) == false)
        throw formats::InputError("OpenCASCADE cannot unite its parts; give them one at a time");
    }
  }
  return curved::kernel().tidied(whole);
}

GivenSolid read_any(const std::string& path, std::vector<std::string>& notes) {
  auto file = std::make_unique<formats::InputFile>(path);
  if (is_step(path) || looks_like_step(file->bytes())) {
    vdm::Result own;
    const Parts parts = read_step_parts(file->bytes(), own);
    notes = own.notes;
    return {.shape = united(parts)};
  }
  if (formats::is_product(path, file->bytes())) {
    const product::Product product = product::expanded(formats::parse_product(file->bytes()));
    const EvaluatedPart made = evaluated(whole_of(product), {});
    require_rightly_evaluated(made);
    notes = product.notes;
    return made.shape ? GivenSolid{.shape = made.shape} : GivenSolid{made.solid};
  }
  formats::MeshFile read = formats::read_mesh(path, std::move(file));
  notes = std::move(read.notes);
  return {solid::Solid(std::move(read.mesh))};
}

}  // namespace

GivenSolid GivenSolid::read(const std::string& path, vdm::Result& result, bool may_be_empty) try {
  std::vector<std::string> notes;
  GivenSolid given = read_any(path, notes);
  if (!may_be_empty && !given.shape && given.polyhedron.is_empty()) throw formats::InputError("the solid is empty");
  for (const std::string& note : notes) result.notes.push_back(fmt::format("{}: {}", path, note));
  return given;
} catch (const std::runtime_error& error) {
  throw formats::InputError(fmt::format("{}: {}", path, error.what()));
}

}  // namespace solidspec::checks
