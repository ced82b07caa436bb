#include "cli/manual.hpp"

#include <ranges>

#include <fmt/format.h>

#include "checks/design/run_design.hpp"
#include "cli/domains.hpp"
#include "cli/operations.hpp"

namespace solidspec::cli {
namespace {

std::string with_backslashes(std::string_view text, std::string_view before) {
  std::string made;
  for (const char c : text) {
    if (before.find(c) != std::string_view::npos) made += '\\';
    made += c;
  }
  return made;
}

std::string roff(std::string_view text) { return "\\&" + with_backslashes(text, "\\-"); }

std::string roff_of(const std::vector<Argument>& arguments) {
  std::string text;
  for (const Argument& each : arguments)
    text += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(each.name), each.name.starts_with('-') ? each.value_name : "",
                        roff(each.help));
  return text;
}

}  // namespace

std::vector<std::string> option_names(const Command& command, const std::vector<Argument>& common) {
  std::vector<std::string> names{"--help"};
  for (const auto* arguments : {&command.arguments, &common}) {
    for (const Argument& each : *arguments) {
      for (const auto name : std::views::split(each.name, ',')) {
        if (each.name.starts_with('-')) names.emplace_back(name.begin(), name.end());
      }
    }
  }
  return names;
}

std::string manual_page(const std::vector<Command>& commands, const std::vector<Argument>& common) {
  std::string text = fmt::format(
      ".TH SOLIDSPEC 1 \"\" \"solidspec {}\"\n.SH NAME\nsolidspec \\- {}\n.SH SYNOPSIS\n.B solidspec\n.I command\n"
      "[arguments] [options]\n.SH COMMANDS\n",
      SOLIDSPEC_VERSION, summary);
  for (const Command& each : commands) {
    text += fmt::format(".SS {}\n{}.\n{}.PP\n.EX\n", each.name, roff(each.help), roff_of(each.arguments));
    for (const std::string& example : each.examples) text += roff(example) + '\n';
    text += ".EE\n";
  }
  return text + fmt::format(
                    ".SH OPTIONS OF EVERY COMMAND\n{}.SH EXIT STATUS\n{}\n.SH ENVIRONMENT\n.TP\n.B NO_COLOR\n"
                    "Turns colour off.\n.SH SEE ALSO\nThe manual in share/doc/solidspec/docs.\n",
                    roff_of(common), exit_codes);
}

std::string bash_completion(const std::vector<Command>& commands, const std::vector<Argument>& common) {
  std::string cases;
  std::string values;
  std::vector<std::string> names;
  for (const Command& each : commands) {
    names.push_back(each.name);
    for (const Argument& option : each.arguments) {
      if (option.choices && option.name.starts_with("--"))
        values += fmt::format("    '{} {}') words='{}' ;;\n", each.name, option.name, fmt::join(option.choices(), " "));
    }
    cases += fmt::format("    {}) options='{}' words='{}' ;;\n", each.name, fmt::join(option_names(each, common), " "),
                         fmt::join(each.arguments.empty() || !each.arguments[0].choices ? std::vector<std::string>()
                                                                                        : each.arguments[0].choices(),
                                   " "));
  }
  values +=
      fmt::format("    'run design') words='{} {}' ;;\n", fmt::join(design_domains(), " "), checks::appendix_design);
  return fmt::format(R"bash(# shellcheck shell=bash
_solidspec() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} options='--help --version' words=
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD == 1)) && words='{}'
  ((COMP_CWORD > 2)) && words=
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}  esac
  [[ $current == -* ]] && words=$options
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _solidspec solidspec
)bash",
                     cases, fmt::join(names, " "), values);
}

std::string as_table_cell(std::string_view text) { return with_backslashes(text, "|*_<["); }

std::string clause_reference() {
  std::string text = R"(# Clauses

A *clause* is one condition that solidspec can decide, and reports name it by its id. This page lists them all, by
domain, as `solidspec --reference` writes it. To see the code that decides one:

```sh
solidspec explain solid.closed
```

The *statement* says when the clause holds. The [*basis*](reports.md#how-firm-a-verdict-is) says how firm its verdict is. The
*source* gives the author, section and item of the publication that it encodes; a clause without one is our own.
An id that ends in `.printed` is an [erratum](errata.md), and decides no verdict.
)";
  for (const auto& [name, clauses] : catalogue().domains()) {
    text += fmt::format("\n## {}\n\n| Id | Statement | Basis | Source |\n|---|---|---|---|\n", name);
    for (const vdm::Clause& clause : clauses) {
      std::vector<std::string> sources(clause.sources.size());
      std::ranges::transform(clause.sources, sources.begin(), vdm::short_citation);
      text += fmt::format("| `{}` | {} | {} | {} |\n", clause.id, as_table_cell(clause.statement),
                          vdm::name(clause.basis), fmt::join(sources, "; "));
    }
  }
  return text;
}

}  // namespace solidspec::cli
