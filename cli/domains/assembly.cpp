#include <memory>
#include <ranges>

#include "checks/assembly/abstract_survey.hpp"
#include "checks/assembly/assemble.hpp"
#include "checks/assembly/suite.hpp"
#include "checks/assembly/survey.hpp"
#include "cli/domains.hpp"
#include "proofs/assembly/obligations.hpp"
#include "spec/assembly/contract.hpp"
#include "spec/assembly/schema.hpp"

namespace solidspec::cli {
namespace {

using Files = std::vector<std::string>;

void add_mates(const std::string& text, checks::AssemblyRequest& request) {
  if (text.empty()) throw UsageError("expected FEATURE=FEATURE");
  for (const auto piece : std::views::split(text, ',')) {
    const std::string mate(piece.begin(), piece.end());
    const std::size_t sign = mate.find('=');
    if (sign == std::string::npos)
      throw UsageError("expected FEATURE=FEATURE, such as cylinder-1=cylinder-2, but found '" + mate + "'");
    request.mates.emplace_back(mate.substr(0, sign), mate.substr(sign + 1));
  }
}

Family assemble_family(bool is_verifying) {
  const auto request = std::make_shared<checks::AssemblyRequest>();
  std::vector<Argument> options{
      {"--mate", "F=G", "For assemble, a feature of the first part and one of the second; repeat it",
       [=](const std::string& text) { add_mates(text, *request); }, Argument::Count::repeated},
      {"--first-part", "NAME", "Which part of the first file, if it has several",
       [=](const std::string& text) { request->parts[0] = text; }},
      {"--second-part", "NAME", "Likewise, of the second", [=](const std::string& text) { request->parts[1] = text; }},
      {"--tolerance", "DISTANCE", "", [=](const std::string& text) { request->tolerance = parse_distance(text); }}};
  if (!is_verifying) options.push_back(output_option([=](const std::string& text) { request->output = text; }));
  return {{"assemble"},
          {"the part that stays", "the part that moves"},
          options,
          [=](const std::string& /*operation*/, const Files& files, const std::string& result, const Outputs& outputs) {
            if (request->mates.empty())
              throw UsageError("assemble needs --mate; 'solidspec run features FILE' lists the features");
            request->paths = {files[0], files[1]};
            request->draws = outputs.html.has_value();
            if (request->output) require_usable_output(*request->output, files, outputs);
            return is_verifying ? checks::verify_assemble(*request, result) : checks::run_assemble(*request);
          }};
}

Family survey_family() {
  const auto request = std::make_shared<checks::SceneRequest>();
  return {
      {"contacts", "features"},
      {"a STEP file, a product or a mesh"},
      {{"--tolerance", "DISTANCE", "", [=](const std::string& text) { request->tolerance = parse_distance(text); }}},
      [=](const std::string& operation, const Files& files, const std::string& /*result*/, const Outputs& outputs) {
        if (operation == "features" && files[0].ends_with(".json")) {
          if (request->tolerance)
            throw UsageError("an object in a .json file is judged exactly, and takes no --tolerance");
          return checks::run_abstract_features(files[0]);
        }
        request->path = files[0];
        request->draws = outputs.html.has_value();
        return operation == "contacts" ? checks::run_contacts(*request) : checks::run_features(*request);
      }};
}

std::vector<Family> assembly_families(bool is_verifying) {
  return is_verifying ? std::vector{assemble_family(true)} : std::vector{survey_family(), assemble_family(false)};
}

}  // namespace

Domain assembly_domain() {
  return {.name = "assembly",
          .clauses = assembly::clauses,
          .oracles = checks::assembly_oracles,
          .obligations = proofs::assembly_obligations,
          .describe = proofs::describe_primitives,
          .suite = checks::assembly_suite_entry(),
          .families = assembly_families,
          .schema = design::assembly_schema};
}

}  // namespace solidspec::cli
