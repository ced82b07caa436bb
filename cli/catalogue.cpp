#include <memory>

#include "cli/command.hpp"
#include "cli/definitions.hpp"
#include "cli/domains.hpp"
#include "proofs/obligations.hpp"
#include "solidspec/prover/prove.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

Report listing(std::string command, const std::vector<vdm::Domain>& domains, Detail detail) {
  Report report{.command = std::move(command), .detail = detail};
  for (const vdm::Domain& domain : domains) {
    vdm::Result& result = report.results.emplace_back(vdm::Result{domain.name});
    for (const vdm::Clause& clause : domain.clauses) result.verdicts.push_back({clause});
  }
  return report;
}

vdm::Catalogue generated_obligations() {
  vdm::Catalogue all;
  for (const auto& [domain, obligations] : all_obligations()) {
    for (const proofs::Obligation& each : obligations) {
      if (each.is_generated()) all.add(domain, {each.clause});
    }
  }
  return all;
}

std::vector<std::string> clause_ids() {
  std::vector<std::string> ids;
  for (const vdm::Domain& domain : catalogue().domains())
    std::ranges::transform(domain.clauses, std::back_inserter(ids), &vdm::Clause::id);
  return ids;
}

}  // namespace

Command list_command() {
  const auto in_vdm = std::make_shared<bool>(false);
  return {"list",
          "List every clause",
          {"solidspec list", "solidspec list --vdm > solidspec.vdmsl"},
          {{"--vdm", "", "Write the generic types, invariants, operations and theorems as VDM-SL modules",
            [=](const std::string& /*flag*/) { *in_vdm = true; }, Argument::Count::flag}},
          [=](const Outputs& outputs) {
            Report report = listing("list", catalogue().domains(), Detail::statements);
            if (outputs.json || outputs.html) add_definitions(report, true);
            if (*in_vdm) report.verbatim = vdm_modules();
            return report;
          }};
}

Command explain_command() {
  const auto id = std::make_shared<std::string>();
  return {
      "explain",
      "Show a clause in words and as its code, with its source",
      {"solidspec explain solid.closed"},
      {{"ID", "TEXT", "A clause's id, or a source key such as periyasamy:H8",
        [=](const std::string& text) { *id = text; }, Argument::Count::one, clause_ids}},
      [=](const Outputs& /*outputs*/) {
        std::vector<vdm::Domain> found = catalogue().find(*id);
        if (found.empty()) found = generated_obligations().find(*id);
        if (found.empty())
          throw UsageError("there is no clause '" + *id + "' in 'solidspec list'" + suggestion_for(*id, clause_ids()));
        Report report = listing("explain", found, Detail::everything);
        add_definitions(report, true);
        return report;
      }};
}

}  // namespace solidspec::cli
