#pragma once

#include "cli/command.hpp"

// Documents that are made from the commands and the catalogue, so that they cannot fall behind.

namespace solidspec::cli {

constexpr std::string_view summary = "A referee for solids, assemblies and robot arms.";
constexpr std::string_view exit_codes = "0 holds, 1 violated, 2 bad usage or unreadable input, 3 undecided.";

/// In roff. The options that every command takes are described once.
std::string manual_page(const std::vector<Command>& commands, const std::vector<Argument>& common);
std::string bash_completion(const std::vector<Command>& commands, const std::vector<Argument>& common);
/// Every clause of the catalogue, in Markdown.
std::string clause_reference();
/// Every printed claim that fails, in Markdown.
std::string errata_page();
std::string as_table_cell(std::string_view text);

/// Each spelling of each option.
std::vector<std::string> option_names(const Command& command, const std::vector<Argument>& common);

}  // namespace solidspec::cli
