#include "formats/robot/robot_mesh.hpp"

#include <algorithm>

namespace solidspec::formats {

MeshScene read_robot_mesh(const std::string& path) {
  MeshScene scene = read_scene(path, UpAxis::ignored);
  if (const Rational unit = scene.unit.value_or(1); unit != 1) {
    for (MeshScene::Instance& each : scene.instances) {
      for (ExactPoint& row : each.placement.rows) row = row * unit;
      each.placement.translation = each.placement.translation * unit;
    }
  }
  scene.unit = 1;
  return scene;
}

bool is_gltf(const MeshScene& scene) { return scene.format == "gltf" || scene.format == "glb"; }

Box robot_mesh_bounds(const MeshScene& scene) {
  Box all;
  for (const MeshScene::Instance& each : scene.instances) {
    const solid::Mesh& mesh = scene.objects.at(each.object).mesh;
    if (mesh.facet_count() == 0) continue;
    const Box own = mesh.vertices.bounds();
    Vec3 centre = nearest(each.placement.translation);
    Vec3 half{};
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3 row = nearest(each.placement.rows.at(i));
      centre[i] += dot(row, own.centre());
      half[i] = dot(abs(row), own.size()) / 2;
    }
    for (const Vec3& corner : {centre - half, centre + half}) all.add(is_gltf(scene) ? turned_z_up(corner) : corner);
  }
  return all;
}

bool is_refusal_of_a_sound_file(std::string_view path, std::string_view message) {
  const Format* const format = format_with_extension(path);
  constexpr std::array signs{" is not read", " are not read", " does not read", " the limit of "};
  return format != nullptr && format->read_scene != nullptr && std::ranges::any_of(signs, [&](std::string_view sign) {
           return message.find(sign) != std::string_view::npos;
         });
}

}  // namespace solidspec::formats
