#include "formats/scene/scene_draft.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {

SceneDraft read_collada(const SceneSource& /*source*/) { throw InputError("COLLADA is not read"); }
bool looks_like_collada(std::string_view /*bytes*/) { return false; }

}  // namespace solidspec::formats
