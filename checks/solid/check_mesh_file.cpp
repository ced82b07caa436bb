#include "checks/solid/check_mesh_file.hpp"

#include <fmt/core.h>

#include "checks/figure.hpp"
#include "checks/solid/check_scene_file.hpp"
#include "formats/scene/scene.hpp"
#include "geometry/mesh/weld.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/words.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

std::string described(const solid::Welding& done, double distance) {
  std::string text = fmt::format("--weld {} merged {}", distance, counted(done.merged, "vertex", "vertices"));
  if (done.merged > 0) text += fmt::format(" into others, moving none by more than {:.3g}", done.farthest_move);
  if (done.collapsed > 0) text += fmt::format(", and dropped {} that collapsed", counted(done.collapsed, "facet"));
  return done.merged > 0 ? text + "; the verdicts are on the welded mesh" : text;
}

/// Each object by itself. The distance is as placed, at the instance that is largest.
solid::Welding weld_objects(formats::MeshScene& scene, double unit, double distance) {
  const std::vector<double> stretches = greatest_stretches(scene, unit);
  solid::Welding all;
  for (std::size_t i = 0; i < scene.objects.size(); ++i) {
    auto& [name, mesh] = scene.objects[i];
    if (!mesh.vertices.are_doubles()) throw formats::InputError("--weld takes no coordinates that are exact fractions");
    const solid::Welding done =
        solid::weld(mesh, std::min(distance / stretches[i], std::numeric_limits<double>::max()));
    if (mesh.facet_count() == 0) {
      throw formats::InputError(fmt::format("--weld {} collapses every facet{}; choose a smaller distance", distance,
                                            scene.is_plain ? "" : " of " + formats::quoted(name)));
    }
    all.merged += done.merged;
    all.collapsed += done.collapsed;
    all.farthest_move = std::max(all.farthest_move, done.farthest_move * stretches[i]);
  }
  return all;
}

vdm::Result check_plain_mesh(const solid::Mesh& mesh, const CheckOptions& options) {
  vdm::Result result = solid::check_mesh(mesh, options.mesh);
  if (const std::size_t budget = options.figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1))
    result.figure = std::make_shared<const vdm::Figure>(draw({{"mesh", &mesh}}, result.verdicts, budget));
  return result;
}

void require_faces(const formats::MeshScene& scene) {
  if (!scene.objects.empty() && scene.objects[0].mesh.facet_count() > 0) return;
  if (scene.skipped.empty()) throw formats::InputError("the file has no faces");
  throw formats::InputError(fmt::format("the file has no faces to judge; {} is left out: {}",
                                        formats::quoted(scene.skipped[0].name), scene.skipped[0].reason));
}

}  // namespace

vdm::Result check_mesh_file(const std::string& path, std::unique_ptr<formats::InputFile> input,
                            const CheckOptions& options) {
  formats::MeshScene scene = formats::read_scene(path, std::move(input));
  require_faces(scene);
  const double unit = scene.scale().nearest();
  convert_to_standard_unit(scene);
  std::vector<vdm::Fact> facts{{"format", std::string(scene.format)}};
  if (scene.standard_unit) {
    facts.insert(facts.end(), {{"objects", std::uint64_t{scene.objects.size()}},
                               {"instances", std::uint64_t{scene.instances.size()}},
                               {"unit", std::string(name(*scene.standard_unit))}});
  }
  if (options.weld) {
    const solid::Welding done = weld_objects(scene, unit, *options.weld);
    scene.notes.push_back(described(done, *options.weld));
    facts.insert(facts.end(), {{"weld", *options.weld},
                               {"welded_vertices", std::uint64_t{done.merged}},
                               {"collapsed_facets", std::uint64_t{done.collapsed}}});
  }
  vdm::Result result =
      scene.is_plain ? check_plain_mesh(scene.objects[0].mesh, options) : check_objects(scene, unit, options);
  result.name = path;
  result.facts.insert(result.facts.end(), facts.begin(), facts.end());
  result.notes.insert(result.notes.begin(), scene.notes.begin(), scene.notes.end());
  std::ranges::move(scene.skipped, std::back_inserter(result.skipped));
  return result;
}

}  // namespace solidspec::checks
