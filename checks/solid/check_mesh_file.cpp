#include "checks/solid/check_mesh_file.hpp"

#include <fmt/core.h>

#include "checks/figure.hpp"
#include "formats/solid/mesh_file.hpp"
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

}  // namespace

vdm::Result check_mesh_file(const std::string& path, std::unique_ptr<formats::InputFile> input,
                            const CheckOptions& options) {
  formats::MeshFile file = formats::read_mesh(path, std::move(input));
  if (file.mesh.facet_count() == 0) throw formats::InputError("the file has no faces");
  std::vector<vdm::Fact> facts{{"format", std::string(file.format)}};
  if (options.weld) {
    if (!file.mesh.vertices.are_doubles())
      throw formats::InputError("--weld takes no coordinates that are exact fractions");
    const solid::Welding done = solid::weld(file.mesh, *options.weld);
    if (file.mesh.facet_count() == 0)
      throw formats::InputError(
          fmt::format("--weld {} collapses every facet; choose a smaller distance", *options.weld));
    file.notes.push_back(described(done, *options.weld));
    facts.insert(facts.end(), {{"weld", *options.weld},
                               {"welded_vertices", std::uint64_t{done.merged}},
                               {"collapsed_facets", std::uint64_t{done.collapsed}}});
  }
  vdm::Result result = solid::check_mesh(file.mesh, options.mesh);
  result.name = path;
  result.facts.insert(result.facts.end(), facts.begin(), facts.end());
  result.notes.insert(result.notes.begin(), file.notes.begin(), file.notes.end());
  if (const std::size_t budget = options.figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1))
    result.figure = std::make_shared<const vdm::Figure>(draw({{"mesh", &file.mesh}}, result.verdicts, budget));
  return result;
}

}  // namespace solidspec::checks
