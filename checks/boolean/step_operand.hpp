#pragma once

#include "checks/product/operand.hpp"

namespace solidspec::checks {

/// The facets of the union of a STEP file's solids; none for any other kind of file. Throws InputError or Undecided.
std::optional<Operand> read_step_operand(const std::string& path, const product::EvaluationOptions& options);

}  // namespace solidspec::checks
