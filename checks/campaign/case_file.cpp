#include "solidspec/checks/campaign/case_file.hpp"

#include "solidspec/model/formats/output_file.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
using formats::Json;

constexpr std::string_view format_name = "solidspec-case";
constexpr int version = 1;

struct Heading {
  BOOST_HANA_DEFINE_STRUCT(Heading, (std::string, suite), (std::string, clause));
};

}  // namespace

std::string save_case(const std::filesystem::path& folder, const CaseOrigin& origin, const SavedCase& saved) {
  // The content is part of the name, so that a run with other options never overwrites a different case.
  std::string content = saved.data.dump();
  for (const auto& [name, bytes] : saved.files) content += bytes;
  std::uint32_t digest = 2166136261U;
  for (const char c : content) digest = (digest ^ static_cast<unsigned char>(c)) * 16777619U;
  const std::filesystem::path home = folder / origin.suite / fmt::format("{}-{:08x}", origin.clause, digest);
  formats::make_folder(home);
  for (const auto& [name, bytes] : saved.files) formats::write_file(home / name, bytes);
  const Json json{{"format", format_name}, {"version", version},    {"suite", origin.suite}, {"clause", origin.clause},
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
