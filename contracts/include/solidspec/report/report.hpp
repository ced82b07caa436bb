#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "solidspec/campaign/shard.hpp"
#include "solidspec/report/fact_sheet.hpp"
#include "solidspec/vdm/catalogue.hpp"
#include "solidspec/vdm/fault_record.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::cli {

/// How much of each clause the text shows.
enum class Detail : std::uint8_t { verdicts, statements, everything };

/// `plain` names every clause and fact of a single result. `brief` counts what holds and cuts long lists short, and
/// `verbose` is `plain` for each of several results.
enum class Verbosity : std::uint8_t { brief, plain, verbose };

/// The code that decides a clause.
struct Definition {
  std::string file;
  std::size_t line = 0;
  std::string text = {};
  std::string vdm = {};              ///< Of a generic clause: the same in VDM-SL.
  std::string vdm_definitions = {};  ///< The types and functions that this names.
};

/// Of a saved case that a merged report names.
struct CaseWhereabouts {
  std::optional<std::string> path = {};     ///< None if it is gone or has changed.
  std::vector<std::string> arguments = {};  ///< Of the run that saved it, if just one did.
};

/// What one run of the program found. Every command makes one, and every renderer reads it.
struct Report {
  std::string command;
  std::vector<std::string> arguments = {};
  std::vector<vdm::Result> results = {};
  Detail detail = Detail::verdicts;
  std::optional<checks::Shard> shard = {};
  std::string job = {};                                ///< What the shards of one job have in common.
  const vdm::Catalogue* catalogue = nullptr;           ///< What a page lists beside the results.
  std::vector<std::string> also_trusted = {};          ///< What its proofs rest on, beyond the prover itself.
  std::map<std::string, Definition> definitions = {};  ///< By clause.
  std::optional<std::string> verbatim = {};            ///< In place of the text that the results would give.
  std::vector<vdm::GoneFile> gone_files = {};          ///< Of the baseline.
  Verbosity verbosity = Verbosity::plain;              ///< Of the text.
  FactStyles (*fact_styles)(const std::string& command, const vdm::Result&) = nullptr;
  std::map<std::string, CaseWhereabouts> saved_cases = {};  ///< By the path that a result gives.

  FactStyles styles_of(const vdm::Result& result) const {
    return fact_styles == nullptr ? FactStyles() : fact_styles(command_of(result), result);
  }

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

}  // namespace solidspec::cli
