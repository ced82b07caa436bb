#include "cli/definitions.hpp"

#include "cli/domains.hpp"
#include "cli/source_text.hpp"
#include "solidspec/syntax/vdm_sl.hpp"

namespace solidspec::cli {
namespace {

syntax::ModuleText module_of(const Domain& domain) {
  syntax::ModuleText module{domain.name};
  if (domain.describe) domain.describe(module);
  for (const proofs::Obligation& each : domain.obligations ? domain.obligations() : proofs::Obligations()) {
    if (each.describe) each.describe(module);
  }
  // The rest are obligations that were generated from the clauses.
  std::erase_if(module.functions, [](const syntax::Statement& each) { return catalogue().find(each.id).empty(); });
  return module;
}

void add_vdm(const std::vector<syntax::Statement>& statements, Report& report) {
  for (const syntax::Statement& each : statements) {
    const auto found = report.definitions.find(each.id);
    if (found == report.definitions.end()) continue;
    syntax::PrintedStatement printed = as_vdm(each);
    found->second.vdm = std::move(printed.function);
    found->second.vdm_definitions = std::move(printed.definitions);
  }
}

}  // namespace

void add_definitions(Report& report, bool in_vdm) {
  for (const vdm::Result& result : report.results) {
    for (const vdm::Verdict& verdict : result.verdicts) {
      if (report.definitions.contains(verdict.clause.id)) continue;
      Definition found = definition_at(verdict.clause.code, embedded_sources());
      if (!found.text.empty()) report.definitions.emplace(verdict.clause.id, std::move(found));
    }
  }
  for (const Domain& domain : domains()) {
    if (!in_vdm || std::ranges::count(report.results, domain.name, &vdm::Result::name) == 0) continue;
    const syntax::ModuleText module = module_of(domain);
    add_vdm(module.functions, report);
    for (const syntax::OperationText& operation : module.operations) {
      add_vdm(operation.pre, report);
      add_vdm(operation.post, report);
    }
  }
}

std::string vdm_modules() {
  std::string text;
  for (const Domain& domain : domains()) {
    const syntax::ModuleText module = module_of(domain);
    if (!module.functions.empty() || !module.operations.empty()) text += (text.empty() ? "" : "\n") + as_vdm(module);
  }
  return text;
}

}  // namespace solidspec::cli
