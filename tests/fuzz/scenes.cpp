// libFuzzer targets for 3MF and AMF. A mutation seldom survives a zip archive's checksums, so `3mf_model` takes the
// parts as text, with a form feed between them, and packs them itself. What is read is placed and judged.

#include <array>

#include "formats/compression.hpp"
#include "formats/scene/scene.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/solid/check_mesh.hpp"

namespace {

using namespace solidspec;

std::string packed(std::string_view text) {
  std::vector<std::pair<std::string, std::string>> members;
  for (const char* name : {"3D/3dmodel.model", "3D/other.model", "Metadata/model_settings.config", "_rels/.rels"}) {
    if (text.empty()) break;
    const std::string_view part = text.substr(0, text.find('\f'));
    members.emplace_back(name, part);
    text.remove_prefix(std::min(text.size(), part.size() + 1));
  }
  return formats::zip_archive_of(members);
}

formats::SceneDraft read(std::string_view reader, std::string_view bytes) {
  if (reader == "amf") return formats::read_amf({bytes});
  return reader == "3mf" ? formats::read_3mf({bytes}) : formats::read_3mf({packed(bytes)});
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  sequentially([&] {
    try {
      formats::MeshScene scene = formats::finished_scene(
          read(SOLIDSPEC_READER, {reinterpret_cast<const char*>(data), size}), "", formats::StandardUnit::millimetre);
      if (scene.instances.size() > 20) return;
      convert_to_standard_unit(scene);
      solid::check_mesh(as_one_mesh(std::move(scene)).mesh, {});
    } catch (const formats::InputError&) {
      return;
    }
  });
  return 0;
}
