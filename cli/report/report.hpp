#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "solidspec/checks/shard.hpp"
#include "solidspec/spec/vdm/catalogue.hpp"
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
  std::optional<checks::Shard> shard = {};
  std::string job = {};                       ///< What the shards of one job have in common.
  const vdm::Catalogue* catalogue = nullptr;  ///< What a page lists beside the results.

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

/// What `as_json` wrote, with each result naming its command. Throws InputError.
Report read_report(const std::string& path);

}  // namespace solidspec::cli
