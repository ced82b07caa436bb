#include "solidspec/cli/program.hpp"

#include <filesystem>
#include <map>
#include <ostream>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "solidspec/checks/product/parts.hpp"
#include "solidspec/cli/command.hpp"
#include "solidspec/cli/manual.hpp"
#include "solidspec/cli/report/phrases.hpp"
#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/mesh_file.hpp"
#include "solidspec/model/formats/output_file.hpp"
#include "solidspec/model/formats/urdf.hpp"
#include "solidspec/spec/catalogue.hpp"
#include "solidspec/spec/support/digest.hpp"
#include "solidspec/spec/support/parallel.hpp"
#include "solidspec/spec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

struct Format {
  std::string_view option;
  std::string_view description;
  std::optional<std::string> Outputs::* path;
  std::string (*render)(const Report&);
};

constexpr std::array report_formats{Format{"--json", "JSON", &Outputs::json, as_json},
                                    Format{"--junit", "JUnit XML", &Outputs::junit, as_junit},
                                    Format{"--html", "one self-contained page", &Outputs::html, as_html}};

int exit_code(vdm::Outcome outcome) {
  switch (outcome) {
    case vdm::Outcome::holds:
      return 0;
    case vdm::Outcome::violated:
      return 1;
    case vdm::Outcome::undecided:
      return 3;
    case vdm::Outcome::error:
      break;
  }
  return 2;
}

/// The values given, by the name of their argument.
using Settings = std::map<std::string, std::vector<std::string>>;

/// Shards are of one job if they differ at most in where they write, and in how many threads they use.
std::string job_of(const Report& report, Settings settings) {
  for (const char* const own : {"--shard", "--save", "-j,--jobs", "--json", "--junit", "--html"}) settings.erase(own);
  std::string text = SOLIDSPEC_VERSION + report.job;
  for (const auto& [name, values] : settings) text += fmt::format("\n{}={}", name, fmt::join(values, "\n"));
  return fmt::format("{:08x}", digest_of(text));
}

void declare(CLI::App& app, const Argument& argument, Settings& settings) {
  using Count = Argument::Count;
  const auto take_all = [argument, &settings](const CLI::results_t& values) {
    settings[argument.name] = values;
    for (const std::string& value : values) argument.accept(value);
    return true;
  };
  if (argument.count == Count::flag) {
    app.add_flag_callback(argument.name, [=] { take_all({""}); }, argument.help);
    return;
  }
  CLI::Option* const option = app.add_option(argument.name, take_all, argument.help)->type_name(argument.value_name);
  if (argument.count == Count::any || argument.count == Count::some)
    option->expected(1, -1)->allow_extra_args()->take_all();
  if (argument.count == Count::repeated) option->take_all();
  option->required(argument.count == Count::one || argument.count == Count::some);
}

void require_usable(const Outputs& outputs) {
  const auto resolved = [](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
  };
  std::map<std::filesystem::path, std::string_view> taken;
  for (const Format& format : report_formats) {
    const std::optional<std::string>& path = outputs.*format.path;
    if (!path) continue;
    if (const auto [earlier, is_new] = taken.emplace(resolved(*path), format.option); !is_new)
      throw UsageError(fmt::format("{} and {} cannot both go to {}", earlier->second, format.option, *path));
    if (path == "-") continue;
    // As when a forgotten file name lets --json swallow the first of *.stl.
    if (formats::format_by_extension(*path) || formats::has_urdf_extension(*path) || formats::is_product(*path) ||
        checks::is_step(*path))
      throw UsageError(*path + ": a report may not take the name of a mesh file, a product or a robot");
    formats::require_writable(*path);
  }
}

void complain(const Console& console, std::string_view message) {
  console.err << "solidspec: " << printable(message) << '\n';
}

/// A report that cannot be written does not keep the others from the user.
int deliver(const Report& report, const Outputs& outputs, const Console& console, bool with_text) {
  int code = exit_code(report.outcome());
  const auto takes_the_console = [&](const Format& format) { return outputs.*format.path == "-"; };
  if (with_text && std::ranges::none_of(report_formats, takes_the_console))
    console.out << as_text(report, console.colour);
  for (const auto& [option, description, member, render] : report_formats) {
    const std::optional<std::string>& path = outputs.*member;
    try {
      if (path == "-") {
        console.out << render(report);
      } else if (path) {
        formats::write_file(*path, render(report));
      }
    } catch (const std::runtime_error& error) {
      complain(console, error.what());
      code = exit_code(vdm::Outcome::error);
    }
  }
  if (console.out.flush()) return code;
  complain(console, "standard output cannot be written");
  return exit_code(vdm::Outcome::error);
}

