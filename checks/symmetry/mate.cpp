#include "checks/symmetry/mate.hpp"

#include <filesystem>
#include <ranges>

#include <fmt/format.h>

#include "checks/assembly/survey.hpp"
#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "checks/symmetry/configuration_steps.hpp"
#include "formats/assembly/parts_file.hpp"
#include "solidspec/support/words.hpp"
#include "spec/assembly/tolerances.hpp"
#include "spec/symmetry/contract.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using namespace symmetry;
using formats::InputError;

constexpr std::size_t most_parts = 64;

/// A part that is alone in its file is called after the file where another has its name.
Parts read_all(const MatingRequest& request, vdm::Result& result) {
  Parts all;
  std::vector<std::string> stems;
  for (const std::string& path : request.paths) {
    vdm::Result own;
    const Parts parts = formats::read_parts(path, own);
    for (const std::string& note : own.notes) result.notes.push_back(fmt::format("{}: {}", path, note));
    if (&path == &request.paths.back() && request.paths.size() > 1 && parts.instances.size() > 1 &&
        request.parts.empty())
      throw InputError(path + ": the base must be one part; name the parts with --part, the base last");
    all.append(parts);
    stems.resize(all.instances.size(), parts.instances.size() == 1 ? std::filesystem::path(path).stem().string() : "");
  }
  std::map<std::string, std::size_t> uses;
  for (const Parts::Instance& each : all.instances) ++uses[each.name];
  std::map<std::string, std::size_t> given;
  for (std::size_t i = 0; i < stems.size(); ++i) {
    std::string& name = all.instances[i].name;
    if (uses[name] > 1 && !stems[i].empty()) name = stems[i];
    if (const std::size_t count = ++given[name]; count > 1) name += fmt::format("#{}", count);
  }
  return all;
}

Parts chosen_parts(Parts all, const std::vector<std::string>& names) {
  if (names.empty()) return all;
  Parts chosen;
  std::map<std::string, std::size_t> given;
  for (const std::string& name : names) {
    const auto found = std::ranges::find(all.instances, name, &Parts::Instance::name);
    if (found == all.instances.end()) {
      const auto some = std::span(all.instances).first(std::min<std::size_t>(all.instances.size(), 20));
      throw InputError(fmt::format("--part: there is no part {}; among the parts are {}", formats::quoted(name),
                                   fmt::join(some | std::views::transform(&Parts::Instance::name), ", ")));
    }
    const std::size_t count = ++given[name];
    chosen.append({{all.prototypes[found->prototype]},
                   {{count == 1 ? name : fmt::format("{}+{}", name, count - 1), 0, found->placement}}});
  }
  return chosen;
}

Scene arranged(const Scene& scene, const std::vector<Placement>& placements) {
  Scene made{{scene.components.back()}, scene.tolerance, true};
  for (std::size_t i = 0; i < placements.size(); ++i)
    made.components.push_back(scene.components[i].moved_to(placements[i]));
  return made;
}

/// Adds the closest failed configuration to the result, with the volumes that its parts share.
void show_failure(const Scene& scene, const Mating& mating, bool draws, vdm::Result& result) {
  Scene closest = arranged(scene, mating.configurations.closest.placements);
  if (const auto part = std::ranges::find_if_not(mating.fittings, has_a_fit); part != mating.fittings.end()) {
    const Component& moved = part->part().component;
    closest.components.push_back(part->fits().empty() ? moved : moved.moved_to(closest_of(*part).placement));
  }
  std::vector<vdm::Verdict> verdicts;
  const std::vector<solid::Mesh> shared = judge_parts(closest, true, verdicts);
  const vdm::Verdict& interference = verdict_for(verdicts, assembly_clauses().no_interference.id);
  for (vdm::Witness witness : interference.witnesses) {
    witness.message = "there, " + witness.message;
    if (interference.status == vdm::Status::violated && !mating.fittings[0].fits().empty())
      verdict_for(result.verdicts, symmetry_clauses().fits.id).witnesses.push_back(witness);
  }
  if (draws) result.figure = std::make_shared<const vdm::Figure>(figure_of(closest, {}, shared, figure_budget));
}

