#include "formats/scene/node_meshes.hpp"

#include <fmt/format.h>

#include "formats/scene/node_transforms.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

/// Of the mesh's size. Inverse bind matrices are written with about six digits, and their errors add up
/// along a limb.
constexpr double bind_pose_tolerance = 1e-4;

struct RoundedMap {
  std::array<Vec3, 3> rows;
  Vec3 translation;

  explicit RoundedMap(const AffineMap& map)
      : rows{nearest(map.rows[0]), nearest(map.rows[1]), nearest(map.rows[2])}, translation(nearest(map.translation)) {}

  Vec3 operator()(const Vec3& p) const { return Vec3{dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)} + translation; }
};

}  // namespace

AffineMap pose_skin(SceneDraft::Object& object, std::span<const AffineMap> joints,
                    std::span<const Influence> influences, std::vector<std::string>& notes) {
  if (influences.empty()) return {};
  Buffer<Vec3>& points = object.draft.points;
  // The pose is worked out as one joint sees it, so that a skeleton that is only moved or mirrored rounds nothing.
  const AffineMap& leader = joints[influences.front().joint];
  const std::optional<AffineMap> undo = inverse_of(leader);
  std::vector<RoundedMap> maps;
  maps.reserve(joints.size());
  for (const AffineMap& joint : joints) maps.emplace_back(undo ? *undo * joint : joint);

  std::vector<Vec3> shifts(points.size());
  std::vector<double> totals(points.size());
  for (const auto& [point, joint, weight] : influences) {
    shifts[point] = shifts[point] + (maps[joint](points[point]) - points[point]) * weight;
    totals[point] += weight;
  }
  Box box;
  for (const Vec3& p : points) box.add(p);
  bool is_bent = false;
  for (std::size_t i = 0; i < points.size(); ++i) {
    shifts[i] = shifts[i] / totals[i];
    is_bent = is_bent || !(sum_norm(shifts[i]) <= bind_pose_tolerance * max_norm(box.size()));
  }
  if (is_bent) {
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = points[i] + shifts[i];
    require_finite_points(object);
  }
  add_note(notes, is_bent
                      ? "a skinned mesh is judged in the pose that its joints have in the file, worked out in doubles"
                      : "a skinned mesh is in the pose in which it was bound, and is judged as written");
  return undo ? leader : AffineMap();
}

void require_finite_points(const SceneDraft::Object& object) {
  for (const Vec3& p : object.draft.points) {
    if (!std::isfinite(p[0]) || !std::isfinite(p[1]) || !std::isfinite(p[2]))
      throw InputError(
          fmt::format("the weights of '{}' give a vertex a coordinate that is NaN or infinite", object.name));
  }
}

void require_shown_faces(const SceneDraft& scene) {
  if (!scene.instances.empty()) return;
  std::vector<std::string> causes = scene.notes;
  if (!scene.skipped.empty()) causes.push_back(fmt::format("none of its nodes has '{}'", scene.skipped[0].name));
  throw InputError(fmt::format("the scene shows no faces{}{}", causes.empty() ? "" : ": ", fmt::join(causes, "; ")));
}

void add_note(std::vector<std::string>& notes, std::string_view note) {
  if (std::ranges::find(notes, note) == notes.end()) notes.emplace_back(note);
}

}  // namespace solidspec::formats
