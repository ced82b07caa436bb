#include "cli/saved_cases.hpp"

#include <filesystem>

#include "solidspec/campaign/case_integrity.hpp"

namespace solidspec::cli {
namespace {

std::optional<std::string> intact_case(const ReportFile& file, const std::string& path) {
  const std::filesystem::path home = std::filesystem::path(file.path).parent_path();
  // A folder's name has the digest of its case, so any that is intact will do, and the path as given reads best.
  for (const std::filesystem::path& each :
       {std::filesystem::path(path), home / file.origin.folder / path, home / path}) {
    if (checks::is_as_saved(each)) return each.string();
  }
  return std::nullopt;
}

}  // namespace

std::map<std::string, CaseWhereabouts> saved_cases_of(std::span<const ReportFile> files) {
  std::map<std::string, CaseWhereabouts> cases;
  const auto seek = [&](const ReportFile& file, const std::optional<std::string>& path) {
    if (!path) return;
    const auto [entry, is_new] = cases.try_emplace(*path);
    CaseWhereabouts& found = entry->second;
    if (!found.path) found.path = intact_case(file, *path);
    // Runs with different subjects can find the same case.
    if (is_new) found.arguments = file.report.arguments;
    if (found.arguments != file.report.arguments) found.arguments.clear();
  };
  for (const ReportFile& file : files) {
    for (const vdm::Result& result : file.report.results) {
      for (const vdm::Verdict& verdict : result.verdicts) {
        seek(file, verdict.replay);
        for (const vdm::Finding& finding : verdict.findings) seek(file, finding.replay);
      }
    }
  }
  return cases;
}

}  // namespace solidspec::cli
