#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "checks/trajectory/load_scene.hpp"
#include "checks/trajectory/triangle_soup.hpp"
#include "formats/assembly/parts_file.hpp"
#include "formats/robot/robot_mesh.hpp"
#include "geometry/collision/interior.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::checks {
namespace {

/// Each costs a pair with every body of the robot, so more than these become one.
constexpr std::size_t most_named_objects = 64;

/// By default, facets keep within this share of a part's diagonal, but need not be finer than a robot can repeat.
constexpr double deflection_share = 1e-4;
constexpr double least_default_deflection = 2e-5;

/// What an obstacle's file holds.
struct ObstacleContent {
  struct Instance {
    std::string name;
    std::size_t object;
    RoundedMap placement;  ///< Into metres.
  };

  std::vector<TriangleSoup> objects = {};
  std::vector<Instance> instances = {};
  bool has_own_unit = false;
};

ObstacleContent content_of_scene(const formats::MeshScene& scene, const ObstacleOptions& options, vdm::Result& own) {
  own.notes = scene.notes;
  std::ranges::copy_if(scene.skipped, std::back_inserter(own.skipped),
                       [](const vdm::Skipped& each) { return each.reason != formats::faceless_reason; });
  ObstacleContent content{.objects = TriangleSoup::of(scene, own.notes), .has_own_unit = scene.unit.has_value()};
  const double unit = scene.unit ? scene.unit->nearest() : options.unit.value_or(1);
  RoundedMap outer = RoundedMap::scaling({unit, unit, unit});
  if (is_gltf(scene)) {
    if (options.gltf.is_turned) outer = RoundedMap::upright() * outer;
    if (options.gltf.is_met != nullptr) *options.gltf.is_met = true;
    if (options.gltf.is_turned && options.gltf.is_met == nullptr)
      own.notes.emplace_back("it is turned from y up to z up");
  }
  for (const formats::MeshScene::Instance& each : scene.instances)
    content.instances.push_back(
        {scene.objects.at(each.object).name, each.object, outer * RoundedMap::of(each.placement)});
  return content;
}

/// In the part's own unit. It has no triangles if a face cannot be meshed.
TriangleSoup facets_of_part(const assembly::Prototype& part, double unit, std::optional<double> deflection) {
  if (!part.shape) {
    std::vector<std::string> unheard;  // A valid solid has no flawed polygon.
    return TriangleSoup::of(part.solid.mesh(), unheard);
  }
  const double diagonal = length(part.shape->bounds().size());
  const double wanted =
      deflection ? *deflection / unit : std::max(deflection_share * diagonal, least_default_deflection / unit);
  curved::Tessellation facets = part.shape->tessellation(wanted, false);
  if (!facets.is_whole) return {};
  // The deviation is measured at a few points of each facet, so it gets a margin. The kernel rounds, too.
  constexpr double kernel_rounding = 1e-9;
  const double error =
      std::max({facets.deviation, std::min(wanted, 1.5 * facets.deviation), kernel_rounding * diagonal});
  return {std::move(facets.points), std::move(facets.triangles), error};
}

ObstacleContent content_of_parts(const assembly::Parts& parts, bool is_step, const ObstacleOptions& options,
                                 vdm::Result& own) {
  const double unit = is_step ? 1e-3 : options.unit.value_or(1);
  ObstacleContent content{.objects = std::vector<TriangleSoup>(parts.prototypes.size()), .has_own_unit = is_step};
  for_each_or_first_error(parts.prototypes.size(), [&](std::size_t i) {
    content.objects[i] = facets_of_part(parts.prototypes[i], unit, options.deflection);
  });
  std::uint64_t placed = 0;
  for (const auto& [name, prototype, placement] : parts.instances) {
    const std::size_t triangles = content.objects[prototype].triangles.size();
    if (triangles == 0 && !parts.prototypes[prototype].is_empty()) {
      own.skipped.push_back({name, "one of its faces cannot be meshed"});
      own.is_incomplete = true;
    }
    placed += triangles;
    if (placed > formats::most_placed_facets) {
      throw formats::InputError(fmt::format("its parts are past the limit of {} triangles; give a larger deflection",
                                            formats::most_placed_facets));
    }
    content.instances.push_back({name, prototype, RoundedMap::scaling({unit, unit, unit}) * RoundedMap{placement}});
  }
  return content;
}

ObstacleContent read_obstacle(const std::string& path, const ObstacleOptions& options, vdm::Result& own) {
  using formats::FileKind;
  auto file = formats::from_file(path, [&] { return std::make_unique<formats::InputFile>(path); });
  const FileKind kind = formats::from_file(path, [&] {
    return formats::kind_among({FileKind::robot, FileKind::step, FileKind::product}, path, file->bytes());
  });
  if (kind == FileKind::robot)
    throw formats::InputError(path + ": an obstacle must be a mesh, a STEP file or a product, and this is a robot");
  if (kind == FileKind::mesh) {
    return formats::from_file(
        path, [&] { return content_of_scene(formats::read_scene(path, std::move(file)), options, own); });
  }
  const assembly::Parts parts =
      kind == FileKind::product ? formats::read_parts(path, own) : formats::from_file(path, [&] {
        return formats::read_step_solids(path, file->bytes(), own, formats::Unusable::skipped);
      });
  return formats::from_file(path, [&] { return content_of_parts(parts, kind == FileKind::step, options, own); });
}

/// Exporters part a surface by its materials. If its pieces were judged apart, nothing would be inside it.
void join_open_pieces(std::vector<collision::Body>& bodies, const std::string& name, vdm::Result& own) {
  const auto is_open = [](const collision::Body& body) { return !body.shape->interior().is_solid(); };
  if (bodies.size() < 2 || std::ranges::count_if(bodies, is_open) < 2) return;
  TriangleSoup whole;
  std::size_t shells = 0;
  for (const collision::Body& body : bodies) {
    if (!is_open(body)) continue;
    const collision::Shape& piece = *body.shape;
    whole.add({{piece.points().begin(), piece.points().end()},
               {piece.triangles().begin(), piece.triangles().end()},
               piece.error()},
              {});
    shells += piece.interior().seeds().size();
  }
  collision::Body joined{name + ":surfaces", 0, {}, std::move(whole).into_shape()};
  if (joined.shape->interior().seeds().size() == shells) return;
  std::erase_if(bodies, is_open);
  own.notes.push_back(fmt::format("its open objects share corners, so they are judged as one, '{}'", joined.name));
  bodies.push_back(std::move(joined));
}

std::vector<collision::Body> bodies_of_obstacle(const ObstacleContent& content, const std::string& name,
                                                collision::Filling filling, vdm::Result& own) {
  const bool is_apart = content.instances.size() > 1 && content.instances.size() <= most_named_objects;
  std::vector<TriangleSoup> soups(is_apart ? content.instances.size() : 2);
  for (std::size_t i = 0; i < content.instances.size(); ++i) {
    const TriangleSoup& object = content.objects[content.instances[i].object];
    // Exact facets stay apart from the others, lest they be judged with their error.
    soups[is_apart ? i : static_cast<std::size_t>(object.error > 0)].add(object, content.instances[i].placement);
  }
  std::vector<collision::Body> bodies;
  for (std::size_t i = 0; i < soups.size(); ++i) {
    if (soups[i].triangles.empty()) continue;
    bodies.push_back({is_apart ? fmt::format("{}:{}", name, content.instances[i].name) : name,
                      0,
                      {},
                      std::move(soups[i]).into_shape(filling)});
  }
  if (is_apart && filling == collision::Filling::solid) join_open_pieces(bodies, name, own);
  return bodies;
}

/// The file's name, unless a body has that already.
std::string name_for_obstacle(const collision::Scene& scene, const std::string& path) {
  const std::string name = std::filesystem::path(path).filename().string();
  const bool is_taken = std::ranges::any_of(scene.bodies, [&](const collision::Body& body) {
    return body.name == name || body.name.starts_with(name + ':');
  });
  return is_taken ? path : name;
}

}  // namespace

