#include "checks/cell/generated/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/cell/obligations.hpp"
#include "spec/cell/clauses.hpp"
#include "spec/cell/schema.hpp"

namespace solidspec::cli {

Domain cell_domain() {
  return {.name = "cell",
          .clauses = cell::clauses,
          .oracles = checks::cell_oracles,
          .obligations = proofs::cell_obligations,
          .describe = proofs::describe_cell,
          .suite = checks::cell_suite_entry(),
          .schema = design::cell_schema};
}

}  // namespace solidspec::cli
