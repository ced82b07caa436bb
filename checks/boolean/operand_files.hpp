#pragma once

#include "checks/boolean/booleans.hpp"
#include "checks/product/operand.hpp"

// What `run` and `verify` both do with the files of a Boolean.

namespace solidspec::checks {

/// In parallel. Of several bad files, the first is reported. A path beyond the request's operands is a result.
std::vector<Operand> read_operands(const std::vector<std::string>& paths, const BooleanRequest& request,
                                   vdm::Result& result, bool takes_step = false);

/// Says so if some are only the facets of curved solids.
std::vector<solid::Solid> solids_of(const std::vector<Operand>& operands, vdm::Result& result);

/// Whether the precondition holds. If not, the point set is blocked.
bool admit(const std::vector<solid::Solid>& solids, const BooleanRequest& request, vdm::Result& result);

void illustrate(const BooleanRequest& request, const std::vector<solid::Solid>& solids, const solid::Solid& answer,
                vdm::Result& result);

}  // namespace solidspec::checks
