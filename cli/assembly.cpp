#include <memory>
#include <ranges>

#include "solidspec/checks/assembly/assemble.hpp"
#include "solidspec/checks/assembly/survey.hpp"
#include "solidspec/checks/mating/mate.hpp"
#include "solidspec/cli/operations.hpp"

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
        request->path = files[0];
        request->draws = outputs.html.has_value();
        return operation == "contacts" ? checks::run_contacts(*request) : checks::run_features(*request);
      }};
}

Family mate_family() {
  const auto request = std::make_shared<checks::MatingRequest>();
  return {
      {"mate"},
      {"the parts", "the base"},
      {{"--part", "NAME", "", [=](const std::string& text) { request->parts.push_back(text); }},
       {"--configuration", "N", "For mate, which configuration to write and show first (default: 1)",
        [=](const std::string& text) { request->chosen = parse_count(text, 1, checks::most_configurations); }},
       {"--tolerance", "DISTANCE", "", [=](const std::string& text) { request->tolerance = parse_distance(text); }},
       output_option([=](const std::string& text) { request->output = text; })},
      [=](const std::string& /*operation*/, const Files& files, const std::string& /*result*/, const Outputs& outputs) {
        request->paths = files;
        request->draws = outputs.html.has_value();
        if (request->output) require_usable_output(*request->output, files, outputs);
        return checks::run_mate(*request);
      },
      true};
}

}  // namespace

std::vector<Family> assembly_families(bool is_verifying) {
  return is_verifying ? std::vector{assemble_family(true)}
                      : std::vector{survey_family(), assemble_family(false), mate_family()};
}

}  // namespace solidspec::cli
