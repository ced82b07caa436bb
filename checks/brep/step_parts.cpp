#include "checks/brep/step_parts.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "checks/assembly/part_facts.hpp"
#include "checks/assembly/survey.hpp"
#include "checks/brep/faces_apart.hpp"
#include "checks/facts.hpp"
#include "checks/solid/wall_parts.hpp"
#include "model/assembly/part_measures.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"
#include "spec/brep/boundary.hpp"
#include "spec/brep/clauses.hpp"
#include "spec/brep/faces_apart.hpp"

namespace solidspec::checks {
namespace {

using assembly::Parts;
using assembly::Prototype;
using vdm::Fact;

/// What is known of a prototype.
struct JudgedSolid {
  std::string name = {};  ///< Of its first instance.
  std::vector<vdm::Verdict> verdicts = {};
  double gap = 0;                           ///< The one allowed.
  std::vector<std::string> unsettled = {};  ///< The clauses that are violated or undecided.
  std::optional<vdm::Witness> misreading = {};
  bool is_usable = false;  ///< Its features and its place among the others can be found.
};

bool is_tessellated(const Prototype& prototype) { return !prototype.shape && !prototype.solid.is_empty(); }

JudgedSolid judged_as_written(const Prototype& prototype, const CheckOptions& options) {
  JudgedSolid judged;
  const bool may_touch = options.mesh.profile == solid::Profile::regular;
  if (is_tessellated(prototype)) {
    judged.verdicts =
        may_touch ? prototype.solid.verdicts() : solid::Solid(prototype.solid.mesh(), options.mesh).verdicts();
    judged.is_usable = prototype.solid.is_valid();
  } else if (!prototype.boundary->is_continuation) {
    judged.gap = options.gap.value_or(brep::default_gap(*prototype.boundary));
    judged.verdicts = brep::judge(*prototype.boundary, {judged.gap, may_touch});
    if (outcome(judged.verdicts) == vdm::Outcome::holds)
      judged.misreading = brep::misreading(*prototype.boundary, judged.gap);
    // One that is only open still has features, and assembly.closed names them.
    std::vector<std::string> violated = ids_of_violated(judged.verdicts);
    std::erase(violated, "brep.shell-closed");
    judged.is_usable = prototype.shape && violated.empty() && !judged.misreading;
  }
  for (const vdm::Verdict& each : judged.verdicts) {
    if (!each.holds() && each.status != vdm::Status::blocked) judged.unsettled.push_back(each.clause.id);
  }
  return judged;
}

std::vector<JudgedSolid> judged_as_written(const Parts& parts, const CheckOptions& options) {
  std::vector<JudgedSolid> all(parts.prototypes.size());
  for_each_or_first_error(all.size(), [&](std::size_t i) { all[i] = judged_as_written(parts.prototypes[i], options); });
  std::map<brep::Entity, std::size_t> firsts;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto& boundary = parts.prototypes[i].boundary;
    if (is_tessellated(parts.prototypes[i])) continue;
    if (!boundary->is_continuation) {
      firsts[boundary->entity] = i;
      continue;
    }
    const JudgedSolid& first = all[firsts.at(boundary->entity)];
    all[i] = {{}, {}, first.gap, first.unsettled, first.misreading, first.is_usable};
  }
  for (const Parts::Instance& each : parts.instances) {
    if (all[each.prototype].name.empty()) all[each.prototype].name = each.name;
  }
  return all;
}

void add_verdict(vdm::Verdict verdict, const std::string& part, const std::string& prefix, vdm::Result& result) {
  for (vdm::Witness& witness : verdict.witnesses) witness.part = part;
  accumulate(result.verdicts, std::move(verdict), prefix);
}

/// The facts `gap` and `healed`, and a note on the latter.
void list_gap_and_repairs(const Parts& parts, const std::vector<JudgedSolid>& judged, vdm::Result& result) {
  constexpr std::size_t most_entities = 10;
  constexpr std::size_t most_kinds = 3;
  double gap = 0;
  Fact::List repairs;
  std::map<std::string, std::size_t> counts;
  for (std::size_t i = 0; i < judged.size(); ++i) {
    if (!parts.prototypes[i].boundary) continue;
    gap = std::max(gap, brep::greatest_gap(*parts.prototypes[i].boundary));
    for (const auto& [what, entities] : parts.prototypes[i].boundary->repairs) {
      counts[what] += entities.size();
      repairs.items.push_back({"", Fact::Record{{{"part", judged[i].name},
                                                 {"repair", what},
                                                 {"count", std::uint64_t{entities.size()}},
                                                 {"entities", listed(entities | std::views::take(most_entities))}}}});
    }
  }
  result.facts.insert(result.facts.end(), {{"gap", rounded(gap)}, {"healed", std::move(repairs)}});
  if (counts.empty()) return;
  std::vector<std::string> kinds;
  for (const auto& [what, count] : counts | std::views::take(most_kinds))
    kinds.push_back(fmt::format("{} ({})", what, count));
  if (counts.size() > most_kinds) kinds.push_back("and " + counted(counts.size() - most_kinds, "other kind"));
  result.notes.push_back(fmt::format("OpenCASCADE healed its own copy: {}", fmt::join(kinds, "; ")));
}

Parts usable_among(const Parts& parts, const std::vector<JudgedSolid>& judged) {
  Parts usable;
  std::map<std::size_t, std::size_t> numbers;
  for (const auto& [name, prototype, placement] : parts.instances) {
    if (!judged[prototype].is_usable) continue;
    const auto [number, is_new] = numbers.emplace(prototype, usable.prototypes.size());
    if (is_new) usable.prototypes.push_back(parts.prototypes[prototype]);
    usable.instances.push_back({name, number->second, placement});
  }
  return usable;
}

/// Adds brep.faces-apart. It is judged on the kernel's shape, so that must be the solid that the file has.
/// Returns the facets that were made for it.
assembly::Facets judge_apart(const Parts& parts, const assembly::Scene& scene, std::vector<JudgedSolid>& judged,
                             vdm::Result& result) {
  std::map<const brep::Boundary*, const Prototype*> meshed;
  assembly::Facets facets;
  for (const assembly::Component& each : scene.components) {
    meshed[each.prototype->boundary.get()] = each.prototype.get();
    facets.emplace(each.prototype.get(), each.prototype->solid);
  }
  const vdm::Clause& clause = brep::faces_apart_clause();
  std::vector<std::optional<vdm::Verdict>> verdicts(judged.size());
  for_each_or_first_error(judged.size(), [&](std::size_t i) {
    const JudgedSolid& it = judged[i];
    if (is_tessellated(parts.prototypes[i])) return;
    const auto found = meshed.find(parts.prototypes[i].boundary.get());
    if (!it.unsettled.empty()) {
      verdicts[i] = vdm::blocked(clause, it.unsettled);
    } else if (it.misreading || found == meshed.end()) {
      vdm::Witness why = it.misreading.value_or(vdm::Witness{"OpenCASCADE has no shape for it"});
      why.message = fmt::format("{}: {}; export it again", it.name, why.message);
      verdicts[i] = vdm::undecided(clause, {why});
    } else {
      verdicts[i] = judge_faces_apart(*found->second, it.name, it.gap, &facets.at(found->second));
    }
  });
  for (std::size_t i = 0; i < judged.size(); ++i) {
    const std::optional<vdm::Verdict>& verdict = verdicts[i];
    if (!verdict) continue;
    if (!verdict->holds() && judged[i].unsettled.empty()) judged[i].unsettled = {clause.id};
    add_verdict(*verdict, parts.instances.size() > 1 ? judged[i].name : "", "", result);
  }
  return facets;
}

/// As the file has them, which is known even of a solid that is invalid.
std::optional<std::uint64_t> shells_of(const Parts& parts) {
  std::uint64_t count = 0;
  for (const Parts::Instance& each : parts.instances) {
    const Prototype& prototype = parts.prototypes[each.prototype];
    if (is_tessellated(prototype)) {
      count += prototype.solid.examination().topology.shell_count;
    } else if (!prototype.boundary->is_continuation) {
      if (!prototype.boundary->doubt.empty() || prototype.boundary->shells.empty()) return std::nullopt;
      for (const brep::Shell& shell : prototype.boundary->shells)
        count += std::max<std::size_t>(shell.pieces.size(), 1);
    }
  }
  return count;
}

/// Adds the others to the fact `part`, with no volume. The whole then has none either.
void list_unusable(const Parts& parts, const std::vector<JudgedSolid>& judged, vdm::Result& result) {
  const auto fact = [&](const std::string& name) -> Fact& {
    return *std::ranges::find(result.facts, name, &Fact::name);
  };
  for (const Parts::Instance& each : parts.instances) {
    if (judged[each.prototype].is_usable) continue;
    fact("volume").value = {};
    std::get<Fact::List>(fact("part").value).items.push_back({"", Fact::Record{{{"name", each.name}, {"volume", {}}}}});
  }
}

}  // namespace

