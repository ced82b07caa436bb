#pragma once

#include "solidspec/report/fact_sheet.hpp"

namespace solidspec::cli {

/// The units of this result's facts, how they are rounded, and which of them only `--verbose` shows.
FactStyles fact_styles(const std::string& command, const vdm::Result& result);

}  // namespace solidspec::cli
