#include "formats/gate/config_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "formats/gate/toml_tables.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

/// The parser goes one call deeper for each dot of a key.
void refuse_huge_config(std::string_view text) {
  constexpr std::ptrdiff_t most_dots = 10'000;
  if (text.size() > largest_config || std::ranges::count(text, '.') > most_dots)
    throw InputError(fmt::format("the file is past the limit of {} bytes or {} dots", largest_config, most_dots));
}

/// One value stands for a list of one.
std::vector<std::string> values_at(const toml::node& node, std::string_view key) {
  const auto value_at = [&](const toml::node& one) {
    if (const auto* const whole = one.as_integer()) return fmt::to_string(whole->get());
    if (const auto* const real = one.as_floating_point()) return fmt::to_string(real->get());
    if (!one.is_string()) refuse_at(one, fmt::format("{} must be a number or a text", formats::quoted(key)));
    return text_at(one, key);
  };
  if (!node.is_array()) return {value_at(node)};
  std::vector<std::string> values;
  for (const toml::node& each : *node.as_array()) values.push_back(value_at(each));
  return values;
}

ConfigFile::Files files_at(const toml::node& node, std::string_view key) {
  ConfigFile::Files files{.line = line_at(node)};
  for (std::string& text : values_at(node, key)) {
    from_file(fmt::format("line {}", files.line), [&] { files.patterns.emplace_back(std::move(text)); });
  }
  return files;
}

ConfigFile::Files matched_by(const toml::table& table, std::string_view where) {
  ConfigFile::Files files = files_at(needed_key(table, "match", where), "match");
  if (files.patterns.empty()) throw InputError::at_line(files.line, "'match' needs at least one pattern");
  return files;
}

ConfigFile::Waiver waiver_in(const toml::table& table, const ConfigFile::Files& of_section) {
  constexpr std::string_view where = "a waiver";
  require_known_keys(table, {"clause", "match", "part", "reason"}, where);
  const toml::node* const part = table.get("part");
  return {{of_section, table.contains("match") ? matched_by(table, where) : ConfigFile::Files()},
          values_at(needed_key(table, "clause", where), "clause"),
          text_at(needed_key(table, "reason", where), "reason"),
          part != nullptr ? std::optional(text_at(*part, "part")) : std::nullopt,
          line_at(table)};
}

void add_section(const toml::table& table, ConfigFile::Files files, const std::vector<std::string>& options,
                 ConfigFile& config) {
  ConfigFile::Section section{std::move(files)};
  for (const std::string& name : options) {
    if (const toml::node* const node = table.get(name))
      section.options.push_back({name, values_at(*node, name), line_at(*node)});
  }
  if (const toml::node* const named = table.get("require")) {
    if (!named->is_table())
      refuse_at(*named, "each requirement needs a name, as in require.one-piece = \"shells = 1\"");
    for (const auto& [name, node] : *named->as_table())
      section.requirements.push_back({std::string(name.str()), {text_at(node, name.str())}, line_at(node)});
    std::ranges::stable_sort(section.requirements, {}, &ConfigFile::Entry::line);
  }
  for (const toml::table* const waiver : tables_in(table, "waive"))
    config.waivers.push_back(waiver_in(*waiver, section.files));
  config.sections.push_back(std::move(section));
}

toml::table toml_in(std::string_view bytes) {
  std::string storage;
  const std::string text = as_utf8(decoded(bytes, storage));
  refuse_huge_config(text);
  return parse_toml(text);
}

}  // namespace

bool ConfigFile::Files::include(const std::filesystem::path& path) const {
  return patterns.empty() || std::ranges::any_of(patterns, [&](const FilePattern& each) { return each.matches(path); });
}

ConfigFile parse_config(std::string_view bytes, const std::vector<std::string>& options) {
  const toml::table top = toml_in(bytes);
  const toml::node* const version = top.get("version");
  if (version == nullptr)
    throw InputError::at_line(1, fmt::format("the file must start with 'version = {}'", config_version));
  if (version->value_exact<std::int64_t>() != config_version)
    refuse_at(*version, fmt::format("this solidspec reads only 'version = {}'", config_version));

  const auto with_options = [&](std::vector<std::string> keys) {
    keys.insert(keys.end(), options.begin(), options.end());
    return keys;
  };
  ConfigFile config;
  require_known_keys(top, with_options({"version", "exclude", "files", "require", "waive"}), "the top of the file");
  add_section(top, {}, options, config);
  for (const toml::table* const table : tables_in(top, "files")) {
    require_known_keys(*table, with_options({"match", "require", "waive"}), "[[files]]");
    add_section(*table, matched_by(*table, "[[files]]"), options, config);
  }
  if (const toml::node* const excluded = top.get("exclude")) {
    if (ConfigFile::Files files = files_at(*excluded, "exclude"); !files.patterns.empty())
      config.excluded = std::move(files);
  }
  return config;
}

}  // namespace solidspec::formats
