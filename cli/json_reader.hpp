#pragma once

#include "solidspec/report/report.hpp"

namespace solidspec::cli {

/// What `as_json` wrote, with each result naming its command. Throws InputError.
Report read_report(const std::string& path);

}  // namespace solidspec::cli
