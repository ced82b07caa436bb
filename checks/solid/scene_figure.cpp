#include "checks/solid/scene_figure.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "checks/figure.hpp"

namespace solidspec::checks {
namespace {

using SceneInstance = formats::MeshScene::Instance;

void add_placed_copy(const vdm::Figure::Body& shape, const AffineMap& map, vdm::Figure::Body& body) {
  const auto first = static_cast<std::uint32_t>(body.points.size());
  const bool mirrors = map.determinant().sign() < 0;
  for (const vdm::Place& point : shape.points) body.points.push_back(roughly_placed(map, point));
  for (const auto& [a, b, c] : shape.triangles)
    body.triangles.push_back({first + a, first + (mirrors ? c : b), first + (mirrors ? b : c)});
}

/// The first instance of each marked object, and then the others.
std::vector<const SceneInstance*> marked_first(const formats::MeshScene& scene,
                                               std::span<const std::vector<vdm::Place>> marked) {
  std::vector<const SceneInstance*> first;
  std::vector<const SceneInstance*> others;
  std::vector<bool> is_seen(scene.objects.size());
  for (const SceneInstance& each : scene.instances) {
    (!marked[each.object].empty() && !is_seen[each.object] ? first : others).push_back(&each);
    is_seen[each.object] = true;
  }
  first.insert(first.end(), others.begin(), others.end());
  return first;
}

}  // namespace

vdm::Place roughly_placed(const AffineMap& map, const vdm::Place& point) {
  const Vec3 p{point};
  return (Vec3{dot(nearest(map.rows[0]), p), dot(nearest(map.rows[1]), p), dot(nearest(map.rows[2]), p)} +
          nearest(map.translation))
      .at;
}

vdm::Figure draw_scene(const formats::MeshScene& scene, std::span<const std::vector<vdm::Place>> marked,
                       std::size_t budget) {
  // With fewer triangles a shape cannot be recognised, and with more names the legend cannot be read.
  constexpr std::size_t least_share = 100;
  constexpr std::size_t most_bodies = 12;
  const auto size_of = [&](const SceneInstance* each) {
    const solid::Mesh& mesh = scene.objects[each->object].mesh;
    return mesh.corners.size() - 2 * mesh.facet_count();
  };
  std::vector<const SceneInstance*> shown;
  std::size_t least = 0;
  std::size_t all = 0;
  for (const SceneInstance* each : marked_first(scene, marked)) {
    if (least >= budget) break;
    shown.push_back(each);
    least += std::min(size_of(each), least_share);
    all += size_of(each);
  }
  const double kept = std::min(1.0, static_cast<double>(budget) / static_cast<double>(all));
  const bool is_one_body = scene.objects.size() > most_bodies;
  vdm::Figure figure;
  for (std::size_t i = 0; i < (is_one_body ? 1 : scene.objects.size()); ++i)
    figure.bodies.push_back({is_one_body ? "objects" : scene.objects[i].name});
  std::map<std::size_t, vdm::Figure::Body> shapes;
  std::size_t drawn = 0;
  for (const SceneInstance* each : shown) {
    const auto [shape, is_new] = shapes.try_emplace(each->object);
    const auto share = std::max(least_share, static_cast<std::size_t>(kept * static_cast<double>(size_of(each))));
    if (is_new) shape->second = simplified_body({"", &scene.objects[each->object].mesh}, marked[each->object], share);
    add_placed_copy(shape->second, each->placement, figure.bodies[is_one_body ? 0 : each->object]);
    drawn += shape->second.triangles.size();
  }
  std::erase_if(figure.bodies, [](const vdm::Figure::Body& body) { return body.triangles.empty(); });
  if (shown.size() < scene.instances.size())
    figure.caption += fmt::format("Only {} of {} instances are shown. ", shown.size(), scene.instances.size());
  if (kept < 1 && drawn < all)
    figure.caption += fmt::format("The scene is simplified from {} to {} triangles; the marks are not. ", all, drawn);
  return figure;
}

}  // namespace solidspec::checks
