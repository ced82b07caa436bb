#include "cli/domains.hpp"
#include "spec/trajectory/contract.hpp"
#include "spec/trajectory/schema.hpp"

namespace solidspec::cli {

Domain trajectory_domain() {
  return {.name = "trajectory", .clauses = trajectory::clauses, .schema = design::trajectory_schema};
}

}  // namespace solidspec::cli
