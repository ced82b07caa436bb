#pragma once

#include <array>

#include "cli/command.hpp"
#include "cli/run_record.hpp"

namespace solidspec::cli {

struct ReportFormat {
  std::string_view option;
  std::string_view description;
  std::string_view extension;
  std::string_view opening;  ///< With the signature, which comes soon after, it tells a report of ours.
  std::string_view signature;
  std::optional<std::string> Outputs::* path;
  std::string (*render)(const Report&);
};

inline constexpr std::array report_formats{
    ReportFormat{"--json", "JSON", ".json", "{\n \"schema\": ", "\n \"command\": ", &Outputs::json, RunRecord::json_of},
    ReportFormat{"--junit", "JUnit XML", ".xml", "<?xml", "<testsuites name=\"solidspec", &Outputs::junit, as_junit},
    ReportFormat{"--html", "one self-contained page", ".html", "<!DOCTYPE html>", "<title>solidspec ", &Outputs::html,
                 as_html}};

/// Reserves the reports' files. Throws std::runtime_error unless they can be written, and nothing else is lost by it.
void require_usable(const Outputs& outputs, bool reads_reports);

}  // namespace solidspec::cli
