#include "checks/assembly/assemble.hpp"

#include <ranges>

#include <fmt/format.h>

#include "checks/assembly/survey.hpp"
#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "formats/assembly/parts_file.hpp"
#include "formats/format_table.hpp"
#include "formats/table.hpp"
#include "model/assembly/assembly_search.hpp"
#include "model/assembly/congruence.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using formats::InputError;
using vdm::Fact;
using Mates = std::span<const FeaturePair>;

Parts one_part(const std::string& path, const std::optional<std::string>& wanted, vdm::Result& result) {
  vdm::Result own;
  const Parts all = formats::read_parts(path, own);
  for (const std::string& note : own.notes) result.notes.push_back(fmt::format("{}: {}", path, note));
  auto chosen = wanted ? std::ranges::find(all.instances, *wanted, &Parts::Instance::name) : all.instances.begin();
  if (chosen == all.instances.end() || (!wanted && all.instances.size() > 1)) {
    const auto some = std::span(all.instances).first(std::min<std::size_t>(all.instances.size(), 20));
    throw InputError(fmt::format("{}: choose one of its parts with --first-part or --second-part; among them are {}",
                                 path, fmt::join(some | std::views::transform(&Parts::Instance::name), ", ")));
  }
  return {{all.prototypes[chosen->prototype]}, {{chosen->name, 0, chosen->placement}}};
}

std::size_t feature_named(const Object& object, const std::string& name) {
  for (std::size_t i = 0; i < object.size(); ++i) {
    if (object[i].name != name && object.name_of(i) != name) continue;
    if (object[i].carrier.kind == Kind::other)
      throw InputError(fmt::format("--mate: {} is on a {}, and only planes, cylinders and cones can be mated",
                                   object.name_of(i), object[i].surface));
    return i;
  }
  throw InputError(fmt::format("--mate: {} has no feature {}; 'solidspec run features' lists them", object.name,
                               formats::quoted(name)));
}

Placement read_motion(const std::string& path, vdm::Result& result) try {
  const std::vector<std::string> names{"x", "y", "z", "qx", "qy", "qz", "qw"};
  formats::Table table(path, names);
  if (!table.next()) throw InputError("the table has no row");
  std::array<double, 7> row{};
  std::ranges::transform(names, row.begin(),
                         [&](const std::string& name) { return table.number(table.column(name).value_or(0)); });
  const double norm = std::hypot(std::hypot(row[3], row[4], row[5]), row[6]);
  if (!std::isfinite(row[0] + row[1] + row[2] + norm) || norm == 0)
    throw InputError::at_line(table.line(), "expected finite numbers, and a quaternion that is not zero");
  if (table.next()) throw InputError::at_line(table.line(), "expected one placement, but here is a second");
  for (const std::string& note : table.notes()) result.notes.push_back(fmt::format("{}: {}", path, note));
  const Vec3 v = Vec3{row[3], row[4], row[5]} / norm;
  Placement motion{.translation = {row[0], row[1], row[2]}};
  // A row of the matrix is where the inverse rotation takes a unit vector.
  for (Vec3& each : motion.rotation.rows) each = each + cross(v, cross(v, each) - each * (row[6] / norm)) * 2;
  return motion;
} catch (...) {
  formats::rethrow_from(path);
}

/// Of the second part, from a table with its motion, or from a file with both parts assembled.
Placement read_placement(const std::string& path, const Scene& scene, Mates mates, vdm::Result& result) {
  const Object& b = scene.components[1].object;
  const auto kind = formats::kind_by_extension(path);
  if (kind != formats::FileKind::step && kind != formats::FileKind::product)
    return read_motion(path, result) * b.placement;
  vdm::Result unshown;
  const Scene theirs = scene_of(formats::read_parts(path, unshown), std::nullopt, false);
  if (theirs.components.size() != 2)
    throw InputError(fmt::format("{}: expected two parts, but found {}", path, theirs.components.size()));
  const auto placement = placement_in({theirs.components[0].object, theirs.components[1].object},
                                      scene.components[0].object, b, mates, scene.tolerance);
  if (!placement) throw InputError(path + ": its parts are not recognised as the two given, feature by feature");
  return *placement;
}

void add_features(const Object& a, const Object& b, const Assembly& assembly, vdm::Result& result) {
  std::array<Fact::List, 4> lists;
  for (const AreaContact& contact : assembly.mating) lists[0].items.push_back({"", record_of(a, b, contact)});
  for (const AreaContact& contact : assembly.consequent) lists[1].items.push_back({"", record_of(a, b, contact)});
  for (const std::string& name : assembly.lost) lists[2].items.push_back({"", name});
  for (const auto& [name, area] : assembly.fresh)
    lists[3].items.push_back({"", Fact::Record{{{"from", name}, {"area", rounded(area)}}}});
  result.facts.insert(result.facts.end(),
                      {{"mating", lists[0]}, {"consequent", lists[1]}, {"lost", lists[2]}, {"new", lists[3]}});
}

void carry_out(const AssemblyRequest& request, const std::optional<std::string>& motion, vdm::Result& result) {
  Parts parts = one_part(request.paths[0], request.parts[0], result);
  parts.append(one_part(request.paths[1], request.parts[1], result));
  if (parts.instances[0].name == parts.instances[1].name) parts.instances[1].name += "#2";
  const Scene scene = scene_of(std::move(parts), request.tolerance, true);
  const Object& a = scene.components[0].object;
  const Object& b = scene.components[1].object;
  std::vector<FeaturePair> mates(request.mates.size());
  std::ranges::transform(request.mates, mates.begin(), [&](const auto& names) {
    return FeaturePair(feature_named(a, names.first), feature_named(b, names.second));
  });

  Assembled made = motion ? Assembled{judge_mates(a, b, mates, scene.tolerance)} : assembled(scene, mates);
  if (motion) judge_placed(with_second_at(scene, read_placement(*motion, scene, mates, result)), mates, made);
  // Here can-mate was judged pair by pair. That one motion suits them all is shown only if this one does.
  if (motion && vdm::unmet({assembly_clauses().mates_touch.id}, made.verdicts).size() == 1)
    vdm::block(verdict_for(made.verdicts, assembly_clauses().can_mate.id), {assembly_clauses().mates_touch.id});
  std::ranges::copy_if(made.verdicts, std::back_inserter(result.verdicts),
                       [](const vdm::Verdict& each) { return !each.clause.is_known_false; });
  result.facts.push_back({"tolerance", scene.stated_tolerance});
  const Scene placed = with_second_at(scene, made.assembly ? made.assembly->placement : b.placement);
  std::vector<Touching> touching;
  if (made.assembly) {
    std::ranges::move(facts_of(made.assembly->placement * b.placement.inverse()), std::back_inserter(result.facts));
    add_features(a, b, *made.assembly, result);
    touching = {{0, 1, made.assembly->mating}, {0, 1, made.assembly->consequent}};
  }
  if (request.draws)
    result.figure = std::make_shared<const vdm::Figure>(figure_of(placed, touching, made.shared, figure_budget));
  if (request.output && outcome(result) == vdm::Outcome::holds) formats::write_scene(placed, *request.output, result);
}

}  // namespace

vdm::Result run_assemble(const AssemblyRequest& request) {
  return guarded(fmt::format("assembly of {} and {}", request.paths[0], request.paths[1]),
                 [&](vdm::Result& result) { carry_out(request, std::nullopt, result); });
}

vdm::Result verify_assemble(const AssemblyRequest& request, const std::string& motion) {
  return guarded(motion, [&](vdm::Result& result) { carry_out(request, motion, result); });
}

}  // namespace solidspec::checks
