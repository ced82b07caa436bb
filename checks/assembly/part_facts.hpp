#pragma once

#include <optional>

#include "spec/solid/measures.hpp"

namespace solidspec::checks {

/// The measures of a STEP file or a product, as facts. They go round the fact `volume`, which the result must have and
/// which keeps its value. What is only estimated is rounded to nine digits, and `shells` is null if not given.
void add_part_facts(const solid::Measures& measures, std::optional<std::uint64_t> shells, vdm::Result& result);

}  // namespace solidspec::checks
