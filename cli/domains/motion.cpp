#include "checks/motion/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/motion/obligations.hpp"
#include "spec/motion/clauses.hpp"
#include "spec/motion/schema.hpp"

namespace solidspec::cli {

Domain motion_domain() {
  return {.name = "motion",
          .clauses = motion::clauses,
          .obligations = proofs::motion_obligations,
          .suite = checks::motion_suite_entry(),
          .schema = design::motion_schema};
}

}  // namespace solidspec::cli
