#include <memory>

#include "solidspec/checks/design/diagram.hpp"
#include "solidspec/checks/facts.hpp"
#include "solidspec/checks/guarded.hpp"
#include "solidspec/cli/operations.hpp"
#include "solidspec/model/formats/output_file.hpp"
#include "solidspec/proofs/op_inheritance.hpp"

namespace solidspec::cli {
namespace {

using namespace design;
using checks::listed;
using vdm::Fact;

struct DesignRequest {
  std::optional<std::string> names;
  std::optional<std::string> output;
};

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
                                            {"invariants", listed(own.invariants)}}}});
  }
  return rows;
}

/// By their new names, and without those that were dropped.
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

void derive(const std::string& domain, const Schema& schema, const DesignRequest& request, bool draws,
            vdm::Result& result) {
  const proofs::OpInheritances found = proofs::op_inheritances_of(domain, schema);
  const Design first = derived(schema, found.proved);
  Renaming renaming;
  const auto rename = [&] { return renamed(first, renaming = read_renaming(request.names.value_or(""))); };
  const Design design = request.names ? formats::from_file(*request.names, rename) : first;
  result.verdicts = judge_design(schema, design);
  if (domain == "robot") result.verdicts.push_back(judge_against_appendix(first));
  result.is_incomplete = found.unknown > 0;
  const std::uint64_t compared = found.proved.size() + found.refuted + found.unknown;
  if (compared == 0)
    result.notes.emplace_back("no contracts of two classes take the same record, so Op-inheritance adds nothing");
  result.facts = {{"compared", compared},
                  {"classes", classes_of(design)},
                  {"op_inherits", pairs_of(found.proved, design, renaming)}};
  if (draws)
    result.figure = std::make_shared<const vdm::Figure>(
        vdm::Figure{.bodies = {}, .playbacks = {std::make_shared<const vdm::Playback>(checks::class_diagram(design))}});
  if (!request.output) return;
  formats::write_file(*request.output, checks::as_dot(design));
  result.facts.push_back({"output", *request.output});
}

}  // namespace

std::vector<std::string> design_domains() {
  const std::map<std::string, Schema> all = schemas();
  std::vector<std::string> names(all.size());
  std::ranges::transform(all, names.begin(), [](const auto& each) { return each.first; });
  return names;
}

Family design_family() {
  const auto request = std::make_shared<DesignRequest>();
  return {{"design"},
          {"a domain"},
          {{"--names", "FILE", "For design, how to rename and merge classes and operations",
            [=](const std::string& text) { request->names = text; }},
           output_option([=](const std::string& text) { request->output = text; })},
          [=](const std::string& /*operation*/, const std::vector<std::string>& words, const std::string& /*result*/,
              const Outputs& outputs) {
            require_one_of(design_domains(), words[0]);
            if (request->output && !request->output->ends_with(".dot"))
              throw UsageError(*request->output + ": a class diagram must end in .dot");
            outputs.protect(request->names.value_or(""));
            return checks::guarded("design of " + words[0], [&](vdm::Result& result) {
              derive(words[0], schemas().at(words[0]), *request, outputs.html.has_value(), result);
            });
          }};
}

}  // namespace solidspec::cli
