#pragma once

#include "solidspec/report/report.hpp"

namespace solidspec::cli {

/// Gives each clause in the report its code, and with `in_vdm` each generic one its VDM-SL.
void add_definitions(Report& report, bool in_vdm);

/// One VDM-SL module for each domain that has generic clauses.
std::string vdm_modules();

}  // namespace solidspec::cli
