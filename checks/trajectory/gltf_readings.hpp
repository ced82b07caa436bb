#pragma once

#include "checks/trajectory/load_scene.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::checks {

using GltfJudge = FunctionRef<void(const GltfReading& of_robot, const GltfReading& of_obstacles, vdm::Result& into)>;

/// Judges once, unless a glTF file is met and it is not said which way is up. Then each reading is judged, and a
/// verdict on which they differ is undecided.
void judge_each_gltf_reading(std::optional<bool> is_y_up, GltfJudge judge, vdm::Result& result);

}  // namespace solidspec::checks
