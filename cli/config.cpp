#include "cli/config.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "cli/file_options.hpp"
#include "cli/known_faults.hpp"
#include "formats/format_table.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/support/digest.hpp"

namespace solidspec::cli {
namespace {

namespace fs = std::filesystem;
using formats::ConfigFile;

fs::path absolute_path(const fs::path& path) {
  const fs::path normal = fs::absolute(path.empty() ? "." : path).lexically_normal();
  return normal.has_filename() ? normal : normal.parent_path();
}

bool leads_out(const fs::path& relative) { return relative.empty() || *relative.begin() == ".."; }

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

std::vector<std::string> config_keys() {
  checks::CheckOptions unused;
  std::vector<std::string> keys{"only", "skip"};
  for (const Argument& option : file_options(unused)) keys.push_back(option.name.substr(2));
  return keys;
}

void on_line(std::size_t line, const auto& read) try { read(); } catch (const std::runtime_error& error) {
  throw formats::InputError::at_line(line, error.what());
}

bool is_for(const ConfigFile::Waiver& waiver, const fs::path& path) {
  return std::ranges::all_of(waiver.files, [&](const ConfigFile::Files& each) { return each.include(path); });
}

void add_waivers(const ConfigFile::Waiver& waiver, std::vector<checks::Waiver>& waivers) {
  for (const std::string& clause : waiver.clauses) waivers.push_back({clause, waiver.reason, waiver.part});
}

std::vector<checks::Requirement> requirements_in(const ConfigFile::Section& section) {
  std::vector<checks::Requirement> all;
  for (const ConfigFile::Entry& entry : section.requirements) {
    on_line(entry.line, [&] {
      if (entry.name.find_first_not_of("0123456789") == std::string::npos)
        throw formats::InputError("a requirement needs a name that is no number, since --require uses those");
      all.push_back(checks::parse_requirement(entry.name, entry.values[0]));
    });
  }
  return all;
}

}  // namespace

Config::Config(std::string path) : path_(std::move(path)), folder_(absolute_path(path_).parent_path()) {
  formats::from_file(path_, [&] {
    const formats::InputFile input(path_);
    digest_ = digest_of(input.bytes());
    file_ = formats::parse_config(input.bytes(), config_keys());
    for (const ConfigFile::Section& section : file_.sections) requirements_.push_back(requirements_in(section));
    // A mistake shows at once, and not only when some file matches its section.
    const std::vector<std::string> own_ids = requirement_ids();
    const auto require_clauses = [&](const std::vector<std::string>& ids, std::size_t line) {
      on_line(line, [&] { std::ranges::for_each(ids, [&](const std::string& id) { require_clause(id, own_ids); }); });
    };
    for (const ConfigFile::Section& section : file_.sections) {
      checks::Gate trial;
      apply(section, trial);
      for (const ConfigFile::Entry& entry : section.options) {
        if (entry.name == "only" || entry.name == "skip") require_clauses(entry.values, entry.line);
      }
    }
    for (const ConfigFile::Waiver& waiver : file_.waivers) require_clauses(waiver.clauses, waiver.line);
  });
}

std::vector<std::string> Config::requirement_ids() const {
  std::vector<std::string> ids;
  for (const auto& of_section : requirements_) {
    for (const checks::Requirement& each : of_section) ids.push_back(each.id);
  }
  return ids;
}

fs::path Config::from_its_folder(const std::string& input) const {
  const fs::path path = absolute_path(input);
  fs::path as_typed = path.lexically_relative(folder_);
  if (!leads_out(as_typed)) return as_typed;
  // One of the two may have been named through a link.
  std::error_code error;
  const fs::path resolved = fs::relative(path.parent_path(), folder_, error);
  return error || leads_out(resolved) ? as_typed : (resolved / path.filename()).lexically_normal();
}

bool Config::excludes(const std::string& input) const {
  return file_.excluded && file_.excluded->include(from_its_folder(input));
}

void Config::apply(const ConfigFile::Section& section, checks::Gate& gate) const {
  const std::vector<Argument> options = file_options(gate.options);
  for (const ConfigFile::Entry& entry : section.options) {
    if (entry.name == "only") gate.known.only = entry.values;
    if (entry.name == "skip") std::ranges::copy(entry.values, std::back_inserter(gate.known.skip));
    const auto option = std::ranges::find(options, "--" + entry.name, &Argument::name);
    if (option == options.end()) continue;
    const bool is_path = option->value_name == "FILE" || option->value_name == "FOLDER";
    try {
      if (entry.values.size() != 1 && option->count != Argument::Count::repeated)
        throw UsageError("expected one value, but found a list");
      for (const std::string& value : entry.values)
        option->take(is_path ? (fs::path(path_).parent_path() / value).string() : value);
    } catch (const UsageError& error) {
      throw formats::InputError::at_line(entry.line, entry.name + ": " + error.what());
    }
  }
}

checks::Gate Config::gate_for(const std::string& input) const {
  const fs::path path = from_its_folder(input);
  checks::Gate gate{.options = {}, .config = path_};
  for (std::size_t i = 0; i < file_.sections.size(); ++i) {
    if (!file_.sections[i].files.include(path)) continue;
    apply(file_.sections[i], gate);
    for (const checks::Requirement& each : requirements_[i]) {
      std::erase_if(gate.requirements, [&](const checks::Requirement& earlier) { return earlier.id == each.id; });
      gate.requirements.push_back(each);
    }
  }
  for (const ConfigFile::Waiver& waiver : file_.waivers) {
    if (is_for(waiver, path)) add_waivers(waiver, gate.known.waivers);
  }
  return gate;
}

std::vector<checks::Waiver> Config::waivers_for_mesh(const std::string& mesh, const std::string& robot) const {
  const fs::path of_mesh = from_its_folder(mesh);
  const fs::path of_robot = from_its_folder(robot);
  std::vector<checks::Waiver> waivers;
  for (const ConfigFile::Waiver& waiver : file_.waivers) {
    if (is_for(waiver, of_mesh) && !is_for(waiver, of_robot)) add_waivers(waiver, waivers);
  }
  return waivers;
}

std::vector<std::string> Config::asked_as_parts(const std::vector<std::string>& inputs) const {
  const auto is_robot = [](const std::string& each) {
    return formats::kind_by_extension(each) == formats::FileKind::robot;
  };
  std::vector<std::string> all;
  for (const ConfigFile::Section& section : file_.sections) {
    const bool asks_for_walls = std::ranges::count(section.options, "min-wall", &ConfigFile::Entry::name) > 0;
    if (section.files.patterns.empty() || (section.requirements.empty() && !asks_for_walls)) continue;
    std::vector<std::string> matched;
    std::ranges::copy_if(inputs, std::back_inserter(matched),
                         [&](const std::string& each) { return section.files.include(from_its_folder(each)); });
    if (std::ranges::none_of(matched, is_robot)) std::ranges::move(matched, std::back_inserter(all));
  }
  return all;
}

std::vector<std::string> Config::idle_patterns(const std::vector<std::string>& inputs,
                                               const std::vector<std::string>& searched) const {
  std::vector<fs::path> paths(inputs.size());
  std::ranges::transform(inputs, paths.begin(), [&](const std::string& each) { return from_its_folder(each); });
  std::vector<std::string> notes;
  for (const ConfigFile::Section& section : file_.sections) {
    for (const formats::FilePattern& pattern : section.files.patterns) {
      if (std::ranges::any_of(paths, [&](const fs::path& each) { return pattern.matches(each); })) continue;
      const fs::path start = absolute_path(folder_ / pattern.fixed_start());
      const auto covers = [&](const std::string& each) {
        return !leads_out(start.lexically_relative(absolute_path(each)));
      };
      if (!is_there(start) || std::ranges::any_of(searched, covers))
        notes.push_back(
            fmt::format("{}: line {}: no file matches {}", path_, section.files.line, formats::quoted(pattern.text())));
    }
  }
  return notes;
}

std::shared_ptr<const Config> ConfigSearch::at_or_above(const fs::path& folder) {
  if (const auto known = by_folder_.find(folder); known != by_folder_.end()) return known->second;
  std::shared_ptr<const Config> found;
  if (const fs::path path = folder / formats::config_file_name; is_there(path)) {
    const fs::path relative = path.lexically_relative(absolute_path("."));
    found = std::make_shared<const Config>(relative.native().size() < path.native().size() ? relative : path);
  } else if (folder.has_relative_path() && !is_there(folder / ".git")) {
    found = at_or_above(folder.parent_path());
  }
  return by_folder_[folder] = found;
}

std::shared_ptr<const Config> ConfigSearch::config_for(const fs::path& folder) {
  const fs::path as_named = absolute_path(folder);
  if (auto found = at_or_above(as_named)) return found;
  std::error_code error;
  const fs::path resolved = fs::canonical(as_named, error);
  return error ? nullptr : at_or_above(resolved);
}

}  // namespace solidspec::cli