std::vector<collision::Pair> add_obstacle(trajectory::PlanningScene& planning, const std::string& path,
                                          vdm::Result& result, const ObstacleOptions& options) {
  vdm::Result own{path};
  const ObstacleContent content = read_obstacle(path, options, own);
  own.is_incomplete = own.is_incomplete || std::ranges::any_of(own.skipped, may_be_in_the_way);
  std::vector<collision::Body> bodies = formats::from_file(
      path, [&] { return bodies_of_obstacle(content, name_for_obstacle(planning.scene, path), options.filling, own); });
  if (bodies.empty() && !own.is_incomplete) throw formats::InputError(path + ": the obstacle has no faces");
  if ((planning.scene.bodies.size() - planning.robot_bodies + bodies.size()) * planning.robot_bodies >
      trajectory::most_body_pairs) {
    throw formats::InputError(fmt::format("{}: the obstacles are past the limit of {} pairs of shapes to test", path,
                                          trajectory::most_body_pairs));
  }
  Box bounds;
  std::vector<collision::Pair> pairs;
  for (collision::Body& body : bodies) {
    bounds.add(body.shape->bounds());
    for (std::size_t b = 0; b < planning.robot_bodies; ++b) pairs.push_back({b, planning.scene.bodies.size()});
    planning.scene.bodies.push_back(std::move(body));
  }
  constexpr double implausible_reach = 20;
  if (!content.has_own_unit && !options.unit && !bounds.empty() && bounds.magnitude() >= implausible_reach) {
    own.notes.push_back(
        fmt::format("it has no unit and is taken in metres, so it reaches {:.4g} m from the origin; it "
                    "may be in millimetres",
                    bounds.magnitude()));
  }
  for (const std::string& note : own.notes) result.notes.push_back(fmt::format("{}: {}", path, note));
  for (const vdm::Skipped& each : own.skipped) {
    result.skipped.push_back({fmt::format("{}:{}", path, each.name), each.reason});
    if (!may_be_in_the_way(each)) continue;
    planning.unknown_obstacles.push_back(
        fmt::format("the shape of '{}' in {} is not known: {}", each.name, path, each.reason));
  }
  if (own.is_incomplete && std::ranges::none_of(own.skipped, may_be_in_the_way))
    planning.unknown_obstacles.push_back(path + " is not read in full");
  result.is_incomplete = result.is_incomplete || own.is_incomplete;
  return pairs;
}

}  // namespace solidspec::checks
