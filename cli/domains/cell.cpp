#include "cli/domains.hpp"
#include "proofs/cell/obligations.hpp"
#include "spec/cell/clauses.hpp"
#include "spec/cell/schema.hpp"

namespace solidspec::cli {

Domain cell_domain() {
  return {.name = "cell",
          .clauses = cell::clauses,
          .obligations = proofs::cell_obligations,
          .describe = proofs::describe_cell,
          .schema = design::cell_schema};
}

}  // namespace solidspec::cli
