#include "checks/product/operand.hpp"

#include "formats/format_table.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::checks {

Operand read_operand(const std::string& path, const product::EvaluationOptions& options, formats::Overlaps overlaps) {
  if (path.empty()) return {solid::Solid({}, options.mesh)};
  auto file = std::make_unique<formats::InputFile>(path);
  if (formats::kind_among({formats::FileKind::product}, path, file->bytes()) == formats::FileKind::mesh) {
    formats::MeshScene scene = formats::read_scene(path, std::move(file));
    Operand operand{.unit = scene.standard_unit};
    operand.solid = as_one_solid(std::move(scene), options.mesh, overlaps, operand.notes);
    return operand;
  }
  product::Product product = product::expanded(formats::parse_product(file->bytes()));
  if (product.parts.size() > 1) product.notes.emplace_back("it is an assembly, and is taken as the union of its parts");
  const product::EvaluatedPart made = evaluated(whole_of(product), options);
  require_rightly_evaluated(made);
  return {solid::Solid(made.solid.mesh(), options.mesh), made.part, made.deviation, product.notes};
}

}  // namespace solidspec::checks
