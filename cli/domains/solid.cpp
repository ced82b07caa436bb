#include "checks/solid/given_object.hpp"
#include "checks/solid/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/solid/obligations.hpp"
#include "spec/solid/clauses.hpp"
#include "spec/solid/schema.hpp"

namespace solidspec::cli {
namespace {

std::vector<Family> solid_families(bool is_verifying) {
  if (is_verifying) return {};
  return {{{"hypotheses"},
           {"an object"},
           {},
           [](const std::string& /*operation*/, const std::vector<std::string>& files, const std::string& /*result*/,
              const Outputs& /*outputs*/) { return checks::check_given_object(files[0]); }}};
}

}  // namespace

Domain solid_domain() {
  return {.name = "solid",
          .clauses = solid::clauses,
          .obligations = proofs::solid_obligations,
          .suite = checks::solid_suite_entry(),
          .families = solid_families,
          .schema = design::solid_schema,
          .is_listed_first = true};
}

}  // namespace solidspec::cli
