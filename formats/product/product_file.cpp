#include "formats/product/product_file.hpp"

#include <filesystem>
#include <ranges>

#include <fmt/format.h>

#include "formats/compression.hpp"
#include "formats/format_table.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "model/product/curved.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats {
namespace {

using product::EvaluatedPart;

void write_step(std::span<const EvaluatedPart> parts, const std::string& path) {
  std::vector<curved::NamedShape> shapes;
  for (const EvaluatedPart& each : parts) {
    if (each.solid.is_empty()) continue;
    const curved::Shape shape = each.shape ? each.shape : evaluate_curved(each.part);
    if (!shape || std::abs(shape->volume() / each.volume.nearest() - 1) > 1e-7)
      throw Undecided(
          fmt::format("{}: OpenCASCADE does not reproduce the exact {}; write a mesh", path, each.part.name));
    shapes.push_back({each.part.name, shape});
  }
  if (shapes.empty()) throw InputError(path + ": the result is empty, which STEP cannot hold; write a mesh");
  const std::string text = curved::kernel().as_step(std::filesystem::path(path).stem(), shapes);
  write_file(path, is_keyword(std::filesystem::path(path).extension().native(), ".stpz") ? gzipped(text) : text);
}

}  // namespace

product::Product read_product(const std::string& path) {
  try {
    return product::expanded(parse_product(InputFile(path).bytes()));
  } catch (...) {
    rethrow_from(path);
  }
}

void write_parts(std::span<const EvaluatedPart> parts, const std::string& path, vdm::Result& result) {
  if (kind_by_extension(path) == FileKind::step) {
    write_step(parts, path);
  } else {
    std::vector<solid::Mesh> meshes(parts.size());
    std::ranges::transform(parts, meshes.begin(), [](const EvaluatedPart& each) { return each.solid.mesh(); });
    const MeshFormat format = format_by_extension(path).value_or(MeshFormat::exact);
    const solid::Solid written(rounded_for(solid::joined(meshes), format).mesh);
    write_file(path, mesh_bytes(written.mesh(), format));
    if (const auto broken = ids_of_violated(written.verdicts()); !broken.empty()) {
      result.notes.push_back(fmt::format("{}: the mesh breaks {}{}", path, fmt::join(broken, ", "),
                                         parts.size() > 1
                                             ? "; where parts touch, write STEP, or evaluate each by itself with --part"
                                             : ", through rounding or where curved faces touch"));
    }
    if (const double most = std::ranges::max(parts | std::views::transform(&EvaluatedPart::deflection)); most > 0)
      result.facts.push_back({"deflection", most});
  }
  result.facts.push_back({"output", path});
}

}  // namespace solidspec::formats
