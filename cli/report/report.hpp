#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "solidspec/spec/vdm/verdict.hpp"

namespace solidspec::cli {

/// How much of each clause the text shows.
enum class Detail : std::uint8_t { verdicts, statements, everything };

/// What one run of the program found. Every command makes one, and every renderer reads it.
struct Report {
  std::string command;
  std::vector<std::string> arguments = {};
  std::vector<vdm::Result> results = {};
  Detail detail = Detail::verdicts;

  const std::string& command_of(const vdm::Result& result) const {
    return result.command.empty() ? command : result.command;
  }

  vdm::Outcome outcome() const {
    vdm::Outcome worst = vdm::Outcome::holds;
    for (const vdm::Result& result : results) worst = std::max(worst, vdm::outcome(result));
    return worst;
  }
};

std::string as_text(const Report& report, bool colour);
std::string as_json(const Report& report);
std::string as_junit(const Report& report);
std::string as_html(const Report& report);

/// The results in a report that `as_json` wrote, each with its command. Throws InputError.
std::vector<vdm::Result> read_results(const std::string& path);

}  // namespace solidspec::cli
