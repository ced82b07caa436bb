#include "checks/synthesis/synthesis.hpp"

#include <memory>
#include <ranges>

#include "checks/synthesis/masterkey.hpp"
#include "checks/synthesis/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/synthesis/obligations.hpp"
#include "spec/synthesis/clauses.hpp"
#include "spec/synthesis/schema.hpp"

namespace solidspec::cli {
namespace {

using Files = std::vector<std::string>;

std::vector<int> parse_bitting(const std::string& text) {
  std::vector<int> levels;
  for (const auto piece : std::views::split(text, ','))
    levels.push_back(static_cast<int>(parse_count({piece.begin(), piece.end()}, 1, 64)));
  if (levels.empty() || levels.size() > 32) throw UsageError("expected from 1 to 32 numbers, such as 6,6,6,6,6");
  return levels;
}

Family masterkey_family(bool is_verifying) {
  const auto request = std::make_shared<checks::MasterkeyRequest>();
  return {
      {"masterkey"},
      {"a key-lock matrix"},
      {{"--levels", "N,N,...", "For masterkey, how many cut levels each chamber has",
        [=](const std::string& text) { request->levels = parse_bitting(text); }},
       {"--master", "N,N,...", "The bitting of the key that opens every lock",
        [=](const std::string& text) { request->master = parse_bitting(text); }}},
      [=](const std::string& /*operation*/, const Files& files, const std::string& result, const Outputs& /*outputs*/) {
        if (request->levels.empty()) throw UsageError("masterkey needs --levels");
        if (request->master && !std::ranges::equal(*request->master, request->levels, std::less_equal()))
          throw UsageError("--master: expected a cut for each chamber, within its --levels");
        request->path = files[0];
        return is_verifying ? checks::verify_masterkey(*request, result) : checks::run_masterkey(*request);
      }};
}

Family synthesize_family() {
  const auto request = std::make_shared<checks::SynthesisRequest>();
  return {
      {"synthesize"},
      {"a design file"},
      {{"--all", "", "For synthesize, find every solution",
        [=](const std::string& /*none*/) { request->wants_all = true; }, Argument::Count::flag},
       {"--audit", "", "For synthesize, hold every step to the contract of its rule",
        [=](const std::string& /*none*/) { request->audits = true; }, Argument::Count::flag},
       {"--limit", "N", "", [=](const std::string& text) { request->limit = parse_count(text, 1, 10'000); }},
       {"--steps", "N", "",
        [=](const std::string& text) { request->most_replacements = parse_count(text, 1, 1'000'000'000); }},
       {"--thickness", "DISTANCE", "For synthesize, how far the solids are extruded (default: 1)",
        [=](const std::string& text) {
          request->thickness = parse_distance(text);
          if (request->thickness == 0) throw UsageError("expected more than 0");
        }},
       output_option([=](const std::string& text) { request->output = text; })},
      [=](const std::string& /*operation*/, const Files& files, const std::string& /*result*/, const Outputs& outputs) {
        request->path = files[0];
        request->draws = outputs.html.has_value();
        if (request->output) require_usable_mesh(*request->output, files, outputs);
        return checks::run_synthesize(*request);
      }};
}

std::vector<Family> synthesis_families(bool is_verifying) {
  return is_verifying ? std::vector{masterkey_family(true)} : std::vector{synthesize_family(), masterkey_family(false)};
}

}  // namespace

Domain synthesis_domain() {
  return {.name = "synthesis",
          .clauses = synthesis::clauses,
          .oracles = checks::synthesis_oracles,
          .obligations = proofs::synthesis_obligations,
          .suite = checks::synthesis_suite_entry(),
          .families = synthesis_families,
          .schema = design::synthesis_schema};
}

}  // namespace solidspec::cli