void check_step_parts(const Parts& parts, const CheckOptions& options, vdm::Result& result) {
  std::vector<JudgedSolid> judged = judged_as_written(parts, options);
  for (const JudgedSolid& each : judged) {
    for (const vdm::Verdict& verdict : each.verdicts)
      add_verdict(verdict, parts.instances.size() > 1 ? each.name : "", each.name + ": ", result);
  }
  assembly::Scene scene;
  try {
    const bool needs_facets = parts.instances.size() > 1 || options.figure_budgets != std::array<std::size_t, 2>{};
    scene = assembly::scene_of(usable_among(parts, judged), options.tolerance, needs_facets);
  } catch (const Undecided& error) {
    // A fault that was found stands.
    if (outcome(result.verdicts) != vdm::Outcome::violated) throw;
    result.notes.push_back(fmt::format("the parts are not compared: {}", error.what()));
    for (JudgedSolid& each : judged) each.is_usable = false;
  }
  const assembly::Facets facets = judge_apart(parts, scene, judged, result);
  list_parts(scene, result);
  list_unusable(parts, judged, result);
  const bool are_all_usable = std::ranges::all_of(judged, &JudgedSolid::is_usable);
  add_part_facts(are_all_usable ? measures_of(scene, facets) : solid::Measures{.volume = {}, .area = {}, .genus = {}},
                 shells_of(parts), result);
  list_gap_and_repairs(parts, judged, result);
  check_scene(scene, options.mesh.profile == solid::Profile::regular, options.figure_budgets, result);

  std::set<std::string> causes;
  for (const JudgedSolid& each : judged) causes.insert(each.unsettled.begin(), each.unsettled.end());
  if (options.mesh.min_wall) {
    judge_part_walls(scene, *options.mesh.min_wall, result);
    if (!are_all_usable) block_part_walls({causes.begin(), causes.end()}, result);
  }
  const assembly::AssemblyClauses& clauses = assembly::assembly_clauses();
  if (!are_all_usable) block(verdict_for(result.verdicts, clauses.closed.id), {causes.begin(), causes.end()});
  if (parts.instances.size() > 1 && !causes.empty() &&
      verdict_for(result.verdicts, clauses.no_interference.id).holds()) {
    block(verdict_for(result.verdicts, clauses.no_interference.id), {causes.begin(), causes.end()});
    // A count of 0 would say that there are none.
    std::erase_if(result.facts, [](const Fact& each) { return each.name.starts_with("interference"); });
  }
}

}  // namespace solidspec::checks
