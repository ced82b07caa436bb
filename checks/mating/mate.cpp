#include "solidspec/checks/mating/mate.hpp"

#include <filesystem>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "solidspec/checks/assembly/survey.hpp"
#include "solidspec/checks/facts.hpp"
#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/guarded.hpp"
#include "solidspec/model/symmetry/compound.hpp"
#include "solidspec/model/symmetry/cosets.hpp"
#include "solidspec/spec/support/words.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using namespace symmetry;
using formats::InputError;
using vdm::Fact;

constexpr std::size_t most_parts = 64;

/// A part that is alone in its file is called after the file where another has its name.
Parts read_all(const MatingRequest& request, vdm::Result& result) {
  Parts all;
  std::vector<std::string> stems;
  for (const std::string& path : request.paths) {
    vdm::Result own;
    const Parts parts = read_parts(path, own);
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

void list_parts(const Mating& mating, vdm::Result& result) {
  Fact::List compounds;
  for (const Studied& part : mating.studied) {
    for (const auto& [kind, count] : census_of(part.catalogue, mating.fittings[0].slack()))
      compounds.items.push_back(
          {"", Fact::Record{{{"part", part.component.object.name}, {"kind", kind}, {"count", count}}}});
  }
  Fact::List matches;
  for (const Fitting& part : mating.fittings) {
    const auto count = [&](Fit::Outcome outcome) {
      return static_cast<std::uint64_t>(std::ranges::count(part.fits(), outcome, &Fit::outcome));
    };
    matches.items.push_back({"", Fact::Record{{{"part", part.part().component.object.name},
                                               {"degree", std::uint64_t{part.matches().degree}},
                                               {"fits", count(Fit::Outcome::witnessed)},
                                               {"refused", count(Fit::Outcome::refused)},
                                               {"undecided", count(Fit::Outcome::undecided)}}}});
  }
  result.facts.insert(result.facts.end(), {{"compound", compounds}, {"match", matches}});
}

void list_configurations(const Mating& mating, vdm::Result& result) {
  Fact::List rows;
  std::map<std::pair<std::size_t, std::set<std::size_t>>, std::string> groups;
  for (const Configuration& each : mating.configurations.kept) {
    for (std::size_t i = 0; i < each.fits.size(); ++i) {
      const Fit& fit = *each.fits[i];
      const Fitting& fitting = mating.fittings[i];
      const Object& part = fitting.part().component.object;
      std::set<std::size_t> features;
      std::vector<Surface> surfaces;
      for (const Mate& mate : fit.mates) {
        features.insert(mate.features.second);
        surfaces.push_back(mate.moving);
      }
      const auto [group, is_new] = groups.try_emplace({i, features});
      if (is_new) group->second = name_of(group_of(surfaces, fitting.slack()), fitting.slack());
      Fact::Record row{{{"number", each.number},
                        {"specification", each.specification},
                        {"part", part.name},
                        {"compound", fit.ways[0].kind},
                        {"group", group->second},
                        {"freedom", freedom_in_words(fit.piece.group)},
                        {"mates", listed(fitting.names_of(fit.mates))}}};
      std::ranges::move(facts_of(each.placements[i] * inverse(part.placement)), std::back_inserter(row.fields));
      rows.items.push_back({"", row});
    }
  }
  if (mating.configurations.as_given) result.facts.push_back({"as_given", *mating.configurations.as_given});
  list_parts(mating, result);
  result.facts.push_back({"configuration", rows});
  if (mating.configurations.kept.size() < mating.configurations.count)
    result.notes.emplace_back("the first 100 configurations are listed; --configuration N adds any other");
}

/// The bodies are those of the first configuration.
std::vector<vdm::Figure::Step> steps_through(const std::vector<Configuration>& all, const Configuration& first,
                                             std::uint64_t count) {
  const auto pose_of = [](const Placement& motion) {
    return vdm::Figure::Pose{motion.rows[0].at, motion.rows[1].at, motion.rows[2].at, motion.shift.at};
  };
  std::vector<vdm::Figure::Step> steps;
  for (const Configuration& each : all) {
    vdm::Figure::Step step{
        fmt::format("Configuration {} of {}, specification {}", each.number, count, each.specification), {pose_of({})}};
    for (std::size_t i = 0; i < each.placements.size(); ++i)
      step.poses.push_back(pose_of(each.placements[i] * inverse(first.placements[i])));
    steps.push_back(std::move(step));
  }
  std::ranges::rotate(steps, steps.begin() + (&first - all.data()));
  return steps;
}

/// With the volumes that are shared.
void show_failure(const Scene& scene, const Mating& mating, bool draws, vdm::Result& result) {
  Scene closest = arranged(scene, mating.configurations.closest.placements);
  if (const auto part = std::ranges::find_if_not(mating.fittings, has_a_fit); part != mating.fittings.end()) {
    const Component& moved = part->part().component;
    closest.components.push_back(part->fits().empty() ? moved : moved.moved_to(closest_of(*part).placement));
  }
  std::vector<vdm::Verdict> verdicts;
  const std::vector<solid::Mesh> shared = judge_parts(closest, true, verdicts);
  for (vdm::Witness witness : verdicts.back().witnesses) {
    witness.message = "there, " + witness.message;
    if (verdicts.back().status == vdm::Status::violated && !mating.fittings[0].fits().empty())
      result.verdicts[0].witnesses.push_back(witness);
  }
  if (draws) result.figure = std::make_shared<const vdm::Figure>(figure_of(closest, {}, shared, figure_budget));
}

void carry_out(const MatingRequest& request, vdm::Result& result) {
  Parts parts = chosen_parts(read_all(request, result), request.parts);
  if (parts.instances.size() < 2 || parts.instances.size() > most_parts + 1)
    throw InputError(fmt::format("mate takes from 1 to {} parts and a base, but found {} in all", most_parts,
                                 counted(parts.instances.size(), "part")));
  const Scene scene = scene_of(std::move(parts), request.tolerance, true);
  const Mating mating(scene, request.chosen);
  const Configurations& found = mating.configurations;
  result.verdicts = mating.verdicts();
  result.notes.insert(result.notes.end(), mating.notes.begin(), mating.notes.end());
  result.facts = {
      {"specifications", found.specifications}, {"configurations", found.count}, {"tolerance", scene.stated_tolerance}};
  list_configurations(mating, result);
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
  if (request.draws) {
    vdm::Figure figure = figure_of(whole, {}, {}, figure_budget);
    figure.steps = steps_through(found.kept, *chosen, found.count);
    result.figure = std::make_shared<const vdm::Figure>(std::move(figure));
  }
  if (request.output && outcome(result) != vdm::Outcome::violated && outcome(verdicts) == vdm::Outcome::holds)
    write_scene(whole, *request.output, result);
}

}  // namespace

vdm::Result run_mate(const MatingRequest& request) {
  return guarded(fmt::format("mating of {}", fmt::join(request.paths, ", ")),
                 [&](vdm::Result& result) { carry_out(request, result); });
}

}  // namespace solidspec::checks
