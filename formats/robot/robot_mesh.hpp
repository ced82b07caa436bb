#pragma once

#include "formats/scene/scene.hpp"

namespace solidspec::formats {

/// A mesh file as ROS takes it: its placements lead to metres, and a COLLADA file's up axis is ignored. Throws
/// InputError.
MeshScene read_robot_mesh(const std::string& path);

/// glTF has y up, and a robot has z up. Some programs turn such a mesh to suit, and others take it as it is written.
bool is_gltf(const MeshScene& scene);
inline Vec3 turned_z_up(const Vec3& p) { return {p[0], -p[2], p[1]}; }

/// Round the placed boxes of the objects, in floating point, with glTF turned. Empty if there are no faces.
Box robot_mesh_bounds(const MeshScene& scene);

/// Whether the reader of a scene refused it for a feature that we lack, or for its size, so that it may well be sound.
bool is_refusal_of_a_sound_file(std::string_view path, std::string_view message);

}  // namespace solidspec::formats
