#include <fmt/format.h>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {
namespace {

template <class T>
const T* fact_of(const vdm::Result& result, std::string_view name) {
  const auto found = std::ranges::find(result.facts, name, &vdm::Fact::name);
  return found == result.facts.end() ? nullptr : std::get_if<T>(&found->value);
}

/// Those of the run's options that name the subject. A campaign's precision is stored in its cases.
std::string subject_in_arguments(const std::string& command, const std::vector<std::string>& words) {
  std::vector<std::string_view> names{"--exec", "--serve", "--format", "--timeout"};
  if (command == "replay") names.emplace_back("--precision");
  std::string options;
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const std::size_t equals = words[i].find('=');
    const std::string name = words[i].substr(0, equals);
    if (std::ranges::count(names, name) == 0 || (equals == std::string::npos && i + 1 == words.size())) continue;
    const std::string value = equals == std::string::npos ? words[++i] : words[i].substr(equals + 1);
    options += fmt::format(" {} {}", name, shell_word(value));
  }
  return options;
}

/// Without the run's arguments there is only the subject's name, which for --exec is its command.
std::string subject_options(const Report& report, const vdm::Result& result, const CaseWhereabouts& place) {
  const auto* const subject = fact_of<std::string>(result, "subject");
  if (subject == nullptr) return {};
  if (report.command == report.command_of(result)) return subject_in_arguments(report.command, report.arguments);
  if (!place.arguments.empty() && place.arguments[0] == result.command)
    return subject_in_arguments(result.command, place.arguments);
  return subject->find("{out}") == std::string::npos ? "" : " --exec " + shell_word(*subject);
}

std::string replay_command(const std::string& path, std::string_view options = {}) {
  return fmt::format("solidspec replay {}{}", shell_word(path.starts_with('-') ? "./" + path : path), options);
}

}  // namespace

std::string command_box(std::string_view text) {
  std::string lines = with_line_breaks(text);
  if (lines.ends_with('\n')) lines.pop_back();
  return fmt::format(R"(<div class="command"><pre>{}</pre></div>)", lines);
}

std::string rows_of_case(const std::string& path, const vdm::Result& result, bool is_unfolded, Context& context) {
  const Report& report = context.contents.report();
  const CaseWhereabouts place = report.saved_cases.contains(path) ? report.saved_cases.at(path) : CaseWhereabouts{path};
  if (!place.path) {
    return row("Saved case",
               fmt::format(R"(<p class="hole">It is not in this page: {} is gone or has changed.</p>)", escaped(path)));
  }
  const std::string& found = *place.path;
  // A user's own suite is replayed by the user's own program.
  const bool can_replay = context.contents.is_of_the_program();
  const std::string options = can_replay ? subject_options(report, result, place) : "";
  std::string rows = can_replay ? row("Replay", command_box(replay_command(found))) : row("Saved as", escaped(found));
  if (!options.empty()) rows += row("Ask again", command_box(replay_command(found, options)));
  const CaseScript script = script_of_case(found, context.room_for_cases);
  if (script.text.empty()) {
    return rows +
           row("Saved case", fmt::format(R"(<p class="hole">It is not in this page: {}. Send its folder too.</p>)",
                                         escaped(script.about)));
  }
  std::string restoring =
      fmt::format(R"(<p>Paste this into a shell. It writes the files below the current folder{}.</p>)"
                  R"(<div class="command script" data-file="{}.sh">)"
                  R"(<pre tabindex="0" role="group" aria-label="Commands that restore the case">{}</pre></div>)",
                  can_replay ? ", and replays them" : "", script.folder.substr(script.folder.rfind('/') + 1),
                  with_line_breaks(script.text + (can_replay ? replay_command(script.folder) : "")));
  if (!options.empty())
    restoring += "<p>Then, to ask the tested program again:</p>" + command_box(replay_command(script.folder, options));
  return rows + row("Saved case", fmt::format(R"(<details class="restore"{}><summary>Its files, so that this page )"
                                              R"(alone is enough ({})</summary>{}</details>)",
                                              is_unfolded ? " open" : "", escaped(script.about), restoring));
}

std::string row_to_search_again(const vdm::Result& campaign) {
  const auto* const seed = fact_of<std::uint64_t>(campaign, "seed");
  const auto* const cases = fact_of<std::uint64_t>(campaign, "cases");
  // The facts of a campaign with other options do not give all of those.
  const auto* const subject = fact_of<std::string>(campaign, "subject");
  const bool is_standard = (subject == nullptr || *subject == "reference") && !fact_of<std::string>(campaign, "inputs");
  if (seed == nullptr || cases == nullptr || !is_standard) return row("Saved case", "none");
  return row("Saved case", "<p>This run saved none. This command finds the case again and saves it:</p>" +
                               command_box(fmt::format("solidspec campaign {} --seed {} --cases {}",
                                                       shell_word(campaign.name), *seed, *cases)));
}

}  // namespace solidspec::cli::html
