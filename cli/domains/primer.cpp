#include "checks/primer/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/primer/obligations.hpp"
#include "spec/primer/clauses.hpp"
#include "spec/primer/schema.hpp"

namespace solidspec::cli {

Domain primer_domain() {
  return {.name = "primer",
          .clauses = primer::clauses,
          .obligations = proofs::primer_obligations,
          .describe = proofs::describe_primer_invariants,
          .suite = checks::primer_suite_entry(),
          .schema = design::primer_schema};
}

}  // namespace solidspec::cli
