#pragma once

#include "solidspec/spec/vdm/catalogue.hpp"

namespace solidspec {

/// The clauses of all domains.
const vdm::Catalogue& catalogue();

}  // namespace solidspec
