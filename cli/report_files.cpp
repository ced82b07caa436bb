#include "cli/report_files.hpp"

#include <filesystem>
#include <fstream>
#include <map>

#include <fmt/core.h>

#include "formats/format_table.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::cli {
namespace {

/// A forgotten file name lets --json swallow the input after it, which is then never read. So an existing file must be
/// an earlier report in this format, or be named as such a report is and be none of our inputs.
bool may_be_replaced(const std::string& path, const ReportFormat& format, bool reads_reports) {
  if (formats::is_written_in_place(path) || !std::filesystem::is_regular_file(path)) return true;
  std::string start(std::size_t{1} << 16U, '\0');
  start.resize(
      static_cast<std::size_t>(std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)).gcount()));
  std::erase(start, '\0');
  if (start.find_first_not_of(" \t\r\n") == std::string::npos) return true;
  const auto has = [&](std::string_view text) { return start.find(text) != std::string::npos; };
  if (start.starts_with(format.opening) && has(format.signature))
    return !reads_reports || format.extension != ".json" || has("\n \"command\": \"report\"");
  const std::string extension = std::filesystem::path(path).extension();
  const bool is_named_so =
      is_keyword(extension, format.extension) || (format.extension == ".html" && is_keyword(extension, ".htm"));
  if (!is_named_so || format.extension == ".html") return is_named_so;
  if (format.extension == ".xml") return !has("<robot") && !has("<package");
  return !has(R"("solidspec-)") && !(has(R"("keys")") && has(R"("locks")")) && !(reads_reports && has(R"("schema")"));
}

}  // namespace

void require_usable(const Outputs& outputs, bool reads_reports) {
  const auto resolved = [](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
  };
  std::map<std::filesystem::path, std::string_view> taken;
  for (const ReportFormat& format : report_formats) {
    const std::optional<std::string>& path = outputs.*format.path;
    if (!path) continue;
    if (const auto [earlier, is_new] = taken.emplace(resolved(*path), format.option); !is_new)
      throw UsageError(fmt::format("{} and {} cannot both go to {}", earlier->second, format.option, *path));
    if (path == "-") continue;
    if (formats::kind_by_extension(*path))
      throw UsageError(*path + ": a report may not take the name of a mesh file, a product or a robot");
    if (!may_be_replaced(*path, format, reads_reports))
      throw UsageError(
          fmt::format("{}: {} would overwrite this file, which may be an input; give the report a name of its own",
                      *path, format.option));
    formats::require_writable(*path);
    formats::OutputGuard::reserve(*path);
  }
}

}  // namespace solidspec::cli
