#include "solidspec/proofs/prove.hpp"

#include <memory>

#include <fmt/format.h>

#include "solidspec/checks/campaign/campaign.hpp"
#include "solidspec/cli/command.hpp"
#include "solidspec/cli/progress.hpp"
#include "solidspec/model/formats/output_file.hpp"
#include "solidspec/spec/catalogue.hpp"
#include "solidspec/spec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

std::vector<std::string> domain_names() {
  std::vector<std::string> names(catalogue().domains().size());
  std::ranges::transform(catalogue().domains(), names.begin(), &vdm::Domain::name);
  return names;
}

}  // namespace

std::vector<vdm::Result> run_proofs(const ProofRequest& request, const Outputs& outputs) {
  const auto& [prefixes, smt2_folder, budget] = request;
  std::vector<proofs::DomainObligations> domains = proofs::all_obligations();
  for (const std::string& prefix : prefixes) {
    if (!proofs::selected(domains, {prefix}).empty()) continue;
    std::vector<std::string> known;
    for (const auto& [name, obligations] : domains) {
      known.push_back(name);
      for (const proofs::Obligation& each : obligations) known.push_back(each.clause.id);
    }
    throw UsageError(fmt::format("no obligation starts with '{}'{}", prefix, suggestion_for(prefix, known)));
  }
  if (!prefixes.empty()) domains = proofs::selected(std::move(domains), prefixes);
  if (smt2_folder) formats::make_folder(*smt2_folder);

  std::size_t count = 0;
  for (const proofs::DomainObligations& domain : domains) count += domain.obligations.size();
  Progress progress(count);
  const auto refute = [&](const std::vector<vdm::Clause>& clauses) {
    return checks::refute(clauses, outputs.html.has_value());
  };
  std::vector<vdm::Result> results = prove(domains, {.budget = budget.value_or(proofs::ProverOptions().budget),
                                                     .smt2_folder = smt2_folder,
                                                     .refute_by_campaign = refute,
                                                     .on_done = [&] { progress.advance(); }});
  // To ask only for obligations that are not stated is to have nothing proved.
  if (std::ranges::all_of(results, [](const vdm::Result& result) { return result.verdicts.empty(); }))
    results.at(0).is_incomplete = true;
  return results;
}

Command prove_command() {
  const auto request = std::make_shared<ProofRequest>();
  return {"prove",
          "Prove the obligations with Z3, and refute the claims that are false as printed",
          {"solidspec prove motion.theorem-9 --smt2 goals"},
          {{"ID-PREFIX", "TEXT", "The start of an id, a domain, or a source key such as periyasamy:ADD (default: all)",
            [=](const std::string& text) { request->prefixes.push_back(text); }, Argument::Count::any, domain_names},
           {"--smt2", "FOLDER", "Export every query as an SMT-LIB file",
            [=](const std::string& text) { request->smt2_folder = text; }},
           {"--budget", "STEPS", "The solver's limit for one query (default: 5000000)",
            [=](const std::string& text) {
              request->budget = static_cast<unsigned>(parse_count(text, 1, 4'000'000'000));
            }}},
          [=](const Outputs& outputs) { return Report{"prove", {}, run_proofs(*request, outputs)}; }};
}

}  // namespace solidspec::cli
