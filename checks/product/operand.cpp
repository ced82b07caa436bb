#include "solidspec/checks/product/operand.hpp"

#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/mesh_file.hpp"

namespace solidspec::checks {

Operand read_operand(const std::string& path, const EvaluationOptions& options) {
  if (path.empty()) return {solid::Solid({}, options.mesh)};
  auto file = std::make_unique<formats::InputFile>(path);
  if (!formats::is_product(path, file->bytes())) {
    formats::MeshFile read = formats::read_mesh(path, std::move(file));
    return {.solid = solid::Solid(std::move(read.mesh), options.mesh), .notes = std::move(read.notes)};
  }
  product::Product product = product::expanded(formats::parse_product(file->bytes()));
  if (product.parts.size() > 1) product.notes.emplace_back("it is an assembly, and is taken as the union of its parts");
  const EvaluatedPart made = evaluated(whole_of(product), options);
  require_rightly_evaluated(made);
  return {solid::Solid(made.solid.mesh(), options.mesh), made.part, made.deviation, product.notes};
}

}  // namespace solidspec::checks
