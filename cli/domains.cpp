#include "cli/domains.hpp"

#include <algorithm>

#include "solidspec/support/errors.hpp"

namespace solidspec::cli {

// The one list of domains. NAME_domain() is defined in cli/domains/NAME.cpp.
// clang-format off
#define SOLIDSPEC_DOMAINS(each) \
  each(primer) \
  each(solid) \
  each(boolean) \
  each(motion) \
  each(robot) \
  each(trajectory) \
  each(product) \
  each(brep) \
  each(assembly) \
  each(cell) \
  each(symmetry) \
  each(clearance) \
  each(synthesis) \
  each(design)
// clang-format on

#define SOLIDSPEC_DECLARE(name) Domain name##_domain();
SOLIDSPEC_DOMAINS(SOLIDSPEC_DECLARE)

const std::vector<Domain>& domains() {
#define SOLIDSPEC_DESCRIBE(name) name##_domain(),
  static const std::vector<Domain> all{SOLIDSPEC_DOMAINS(SOLIDSPEC_DESCRIBE)};
  return all;
}

void add_decided(vdm::Catalogue& catalogue, const std::string& domain, const std::vector<vdm::Clause>& clauses) {
  for (const vdm::Clause& clause : clauses) {
    if (clause.code.empty()) throw InternalError(clause.id + " has no predicate; make it with vdm::rule");
  }
  catalogue.add(domain, clauses);
}

const vdm::Catalogue& catalogue() {
  static const vdm::Catalogue all = [] {
    vdm::Catalogue made;
    for (const bool is_first : {true, false}) {
      for (const Domain& domain : domains()) {
        if (domain.is_listed_first != is_first) continue;
        add_decided(made, domain.name, domain.clauses());
        if (domain.oracles) add_decided(made, domain.name, domain.oracles());
      }
    }
    return made;
  }();
  return all;
}

std::vector<proofs::DomainObligations> all_obligations() {
  std::vector<proofs::DomainObligations> all;
  for (const Domain& domain : domains()) {
    proofs::Obligations own = domain.obligations ? domain.obligations() : proofs::Obligations();
    all.push_back({domain.name, proofs::with_refutations(std::move(own), domain.clauses())});
  }
  return all;
}

const std::vector<checks::SuiteEntry>& suites() {
  static const std::vector<checks::SuiteEntry> all = [] {
    std::vector<checks::SuiteEntry> made;
    for (const Domain& domain : domains()) {
      if (domain.suite) made.push_back(*domain.suite);
    }
    return made;
  }();
  return all;
}

std::vector<std::string> suite_names() {
  std::vector<std::string> names(suites().size());
  std::ranges::transform(suites(), names.begin(), &checks::SuiteEntry::name);
  return names;
}

std::vector<std::string> design_domains() {
  std::vector<std::string> names;
  for (const Domain& domain : domains()) {
    if (domain.schema) names.push_back(domain.design_name);
  }
  std::ranges::sort(names);
  return names;
}

const checks::SuiteEntry& suite_named(const std::string& name) {
  const auto found = std::ranges::find(suites(), name, &checks::SuiteEntry::name);
  if (found == suites().end()) throw InternalError("there is no suite " + name);
  return *found;
}

}  // namespace solidspec::cli
