#pragma once

#include "solidspec/report/origin.hpp"

namespace solidspec::cli {

/// What `as_json` wrote, with each result naming its command. Throws InputError.
Report read_report(const std::string& path);

/// A report, and what it says of the run that made it.
struct ReportFile {
  std::string path;
  Report report;
  Origin origin = {};
  std::string origin_fault = {};  ///< Why the run cannot be repeated, as in "is damaged". No verdict depends on that.
};

ReportFile read_report_file(const std::string& path);

}  // namespace solidspec::cli
