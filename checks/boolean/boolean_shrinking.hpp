#pragma once

#include "checks/boolean/modeller_chain.hpp"
#include "solidspec/campaign/shrink.hpp"

namespace solidspec::checks {

/// Shrinks the operands of a case on which the subject has just failed. Its trial must be `shrinking.smallest`.
void shrink_boolean(const std::shared_ptr<Subject>& subject, const ModellerChain& failed, Shrinking& shrinking,
                    FunctionRef<bool()> must_stop);

/// Whether double precision, or else single, holds every coordinate.
bool are_exact(std::span<const solid::Solid> operands, bool is_double);

/// The number of operands and of their facets, and the most characters in one of their coordinates.
std::map<std::string, std::uint64_t> sizes_of(std::span<const solid::Solid> operands);

}  // namespace solidspec::checks
