#include "solidspec/prover/prove.hpp"

#include <memory>

#include <fmt/format.h>

#include "checks/campaigns.hpp"
#include "cli/command.hpp"
#include "cli/domains.hpp"
#include "cli/progress.hpp"
#include "cli/watchdog.hpp"
#include "proofs/confirm/confirm.hpp"
#include "proofs/confirm/cvc5.hpp"
#include "proofs/obligations.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

std::vector<std::string> domain_names() {
  std::vector<std::string> names(catalogue().domains().size());
  std::ranges::transform(catalogue().domains(), names.begin(), &vdm::Domain::name);
  return names;
}

}  // namespace

Argument confirm_option(bool& confirms) {
  return {"--confirm", "", "Check each goal again without Z3: by polynomial arithmetic, or else with the program cvc5",
          [&confirms](const std::string&) { confirms = true; }, Argument::Count::flag};
}

std::vector<vdm::Result> run_proofs(const ProofRequest& request, const Outputs& outputs) {
  const auto& [prefixes, smt2_folder, budget, confirms] = request;
  std::vector<proofs::DomainObligations> domains = all_obligations();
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
  const std::atomic<bool>* const stop = Watchdog::stop_flag();
  const auto refute = [&](const std::vector<vdm::Clause>& clauses) {
    return checks::refute(suites(), clauses, outputs.html.has_value(), stop);
  };
  proofs::ProveOptions options{.budget = budget.value_or(proofs::ProverOptions().budget),
                               .smt2_folder = smt2_folder,
                               .refute_by_campaign = refute,
                               .on_done = [&] { progress.advance(); },
                               .deadline = Watchdog::deadline()};
  const std::optional<std::string> cvc5 = confirms ? proofs::confirm::cvc5_version() : std::nullopt;
  if (confirms) {
    options.review = [&](vdm::Verdict& verdict, const std::vector<proofs::Script>& scripts) {
      proofs::confirm::add_confirmation(verdict, scripts, cvc5, options.deadline);
    };
  }
  std::vector<vdm::Result> results = prove(domains, options);
  if (confirms && !cvc5)
    results.back().notes.emplace_back("cvc5 is not on the PATH, so only polynomial arithmetic confirmed goals");
  // To ask only for obligations that are not stated is to have nothing proved.
  if (std::ranges::all_of(results, [](const vdm::Result& result) { return result.verdicts.empty(); }))
    results.at(0).is_incomplete = true;
  return results;
}

Command prove_command() {
  const auto request = std::make_shared<ProofRequest>();
  return {
      "prove",
      "Prove the obligations with Z3, and refute the claims that are false as printed",
      {"solidspec prove motion.theorem-9 --smt2 goals"},
      {{"ID-PREFIX", "TEXT", "The start of an id, a domain, or a source key such as periyasamy:ADD (default: all)",
        [=](const std::string& text) { request->prefixes.push_back(text); }, Argument::Count::any, domain_names},
       {"--smt2", "FOLDER", "Export every query as an SMT-LIB file",
        [=](const std::string& text) { request->smt2_folder = text; }},
       {"--budget", "STEPS", "The solver's limit for one query (default: 5000000)",
        [=](const std::string& text) { request->budget = static_cast<unsigned>(parse_count(text, 1, 4'000'000'000)); }},
       confirm_option(request->confirms)},
      [=](const Outputs& outputs) { return Report{"prove", {}, run_proofs(*request, outputs)}; }};
}

}  // namespace solidspec::cli
