#include "formats/scene/scene_draft.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {

SceneDraft read_gltf(const SceneSource& /*source*/) { throw InputError("glTF is not read"); }
bool looks_like_gltf(std::string_view /*bytes*/) { return false; }

}  // namespace solidspec::formats
