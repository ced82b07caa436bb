#include "checks/saved_mesh.hpp"

#include "formats/solid/mesh_writer.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
using formats::MeshFormat;

}  // namespace

std::string save_mesh(const solid::Mesh& mesh, const std::string& name, SavedCase& saved) {
  saved.files[name + ".off"] = mesh_bytes(mesh, MeshFormat::off);
  if (mesh.vertices.are_doubles()) return name + ".off";
  saved.files[name + ".exact"] = mesh_bytes(mesh, MeshFormat::exact);
  return name + ".exact";
}

solid::Mesh load_mesh(const std::string& name, const std::filesystem::path& folder) {
  if (name.find('/') != std::string::npos || !formats::format_by_extension(name)) {
    throw InputError(formats::quoted(name) + " is not the name of a mesh file beside the case");
  }
  try {
    return formats::read_mesh(folder / name).mesh;
  } catch (...) {
    formats::rethrow_from(name);
  }
}

}  // namespace solidspec::checks
