#include "cli/program.hpp"

#include <map>
#include <mutex>
#include <ostream>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/definitions.hpp"
#include "cli/domains.hpp"
#include "cli/fact_styles.hpp"
#include "cli/manual.hpp"
#include "cli/report_files.hpp"
#include "cli/watchdog.hpp"
#include "model/kernels/curved/kernel.hpp"
#include "proofs/obligations.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/digest.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/spelling.hpp"
#include "spec/publications.hpp"

namespace solidspec::cli {
namespace {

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
  for (const char* const own : {"--shard", "--save", "-j,--jobs", "-v,--verbose", "--json", "--junit", "--html"})
    settings.erase(own);
  // A shard of `check` that ran out of time may be run again with more.
  if (report.command == "check") settings.erase("--time");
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

void complain(const Console& console, std::string_view message) {
  console.err << "solidspec: " << printable(message) << '\n';
}

int after_flushing(const Console& console, int code) {
  if (console.out.flush()) return code;
  complain(console, "standard output cannot be written");
  return exit_code(vdm::Outcome::error);
}

/// A report that cannot be written does not keep the others from the user.
int deliver(const Report& report, const Outputs& outputs, const Console& console, bool with_text) {
  int code = exit_code(report.outcome());
  const auto takes_the_console = [&](const ReportFormat& format) { return outputs.*format.path == "-"; };
  if (with_text && std::ranges::none_of(report_formats, takes_the_console))
    console.out << as_text(report, console.colour);
  for (const ReportFormat& format : report_formats) {
    const std::optional<std::string>& path = outputs.*format.path;
    try {
      if (path == "-") {
        console.out << format.render(report);
      } else if (path) {
        console.out.flush();  // The path may be /dev/stdout.
        formats::write_file(*path, format.render(report));
      }
    } catch (const std::runtime_error& error) {
      complain(console, error.what());
      code = exit_code(vdm::Outcome::error);
    }
  }
  return after_flushing(console, code);
}

/// Whoever reads a report from standard output gets one even for a bad command line. Files are left as they were.
int refuse(const std::string& message, const std::vector<std::string>& arguments, const Console& console) {
  complain(console, message);
  Outputs outputs;
  const auto asks_for = [&](const ReportFormat& format) {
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
  known.insert(known.end(), {"--help", "--version", "--manual", "--completion", "--reference", "--errata"});
  if (command == commands.end()) return suggestion_for(words[0], known);
  known = option_names(*command, common);
  for (const std::string& word : words) {
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && name != "--" && std::ranges::count(known, name) == 0)
      return fmt::format("; there is no option {}{}", formats::quoted(name), suggestion_for(name, known));
  }
  return {};
}

/// What every command takes.
struct CommonOptions {
  Outputs outputs;
  bool is_verbose = false;
  std::size_t jobs = 0;
  std::optional<double> seconds;
  curved::Limits kernel;

