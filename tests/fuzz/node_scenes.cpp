// One libFuzzer target for glTF and GLB, and one for COLLADA. The objects that are read go on through the clauses.

#include "formats/scene/scene.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/solid/check_mesh.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  using namespace solidspec;
  sequentially([&] {
    try {
      // Without a path, no other file is opened.
      const formats::SceneSource source{{reinterpret_cast<const char*>(data), size}};
      const auto read = std::string_view(SOLIDSPEC_READER) == "gltf" ? formats::read_gltf : formats::read_collada;
      formats::MeshScene scene = formats::finished_scene(read(source), SOLIDSPEC_READER, formats::StandardUnit::metre);
      for (const formats::MeshScene::Object& object : scene.objects) {
        constexpr std::size_t most_judged = 1000;
        if (object.mesh.facet_count() <= most_judged)
          solid::check_mesh(object.mesh, {solid::all_profiles.at(size % 3)});
      }
    } catch (const formats::InputError&) {
      return;
    }
  });
  return 0;
}
