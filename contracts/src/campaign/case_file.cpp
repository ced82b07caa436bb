#include "solidspec/campaign/case_file.hpp"

#include <fstream>

#include <fmt/format.h>

#include "solidspec/campaign/case_integrity.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/digest.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
using formats::Json;

constexpr std::string_view format_name = "solidspec-case";
constexpr int newest_version = 2;

struct Heading {
  BOOST_HANA_DEFINE_STRUCT(Heading, (std::string, suite), (std::string, clause));
};

std::string bug_report(const vdm::Verdict& violation, const std::string& description) {
  std::string text = fmt::format("# {}{}\n\nRequired: {}.\n\nFound:\n\n", violation.clause.id,
                                 violation.kind.empty() ? "" : ": " + violation.kind, violation.clause.statement);
  // Indented as code, since a message may quote the subject.
  for (const vdm::Witness& witness : violation.witnesses) {
    std::string line = witness.message;
    std::ranges::replace_if(line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    for (const vdm::Place& p : witness.points) line += fmt::format(" ({})", fmt::join(p, ", "));
    text += fmt::format("    {}\n", line);
  }
  return fmt::format("{}\n{}", text, description);
}

/// The content is part of the name, so that a run with other options never overwrites a different case.
std::string folder_name(const std::string& clause, const SavedCase& saved) {
  std::string content = saved.data.dump(-1, ' ', false, Json::error_handler_t::replace);
  for (const auto& [name, bytes] : saved.files) content += bytes;
  return fmt::format("{}-{:08x}", clause, digest_of(content));
}

using CaseFiles = std::vector<std::pair<std::string, std::string>>;

/// With case.json last, so that it appears only once the case is whole.
CaseFiles files_of(const std::string& suite, const vdm::Verdict& violation, const Json& origin,
                   const SavedCase& saved) {
  CaseFiles files(saved.files.begin(), saved.files.end());
  if (!saved.description.empty()) files.emplace_back("report.md", bug_report(violation, saved.description));
  Json json{{"format", format_name}, {"version", saved.version}, {"suite", suite}, {"clause", violation.clause.id}};
  json.update(origin);
  json["case"] = saved.data;
  files.emplace_back("case.json", json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n');
  return files;
}

bool is_there(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
}

bool has_content(const std::filesystem::path& file, const std::string& bytes) {
  if (std::error_code error; std::filesystem::file_size(file, error) != bytes.size() || error) return false;
  std::string found(bytes.size(), '\0');
  return std::ifstream(file, std::ios::binary).read(found.data(), std::ssize(found)) && found == bytes;
}

}  // namespace

std::string save_case(const std::filesystem::path& folder, const CaseOrigin& origin, const SavedCase& saved) {
  const std::filesystem::path home = folder / origin.suite / folder_name(origin.violation.clause.id, saved);
  formats::make_folder(home);
  for (const auto& [name, bytes] :
       files_of(origin.suite, origin.violation, {{"seed", origin.seed}, {"index", origin.index}}, saved))
    formats::write_file(home / name, bytes);
  return home / "case.json";
}

std::string save_new_case(const std::filesystem::path& parent, const std::string& suite, const vdm::Verdict& violation,
                          const SavedCase& saved) {
  const CaseFiles files = files_of(suite, violation, Json::object(), saved);
  const std::string stem = folder_name(violation.clause.id, saved);
  std::filesystem::path home = parent / stem;
  const auto differs = [&](const CaseFiles::value_type& file) {
    return is_there(home / file.first) && !has_content(home / file.first, file.second);
  };
  for (int number = 2; std::ranges::any_of(files, differs); ++number)
    home = parent / fmt::format("{}-{}", stem, number);
  formats::make_folder(home);
  for (const auto& [name, bytes] : files) {
    if (!is_there(home / name)) formats::write_file(home / name, bytes);
  }
  return home / "case.json";
}

LoadedCase load_case(const std::filesystem::path& file) {
  const Json json = formats::read_json(file, "saved case", 1);
  if (!json.is_object() || json.value("format", Json()) != format_name) {
    throw InputError(fmt::format(R"(is no saved case: it lacks "format": "{}")", format_name));
  }
  if (const Json found = json.value("version", Json()); found != 1 && found != newest_version) {
    throw InputError(
        fmt::format("has version {}, and this solidspec reads versions 1 to {}", found.dump(), newest_version));
  }
  const auto heading = formats::from_json<Heading>(json, "the file");
  return {heading.suite, heading.clause, json.value("case", Json())};
}

bool is_as_saved(const std::filesystem::path& file) try {
  if (!std::filesystem::is_regular_file(file)) return false;
  const std::filesystem::path home = std::filesystem::absolute(file).parent_path();
  const LoadedCase loaded = load_case(file);
  SavedCase found{loaded.data};
  for (const auto& entry : std::filesystem::directory_iterator(home)) {
    const std::string name = entry.path().filename();
    if (entry.is_regular_file() && !name.starts_with('.') && name != "case.json" && name != "report.md")
      found.files.emplace(name, formats::InputFile(entry.path()).bytes());
  }
  return home.filename().string().starts_with(folder_name(loaded.clause, found));
} catch (const std::runtime_error&) {
  return false;
}

}  // namespace solidspec::checks