/// Whoever reads a report from standard output gets one even for a bad command line. Files are left as they were.
int refuse(const std::string& message, const std::vector<std::string>& arguments, const Console& console) {
  complain(console, message);
  Outputs outputs;
  const auto asks_for = [&](const Format& format) {
    const std::array<std::string_view, 2> apart{format.option, "-"};
    return !std::ranges::search(arguments, apart).empty() ||
           std::ranges::count(arguments, std::string(format.option) + "=-") > 0;
  };
  if (const auto* const format = std::ranges::find_if(report_formats, asks_for); format != report_formats.end())
    outputs.*format->path = "-";
  const Report report{arguments.empty() ? "" : arguments[0], arguments, {{.name = "usage", .error = message}}};
  return deliver(report, outputs, console, false);
}

/// The parser says only that a word was not expected.
std::string suggestion_in(const std::vector<std::string>& words, const std::vector<Command>& commands,
                          const std::vector<Argument>& common) {
  std::vector<std::string> known(commands.size());
  std::ranges::transform(commands, known.begin(), &Command::name);
  const auto command = std::ranges::find(commands, words.at(0), &Command::name);
  known.insert(known.end(), {"--help", "--version", "--manual", "--completion", "--reference"});
  if (command == commands.end()) return suggestion_for(words[0], known);
  known = option_names(*command, common);
  for (const std::string& word : words) {
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && name != "--" && std::ranges::count(known, name) == 0)
      return fmt::format("; there is no option {}{}", formats::quoted(name), suggestion_for(name, known));
  }
  return {};
}

}  // namespace

int run_program(const std::vector<std::string>& arguments, const Console& console) {
  const std::vector<Command> commands{check_command(),  run_command(),      verify_command(), campaign_command(),
                                      replay_command(), generate_command(), prove_command(),  report_command(),
                                      list_command(),   explain_command()};
  Outputs outputs;
  Settings settings;
  std::size_t jobs = 0;
  std::vector<Argument> common{{"-j,--jobs", "N", "Threads to use (default: one per core)",
                                [&](const std::string& text) { jobs = parse_count(text, 1, 256); }}};
  for (const Format& format : report_formats)
    common.push_back({std::string(format.option), "FILE",
                      fmt::format("Write the report as {}; - is standard output", format.description),
                      [&](const std::string& path) { outputs.*format.path = path; }});

  CLI::App app(std::string(summary), "solidspec");
  app.set_version_flag("--version", "solidspec " SOLIDSPEC_VERSION);
  app.footer(fmt::format("'solidspec COMMAND --help' has examples.\nExit codes: {}", exit_codes));
  app.require_subcommand(0, 1);
  const auto add_document = [&](const std::string& option, const std::string& help, auto text) {
    app.add_flag_callback(
        option,
        [=, &console] {
          console.out << text();
          throw CLI::Success();
        },
        help);
  };
  add_document("--manual", "Print the manual page", [&] { return manual_page(commands, common); });
  add_document("--completion", "Print the completion script for bash",
               [&] { return bash_completion(commands, common); });
  add_document("--reference", "Print every clause, in Markdown", clause_reference);
  for (const Command& command : commands) {
    CLI::App& parser = *app.add_subcommand(command.name, command.help)
                            ->footer(fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  ")));
    for (const Argument& argument : command.arguments) declare(parser, argument, settings);
    for (const Argument& argument : common) declare(parser, argument, settings);
  }

  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
    const auto chosen =
        std::ranges::find_if(commands, [&](const Command& command) { return app.got_subcommand(command.name); });
    if (chosen == commands.end()) throw UsageError("a command is needed; see 'solidspec --help'");
    require_usable(outputs);
    Report report;
    with_threads(jobs, [&] { report = chosen->run(outputs); });
    report.arguments = arguments;
    if (outputs.html) report.catalogue = &catalogue();
    if (report.shard) report.job = job_of(report, settings);
    return deliver(report, outputs, console, true);
  } catch (const CLI::Success& help) {
    return app.exit(help, console.out, console.err);
  } catch (const CLI::ParseError& error) {
    const std::string suggestion = arguments.empty() ? "" : suggestion_in(arguments, commands, common);
    return refuse(error.what() + (suggestion.empty() ? "; see 'solidspec --help'" : suggestion), arguments, console);
  } catch (const std::exception& error) {
    return refuse(error.what(), arguments, console);
  }
}

}  // namespace solidspec::cli
