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
  const std::string extension = std::filesystem::path(path).extension();
  write_file(path, is_keyword(extension, ".stpz") || is_keyword(extension, ".gz") ? gzipped(text) : text);
}

/// Each part is an object of its own, so parts may touch.
void write_3mf(std::span<const EvaluatedPart> parts, const std::string& path, vdm::Result& result) {
  std::vector<solid::Solid> solids;
  std::vector<WrittenObject> objects;
  for (const EvaluatedPart& each : parts) {
    const solid::Solid& written = solids.emplace_back(rounded_for(each.solid.mesh(), MeshFormat::three_mf).mesh);
    objects.push_back({each.part.name, &written.mesh()});
    if (const auto broken = ids_of_violated(written.verdicts()); !broken.empty()) {
      result.notes.push_back(fmt::format("{}: the mesh of {} breaks {}, through rounding or where curved faces touch",
                                         path, each.part.name, fmt::join(broken, ", ")));
    }
  }
  write_file(path, three_mf_bytes(objects));
}

void write_as_one_mesh(std::span<const EvaluatedPart> parts, MeshFormat format, const std::string& path,
                       vdm::Result& result) {
  std::vector<solid::Mesh> meshes(parts.size());
  std::ranges::transform(parts, meshes.begin(), [](const EvaluatedPart& each) { return each.solid.mesh(); });
  const solid::Solid written(rounded_for(solid::joined(meshes), format).mesh);
  write_file(path, mesh_bytes(written.mesh(), format));
  if (const auto broken = ids_of_violated(written.verdicts()); !broken.empty()) {
    result.notes.push_back(
        fmt::format("{}: the mesh breaks {}{}", path, fmt::join(broken, ", "),
                    parts.size() > 1 ? "; where parts touch, write STEP or 3MF, or evaluate each by itself with --part"
                                     : ", through rounding or where curved faces touch"));
  }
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
    const MeshFormat format = format_by_extension(path).value_or(MeshFormat::exact);
    if (format == MeshFormat::three_mf) {
      write_3mf(parts, path, result);
    } else {
      write_as_one_mesh(parts, format, path, result);
    }
    if (const double most = std::ranges::max(parts | std::views::transform(&EvaluatedPart::deflection)); most > 0)
      result.facts.push_back({"deflection", most});
  }
  result.facts.push_back({"output", path});
}

}  // namespace solidspec::formats