  /// They fill these options, which must outlive them.
  std::vector<Argument> arguments() {
    std::vector<Argument> all{
        {"-v,--verbose", "", "Name every clause, and print every fact and list in full",
         [this](const std::string& /*text*/) { is_verbose = true; }, Argument::Count::flag},
        {"-j,--jobs", "N", "Threads to use (default: one per core)",
         [this](const std::string& text) { jobs = parse_count(text, 1, 256); }},
        {"--time", "SECONDS", "End as undecided after this long, with a report of what was done",
         [this](const std::string& text) { seconds = parse_seconds(text); }},
        {"--kernel-time", "SECONDS", "OpenCASCADE's limit for one step (default: 20, and more for large shapes)",
         [this](const std::string& text) { kernel.seconds = parse_seconds(text); }},
        {"--kernel-memory", "MIB", "Its limit of memory (default: 4096, and more for large shapes)",
         [this](const std::string& text) {
           kernel.mebibytes = static_cast<double>(parse_count(text, 1, 1'000'000'000));
         }}};
    for (const ReportFormat& format : report_formats)
      all.push_back({std::string(format.option), "FILE",
                     fmt::format("Write the report as {}; - is standard output", format.description),
                     [this, &format](const std::string& path) { outputs.*format.path = path; }});
    return all;
  }
};

int carry_out(const Command& command, const CommonOptions& options, const Settings& settings,
              const std::vector<std::string>& arguments, const Console& console) {
  const formats::OutputGuard guard;
  require_usable(options.outputs, command.name == "report" && settings.contains("RUN"));
  const RunRecord record(command.name, options.outputs);
  curved::set_limits(options.kernel);
  // A command that records the places of faults raises the limit, and the process may go on to other work.
  const struct WitnessLimit {
    ~WitnessLimit() { vdm::Truth::set_witness_limit(vdm::Truth::max_witnesses); }
  } limit;
  const auto conclude = [&](Report report) {
    report.command = command.name;
    report.arguments = arguments;
    report.verbosity = options.is_verbose ? Verbosity::verbose : Verbosity::brief;
    report.fact_styles = fact_styles;
    if (options.outputs.html) {
      report.catalogue = &catalogue();
      add_definitions(report, false);
      report.also_trusted = proofs::trusted_beyond_the_prover();
    }
    if (report.shard) report.job = job_of(report, settings);
    return deliver(report, options.outputs, console, true);
  };
  Report report;
  {
    const auto files = settings.find("FILE");
    const std::string name = files == settings.end() ? command.name : fmt::format("{}", fmt::join(files->second, ", "));
    const Watchdog watchdog({name, options.seconds, conclude});
    with_threads(options.jobs, [&] { report = command.run(options.outputs); });
    watchdog.annotate(report);
  }
  return conclude(std::move(report));
}

}  // namespace

Settings settings_in(const Command& command, const std::vector<std::string>& arguments) {
  CommonOptions unused;
  std::vector<Argument> all = unused.arguments();
  all.insert(all.end(), command.arguments.begin(), command.arguments.end());
  Settings settings;
  CLI::App app;
  CLI::App& parser = *app.add_subcommand(command.name);
  for (Argument& argument : all) {
    argument.take = [](const std::string& /*text*/) {};
    declare(parser, argument, settings);
  }
  app.parse(std::vector(arguments.rbegin(), arguments.rend()));
  return settings;
}

int run_program(const std::vector<std::string>& arguments, const Console& console) {
  static std::once_flag cited;
  std::call_once(cited, [] { std::ranges::for_each(publications(), vdm::add_publication); });
  const std::vector<Command> commands{check_command(),  run_command(),      verify_command(), campaign_command(),
                                      replay_command(), generate_command(), prove_command(),  report_command(),
                                      list_command(),   explain_command()};
  Settings settings;
  CommonOptions options;
  const std::vector<Argument> common = options.arguments();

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
  add_document("--errata", "Print every published claim that fails, in Markdown", errata_page);
  for (const Command& command : commands) {
    CLI::App& parser = *app.add_subcommand(command.name, command.help)
                            ->footer(fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  ")));
    for (const Argument& argument : command.arguments) declare(parser, argument, settings);
    for (const Argument& argument : common) {
      // A campaign spends its time, and has its own --time.
      if (std::ranges::count(command.arguments, argument.name, &Argument::name) == 0)
        declare(parser, argument, settings);
    }
  }

  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
    const auto chosen =
        std::ranges::find_if(commands, [&](const Command& command) { return app.got_subcommand(command.name); });
    if (chosen == commands.end()) throw UsageError("a command is needed; see 'solidspec --help'");
    return carry_out(*chosen, options, settings, arguments, console);
  } catch (const CLI::Success& help) {
    return after_flushing(console, app.exit(help, console.out, console.err));
  } catch (const CLI::ParseError& error) {
    const std::string suggestion = arguments.empty() ? "" : suggestion_in(arguments, commands, common);
    return refuse(error.what() + (suggestion.empty() ? "; see 'solidspec --help'" : suggestion), arguments, console);
  } catch (const std::bad_alloc&) {
    return refuse("there is not enough memory", arguments, console);
  } catch (const std::exception& error) {
    return refuse(error.what(), arguments, console);
  }
}

}  // namespace solidspec::cli
