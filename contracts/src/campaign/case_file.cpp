#include "solidspec/campaign/case_file.hpp"

#include <fmt/format.h>

#include "solidspec/files/output_file.hpp"
#include "solidspec/support/digest.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
using formats::Json;

constexpr std::string_view format_name = "solidspec-case";
constexpr int version = 1;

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

}  // namespace

std::string save_case(const std::filesystem::path& folder, const CaseOrigin& origin, const SavedCase& saved) {
  // The content is part of the name, so that a run with other options never overwrites a different case.
  std::string content = saved.data.dump(-1, ' ', false, Json::error_handler_t::replace);
  for (const auto& [name, bytes] : saved.files) content += bytes;
  const std::string& clause = origin.violation.clause.id;
  const std::filesystem::path home = folder / origin.suite / fmt::format("{}-{:08x}", clause, digest_of(content));
  formats::make_folder(home);
  for (const auto& [name, bytes] : saved.files) formats::write_file(home / name, bytes);
  if (!saved.description.empty())
    formats::write_file(home / "report.md", bug_report(origin.violation, saved.description));
  const Json json{{"format", format_name}, {"version", version},    {"suite", origin.suite}, {"clause", clause},
                  {"seed", origin.seed},   {"index", origin.index}, {"case", saved.data}};
  formats::write_file(home / "case.json", json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n');
  return home / "case.json";
}

LoadedCase load_case(const std::filesystem::path& file) {
  const Json json = formats::read_json(file, "saved case", 1);
  if (!json.is_object() || json.value("format", Json()) != format_name) {
    throw InputError(fmt::format(R"(is no saved case: it lacks "format": "{}")", format_name));
  }
  if (const Json found = json.value("version", Json()); found != version) {
    throw InputError(fmt::format("has version {}, and this solidspec reads version {}", found.dump(), version));
  }
  const auto heading = formats::from_json<Heading>(json, "the file");
  return {heading.suite, heading.clause, json.value("case", Json())};
}

}  // namespace solidspec::checks
