#include "checks/boolean/step_operand.hpp"

#include "checks/clearance/clearance.hpp"
#include "formats/format_table.hpp"
#include "model/product/curved.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::checks {

std::optional<Operand> read_step_operand(const std::string& path, const product::EvaluationOptions& options) {
  if (formats::kind_by_extension(path) != formats::FileKind::step) return std::nullopt;
  vdm::Result own;
  const GivenSolid given = GivenSolid::read(path, own, true);
  Operand operand{.unit = formats::StandardUnit::millimetre};
  for (const std::string& note : own.notes)
    operand.notes.push_back(note.substr(path.size() + std::string_view(": ").size()));
  if (!given.shape) {
    operand.solid = solid::Solid(given.polyhedron.mesh(), options.mesh);
    return operand;
  }
  const double diagonal = length(given.shape->bounds().size());
  curved::Tessellation facets;
  formats::from_file(path,
                     [&] { facets = given.shape->tessellation(options.deflection.value_or(diagonal / 1000), false); });
  if (!facets.is_whole) throw Undecided(path + ": one of its faces cannot be meshed; export it again");
  operand.solid = solid::Solid(product::mesh_of(facets), options.mesh);
  // The kernel's own rounding is allowed for even where all faces are flat.
  constexpr double kernel_rounding = 1e-9;
  operand.deflection = std::max(facets.deviation, kernel_rounding * diagonal);
  return operand;
}

}  // namespace solidspec::checks
