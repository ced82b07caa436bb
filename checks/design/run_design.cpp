#include "checks/design/run_design.hpp"

#include "checks/design/diagram.hpp"
#include "checks/facts.hpp"
#include "checks/guarded.hpp"
#include "formats/design/renaming_file.hpp"
#include "model/design/redefine.hpp"
#include "solidspec/files/output_file.hpp"
#include "spec/design/appendix.hpp"
#include "spec/design/derivation.hpp"

namespace solidspec::checks {
namespace {

using namespace design;
using vdm::Fact;

Fact::List classes_of(const Design& design) {
  Fact::List rows;
  for (const auto& [name, own] : design.classes) {
    std::vector<std::string> attributes;
    std::vector<std::string> types;
    std::vector<std::string> operations;
    for (const Schema::Field& each : own.attributes) {
      attributes.push_back(each.name);
      types.push_back(each.type);
    }
    std::ranges::transform(own.operations, std::back_inserter(operations), [](const auto& each) { return each.first; });
    rows.items.push_back({"", Fact::Record{{{"name", name},
                                            {"attributes", listed(attributes)},
                                            {"types", listed(types)},
                                            {"operations", listed(operations)},
                                            {"part_of", listed(own.part_of)},
                                            {"inherits", listed(own.inherits)},
                                            {"invariants", listed(own.invariants)},
                                            {"exports", listed(own.exports)}}}});
  }
  return rows;
}

/// Those that have a signature.
Fact::List methods_of(const Design& design) {
  Fact::List rows;
  for (const auto& [owner, own] : design.classes) {
    for (const auto& [name, method] : own.operations) {
      if (method.signature.empty()) continue;
      rows.items.push_back({"", Fact::Record{{{"name", fmt::format("{}.{}", owner, name)},
                                              {"signature", method.signature},
                                              {"pre_images", listed(method.pre_images)},
                                              {"assertions", listed(method.assertions)}}}});
    }
  }
  return rows;
}

/// The operations that inherit, under their new names, without those that the renaming dropped.
Fact::List pairs_of(const std::vector<OpInheritance>& proved, const Design& design, Renaming renaming) {
  const auto name_of = [&](const Image& image) {
    return renaming.operations[image.owner].try_emplace(image.operation, image.operation).first->second;
  };
  Fact::List pairs;
  for (const auto& [special, general] : proved) {
    if (name_of(special).empty() || name_of(general).empty()) continue;
    pairs.items.push_back({"", Fact::Record{{{"class", design.class_of(special.owner)},
                                             {"operation", name_of(special)},
                                             {"general_class", design.class_of(general.owner)},
                                             {"general_operation", name_of(general)}}}});
  }
  return pairs;
}

void derive(const DesignRequest& request, const Schema& schema, const OpInheritances& found, vdm::Result& result) {
  const bool is_appendix = request.domain == appendix_design;
  const Design assigned = derived(schema, found.proved);
  const Design first =
      is_appendix ? redefined(assigned, robotic_agent_operations(), robotic_agent_redefinition()) : assigned;
  Renaming renaming;
  const auto rename = [&] { return renamed(first, renaming = formats::read_renaming(request.names.value_or(""))); };
  const Design design = request.names ? formats::from_file(*request.names, rename) : first;
  result.verdicts = judge_design(schema, design);
  std::ranges::move(judge_derivation(schema, found.proved, assigned), std::back_inserter(result.verdicts));
  if (request.domain == "robot") result.verdicts.push_back(appendix_clauses().own_robot.judge(assigned));
  if (is_appendix) std::ranges::move(judge_against_appendix(assigned, first), std::back_inserter(result.verdicts));
  result.is_incomplete = found.unknown > 0;
  const std::uint64_t compared = found.proved.size() + found.refuted + found.unknown;
  if (compared == 0)
    result.notes.emplace_back("no contracts of two classes take the same record, so Op-inheritance adds nothing");
  result.facts = {{"compared", compared},
                  {"classes", classes_of(design)},
                  {"op_inherits", pairs_of(found.proved, design, renaming)}};
  if (is_appendix) result.facts.push_back({"operations", methods_of(design)});
  if (request.draws)
    result.figure = std::make_shared<const vdm::Figure>(
        vdm::Figure{.bodies = {}, .playbacks = {std::make_shared<const vdm::Playback>(class_diagram(design))}});
  if (!request.output) return;
  formats::write_file(*request.output, as_dot(design));
  result.facts.push_back({"output", *request.output});
}

}  // namespace

vdm::Result run_design(const DesignRequest& request, const Schema& schema, const OpInheritances& found) {
  return guarded("design of " + request.domain, [&](vdm::Result& result) { derive(request, schema, found, result); });
}

}  // namespace solidspec::checks
