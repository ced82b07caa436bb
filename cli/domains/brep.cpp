#include "cli/domains.hpp"
#include "spec/brep/clauses.hpp"
#include "spec/brep/schema.hpp"

namespace solidspec::cli {

Domain brep_domain() { return {.name = "brep", .clauses = brep::clauses, .schema = design::brep_schema}; }

}  // namespace solidspec::cli
