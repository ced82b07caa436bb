// One libFuzzer target for each reader, and one for the detection of encoding and format. Whatever is read goes on
// through the weld and the clauses, so that they meet hostile geometry too.

#include <map>

#include "formats/solid/mesh_draft.hpp"
#include "formats/solid/mesh_file.hpp"
#include "geometry/mesh/weld.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/solid/check_mesh.hpp"

namespace {

using namespace solidspec;

solid::Mesh read(std::string_view reader, std::string_view bytes) {
  if (reader == "any") return formats::parse_mesh(bytes, static_cast<formats::MeshFormat>(bytes.size() % 6)).mesh;
  static const std::map<std::string_view, formats::MeshDraft (*)(std::string_view)> readers{
      {"binary_stl", formats::read_binary_stl},
      {"ascii_stl", formats::read_ascii_stl},
      {"obj", formats::read_obj},
      {"off", formats::read_off},
      {"ply", formats::read_ply},
      {"exact", formats::read_exact}};
  formats::MeshDraft draft = readers.at(reader)(bytes);
  return draft.finish();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  sequentially([&] {
    try {
      solid::Mesh mesh = read(SOLIDSPEC_READER, {reinterpret_cast<const char*>(data), size});
      if (size % 5 == 0 && mesh.vertices.are_doubles()) solid::weld(mesh, 0.75);
      solid::check_mesh(mesh, {solid::all_profiles.at(size % 3)});
    } catch (const formats::InputError&) {
      return;
    }
  });
  return 0;
}
