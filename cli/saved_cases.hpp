#pragma once

#include <span>

#include "cli/json_reader.hpp"

namespace solidspec::cli {

/// Each case that the reports name, by the path that they give. It is sought from the folder of its run, from here and
/// from that of its report.
std::map<std::string, CaseWhereabouts> saved_cases_of(std::span<const ReportFile> files);

}  // namespace solidspec::cli
