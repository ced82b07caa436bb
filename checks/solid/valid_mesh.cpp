#include "checks/solid/valid_mesh.hpp"

#include "formats/solid/mesh_writer.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/output_file.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

void write_valid_mesh(const solid::Mesh& mesh, const std::string& path, vdm::Result& result) {
  using formats::MeshFormat;
  const MeshFormat format = formats::format_by_extension(path).value_or(MeshFormat::exact);
  const std::string bytes = mesh_bytes(mesh, format);
  const bool is_rounded = format == MeshFormat::stl || (format != MeshFormat::exact && !mesh.vertices.are_doubles());
  if (is_rounded && !solid::Solid(formats::parse_mesh(bytes, format).mesh, {solid::Profile::manifold}).is_valid())
    throw formats::InputError(
        path + ": rounding to this format would leave no valid solid; write .off, or failing that .exact");
  formats::write_file(path, bytes);
  result.facts.push_back({"output", path});
}

}  // namespace solidspec::checks
