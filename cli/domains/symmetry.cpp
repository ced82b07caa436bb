#include "checks/symmetry/mate.hpp"
#include "checks/symmetry/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/symmetry/obligations.hpp"
#include "spec/symmetry/contract.hpp"
#include "spec/symmetry/schema.hpp"

namespace solidspec::cli {
namespace {

using Files = std::vector<std::string>;

Family mate_family() {
  const auto request = std::make_shared<checks::MatingRequest>();
  return {
      {"mate"},
      {"the parts", "the base"},
      {{"--part", "NAME", "", [=](const std::string& text) { request->parts.push_back(text); }},
       {"--configuration", "N", "For mate, which configuration to write and show first (default: 1)",
        [=](const std::string& text) { request->chosen = parse_count(text, 1, symmetry::most_configurations); }},
       {"--tolerance", "DISTANCE", "", [=](const std::string& text) { request->tolerance = parse_distance(text); }},
       {"--play", "DISTANCE",
        "For mate, how much smaller a solid feature may be than its hollow, in radius or half width",
        [=](const std::string& text) { request->play = parse_distance(text); }},
       output_option([=](const std::string& text) { request->output = text; })},
      [=](const std::string& /*operation*/, const Files& files, const std::string& /*result*/, const Outputs& outputs) {
        request->paths = files;
        request->draws = outputs.html.has_value();
        if (request->output) require_usable_output(*request->output, files, outputs);
        return checks::run_mate(*request);
      },
      true};
}

std::vector<Family> symmetry_families(bool is_verifying) {
  return is_verifying ? std::vector<Family>() : std::vector{mate_family()};
}

}  // namespace

Domain symmetry_domain() {
  return {.name = "symmetry",
          .clauses = symmetry::clauses,
          .oracles = checks::symmetry_oracles,
          .obligations = proofs::symmetry_obligations,
          .suite = checks::symmetry_suite_entry(),
          .families = symmetry_families,
          .schema = design::symmetry_schema};
}

}  // namespace solidspec::cli