/// What the tolerance is when none is given.
double default_tolerance_of(const Scene& scene) {
  double diagonal = 0;
  for (const Component& each : scene.components) diagonal = std::max(diagonal, length(each.prototype->bounds().size()));
  return assembly::Tolerances::default_share * diagonal;
}

/// For overlaps of faces that do not mate, which no clearance shows.
void note_hidden_overlap(Scene scene, double tolerance, vdm::Result& result) {
  scene.tolerance = tolerance;
  std::vector<vdm::Verdict> verdicts;
  judge_parts(scene, true, verdicts);
  const vdm::Verdict& found = verdict_for(verdicts, assembly_clauses().no_interference.id);
  if (found.status != vdm::Status::violated) return;
  const Vec3 point{found.witnesses.at(0).points.at(0)};
  result.notes.push_back(fmt::format("--tolerance hid an overlap in the chosen configuration: {}, at {}",
                                     found.witnesses[0].message, in_words(point, max_norm(point))));
}

void carry_out(const MatingRequest& request, vdm::Result& result) {
  Parts parts = chosen_parts(read_all(request, result), request.parts);
  if (parts.instances.size() < 2 || parts.instances.size() > most_parts + 1)
    throw InputError(fmt::format("mate takes from 1 to {} parts and a base, but found {} in all", most_parts,
                                 counted(parts.instances.size(), "part")));
  const Scene scene = scene_of(std::move(parts), request.tolerance, true);
  for (const Component& each : scene.components) {
    if (const double limit = length(each.prototype->bounds().size()) / 4;
        request.play > limit && !each.prototype->is_empty())
      throw InputError(fmt::format("--play is above {:.3g}, which is a quarter of the diagonal of {}", limit,
                                   formats::quoted(each.object.name)));
  }
  const Mating mating(scene, request.chosen, request.play);
  const Configurations& found = mating.configurations;
  result.verdicts = judge_mating(mating);
  result.notes.insert(result.notes.end(), mating.notes.begin(), mating.notes.end());
  result.facts = {
      {"specifications", found.specifications}, {"configurations", found.count}, {"tolerance", scene.stated_tolerance}};
  if (request.play > 0) result.facts.push_back({"play", request.play});
  const double negligible = std::min(scene.tolerance, default_tolerance_of(scene));
  const bool has_overlap = list_mating(mating, request.chosen, negligible, result);
  if (found.count == 0) return show_failure(scene, mating, request.draws, result);
  const auto chosen = std::ranges::find(found.kept, request.chosen, &Configuration::number);
  if (chosen == found.kept.end())
    throw InputError(
        fmt::format("--configuration: expected a number from 1 to {}, but found {}", found.count, request.chosen));
  // The whole of the chosen one is judged afresh, without excerpts or anything remembered.
  const Scene whole = arranged(scene, chosen->placements);
  std::vector<vdm::Verdict> verdicts;
  judge_parts(whole, true, verdicts);
  for (const vdm::Verdict& verdict : verdicts) accumulate(result.verdicts, verdict);
  if (!has_overlap && scene.has_own_tolerance && scene.tolerance > 2 * negligible &&
      outcome(verdicts) == vdm::Outcome::holds)
    note_hidden_overlap(whole, negligible, result);
  if (request.draws) {
    vdm::Figure figure = figure_of(whole, {}, {}, figure_budget);
    figure.steps = steps_through(mating, *chosen, scene.tolerance);
    result.figure = std::make_shared<const vdm::Figure>(std::move(figure));
  }
  if (request.output && outcome(result) != vdm::Outcome::violated && outcome(verdicts) == vdm::Outcome::holds)
    formats::write_scene(whole, *request.output, result);
}

}  // namespace

vdm::Result run_mate(const MatingRequest& request) {
  return guarded(fmt::format("mating of {}", fmt::join(request.paths, ", ")),
                 [&](vdm::Result& result) { carry_out(request, result); });
}

}  // namespace solidspec::checks
