#include "spec/design/design.hpp"

#include "checks/design/run_design.hpp"
#include "checks/design/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/design/obligations.hpp"
#include "spec/design/robotic_agent.hpp"
#include "spec/design/schema.hpp"

namespace solidspec::cli {
namespace {

Family design_family() {
  const auto request = std::make_shared<checks::DesignRequest>();
  return {{"design"},
          {"a domain"},
          {{"--names", "FILE", "For design, how to rename and merge classes and operations",
            [=](const std::string& text) { request->names = text; }},
           output_option([=](const std::string& text) { request->output = text; })},
          [=](const std::string& /*operation*/, const std::vector<std::string>& words, const std::string& /*result*/,
              const Outputs& outputs) {
            std::vector<std::string> known = design_domains();
            known.emplace_back(checks::appendix_design);
            require_one_of(known, words[0]);
            if (request->output && !request->output->ends_with(".dot"))
              throw UsageError(*request->output + ": a class diagram must end in .dot");
            outputs.protect(request->names.value_or(""));
            request->domain = words[0];
            request->draws = outputs.html.has_value();
            if (words[0] == checks::appendix_design)
              return checks::run_design(*request, design::robotic_agent_schema(), {});
            const Domain& domain = *std::ranges::find(domains(), words[0], &Domain::design_name);
            const design::Schema schema = domain.schema();
            return checks::run_design(
                *request, schema, domain.op_inheritances ? domain.op_inheritances(schema) : design::OpInheritances());
          }};
}

std::vector<Family> design_families(bool is_verifying) {
  return is_verifying ? std::vector<Family>() : std::vector{design_family()};
}

}  // namespace

Domain design_domain() {
  return {.name = "design",
          .clauses = design::clauses,
          .obligations = proofs::design_obligations,
          .suite = checks::design_suite_entry(),
          .families = design_families,
          .schema = design::library_schema,
          .design_name = "library",
          .op_inheritances = proofs::op_inheritances_in_library};
}

}  // namespace solidspec::cli
