#pragma once

#include "checks/campaigns.hpp"
#include "cli/operations.hpp"
#include "model/design/derive.hpp"
#include "proofs/obligations.hpp"
#include "solidspec/vdm/catalogue.hpp"

namespace solidspec::cli {

/// All that the commands know of a domain. Only the name and the clauses are required. Its parts are functions, so that
/// a command builds only what it uses.
struct Domain {
  std::string name;
  std::vector<vdm::Clause> (*clauses)();
  std::vector<vdm::Clause> (*oracles)() = nullptr;  ///< Clauses of its campaign that are no part of its specification.
  proofs::Obligations (*obligations)() = nullptr;
  void (*describe)(syntax::ModuleText&) = nullptr;  ///< Its generic clauses beyond those that the obligations show.
  std::optional<checks::SuiteEntry> suite = {};
  std::vector<Family> (*families)(bool is_verifying) = nullptr;  ///< Its operations for `run`, or for `verify`.
  design::Schema (*schema)() = nullptr;                          ///< Its state and frames, for `run design`.
  std::string design_name = name;
  /// Only where contracts of different classes take the same record, for others cannot be compared.
  design::OpInheritances (*op_inheritances)(const design::Schema&) = nullptr;
  bool is_listed_first = false;  ///< In the catalogue, ahead of the tutorial.
};

const std::vector<Domain>& domains();

/// Throws InternalError for a clause that was never joined to a predicate.
void add_decided(vdm::Catalogue& catalogue, const std::string& domain, const std::vector<vdm::Clause>& clauses);

// Gathered from all the domains.
const vdm::Catalogue& catalogue();
std::vector<proofs::DomainObligations> all_obligations();
const std::vector<checks::SuiteEntry>& suites();
std::vector<std::string> suite_names();
/// What `run design` takes, in alphabetical order.
std::vector<std::string> design_domains();

/// Throws InternalError for an unknown name.
const checks::SuiteEntry& suite_named(const std::string& name);

}  // namespace solidspec::cli
