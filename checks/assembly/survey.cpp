#include "checks/assembly/survey.hpp"

#include <map>
#include <ranges>

#include "checks/assembly/part_facts.hpp"
#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "checks/product/evaluate.hpp"
#include "formats/assembly/parts_file.hpp"
#include "model/assembly/contacts.hpp"
#include "model/assembly/part_measures.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using vdm::Fact;

Scene read_scene(const SceneRequest& request, vdm::Result& result) {
  Parts parts = formats::read_parts(request.path, result, formats::Unusable::skipped);
  result.facts.insert(result.facts.begin(), {"parts", std::uint64_t{parts.instances.size()}});
  try {
    return scene_of(std::move(parts), request.tolerance, request.draws);
  } catch (...) {
    formats::rethrow_from(request.path);
  }
}

/// The innermost assembly that has both parts, by their paths. It is empty for the whole.
std::string subassembly_of(const std::string& a, const std::string& b) {
  const std::string common(a.begin(), std::ranges::mismatch(a, b).in1);
  return common.find('/') == std::string::npos ? "" : common.substr(0, common.rfind('/'));
}

/// The facts `interferences` and `interference`.
void list_clashes(const Scene& scene, const std::vector<Clash>& clashes, vdm::Result& result) {
  std::map<std::string, Fact::List> groups;
  for (const Clash& clash : clashes) {
    const std::string& first = scene.components[clash.first].object.name;
    const std::string& second = scene.components[clash.second].object.name;
    Fact::List point;
    for (const double x : clash.witness.points.at(0)) point.items.push_back({"", x});
    Fact volume{"volume", {}};
    if (clash.witness.measurement) volume.value = rounded(*clash.witness.measurement);
    groups[subassembly_of(first, second)].items.push_back(
        {"", Fact::Record{{{"first", first},
                           {"second", second},
                           volume,
                           {"point", point},
                           {"tolerance", clash.witness.tolerance.value_or(0)}}}});
  }
  Fact::List listed;
  for (auto& [name, pairs] : groups) {
    const std::uint64_t count = pairs.items.size();
    listed.items.push_back({"", Fact::Record{{{"subassembly", name}, {"count", count}, {"pairs", std::move(pairs)}}}});
  }
  result.facts.insert(result.facts.end(),
                      {{"interferences", std::uint64_t{clashes.size()}}, {"interference", std::move(listed)}});
}

}  // namespace

Fact::Record record_of(const Object& a, const Object& b, const AreaContact& contact) {
  Fact::List point;
  for (const double x : contact.point.at) point.items.push_back({"", rounded(x)});
  return {{{"first", a.name_of(contact.features.first)},
           {"second", b.name_of(contact.features.second)},
           {"area", rounded(contact.area)},
           {"point", point}}};
}

void check_scene(const Scene& scene, bool may_touch, const std::array<std::size_t, 2>& figure_budgets,
                 vdm::Result& result) {
  list_features(scene, result);
  const std::vector<Clash> clashes = find_clashes(scene, may_touch, result.verdicts);
  // A count of 0 would say that there are none.
  if (!clashes.empty() || verdict_for(result.verdicts, assembly_clauses().no_interference.id).holds())
    list_clashes(scene, clashes, result);
  if (const std::size_t budget = figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1)) {
    std::vector<vdm::Verdict> unasked;
    result.figure = std::make_shared<const vdm::Figure>(
        figure_with_contacts(scene, find_contacts(scene, unasked), clashes, budget));
  }
}

void measure_product(const Scene& scene, vdm::Result& result) {
  const solid::Measures measures = measures_of(scene);
  add_part_facts(measures, measures.area ? std::optional(measures.shells) : std::nullopt, result);
}

vdm::Result run_contacts(const SceneRequest& request) {
  return guarded(request.path, [&](vdm::Result& result) {
    const Scene scene = read_scene(request, result);
    const std::vector<Touching> touching = find_contacts(scene, result.verdicts);
    Fact::List listed;
    for (const auto& [first, second, contacts] : touching) {
      for (const AreaContact& contact : contacts)
        listed.items.push_back(
            {"", record_of(scene.components[first].object, scene.components[second].object, contact)});
    }
    result.facts.insert(
        result.facts.end(),
        {{"contacts", std::uint64_t{touching.size()}}, {"tolerance", scene.stated_tolerance}, {"contact", listed}});
    if (request.draws)
      result.figure = std::make_shared<const vdm::Figure>(figure_with_contacts(scene, touching, {}, figure_budget));
  });
}

vdm::Result run_features(const SceneRequest& request) {
  return guarded(request.path, [&](vdm::Result& result) {
    const Scene scene = read_scene(request, result);
    judge_closedness(scene, true, result.verdicts);
    list_features(scene, result);
    if (request.draws) result.figure = std::make_shared<const vdm::Figure>(figure_of(scene, {}, {}, figure_budget));
  });
}

}  // namespace solidspec::checks
