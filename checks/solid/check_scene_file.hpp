#pragma once

#include "checks/check_options.hpp"
#include "formats/scene/scene.hpp"

namespace solidspec::checks {

/// Summed over the different rotations and scales of each object, the triangles that are measured for area and bounds.
constexpr std::uint64_t most_measured_triangles = 2'000'000'000;

/// Judges each object once, apart and in its own coordinates. The facts are summed over the instances. They, the
/// witnesses and the lengths among the options are in the scene as it is placed. The result has no name, and none of
/// the scene's own notes. `unit` is the factor by which the placements convert the file's unit. Throws InputError.
vdm::Result check_objects(const formats::MeshScene& scene, double unit, const CheckOptions& options);

/// For each object, the most by which any of its placements lengthens it.
std::vector<double> greatest_stretches(const formats::MeshScene& scene, double unit);

}  // namespace solidspec::checks
