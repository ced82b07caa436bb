#include <algorithm>
#include <array>
#include <map>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/report/report.hpp"
#include "solidspec/report/text/lines.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli {
namespace {

using vdm::Outcome;
using vdm::Status;

/// Whoever names so few obligations wants to see each.
constexpr std::size_t few_obligations = 12;
constexpr std::size_t most_brief_rows = 10;

class Page {
 public:
  Page(const Report& report, bool colour) : report_(report), lines_(colour) {}

  std::string take() { return lines_.take(); }

  void add_verdicts() {
    const Report& report = report_;
    const std::vector<vdm::Result>& results = report.results;
    std::vector<const vdm::Result*> worst_first;
    worst_first.reserve(results.size());
    for (const vdm::Result& result : results) worst_first.push_back(&result);
    std::ranges::stable_sort(worst_first, std::greater(), [](const vdm::Result* result) { return outcome(*result); });
    const bool is_by_clause = report.command == "campaign" || report.command == "prove";
    for (const vdm::Result* result : worst_first)
      add_result(*result, is_by_clause || results.size() == 1 || report.verbosity == Verbosity::verbose);
    for (const vdm::GoneFile& file : report.gone_files) line("{}", printable(describe(file)));
    if (report.command == "prove" || report.command == "report") add_tally(results);
    if (report.shard) {
      line("\nshard {} of {}; 'solidspec report' joins the JSON reports of all", report.shard->index,
           report.shard->count);
    }
    if (results.size() > 1 && report.command != "prove")
      add_summary(results, is_by_clause ? "suite" : report.command == "report" ? "result" : "input");
    if (results.size() > 1 || !report.gone_files.empty()) add_known_faults(totals_of(results, report.gone_files));
    if (results.size() > 1) add_configs(results);
  }

  void add_statements(const vdm::Result& domain) {
    line("{}", domain.name);
    for (const vdm::Verdict& entry : domain.verdicts)
      line("  {:<34} {:<10} {}", entry.clause.id, name(entry.clause.basis), entry.clause.statement);
  }

  void add_explanation(const vdm::Clause& clause) {
    if (!lines_.empty()) line("");
    line("{}\n  Holds when  {}", clause.id, clause.statement);
    if (!clause.formula.empty()) line("  Gloss       {}", clause.formula);
    line("  Basis       {}", name(clause.basis));
    constexpr std::array readings{"as printed in the source", "repaired: the source's own wording fails",
                                  "added by solidspec"};
    line("  Reading     {}", readings.at(static_cast<std::size_t>(clause.reading)));
    if (clause.is_known_false) line("  Status      known to be false; it decides no verdict");
    if (const auto& erratum = clause.erratum) {
      lines_.add_wrapped("  Erratum     ", fmt::format("{}: {}", name(erratum->kind), erratum->refutation));
      if (!erratum->charitable.empty()) line("  True as     {}", erratum->charitable);
    }
    for (const vdm::Source& source : clause.sources)
      lines_.add_wrapped("  Source      ", fmt::format("{} [{}]", citation(source), source.key));
  }

  void add_definition(const Definition& definition) {
    const auto block = [&](const std::string& heading, std::string_view text) {
      if (!text.empty()) line("  {}", heading);
      for (const auto each : std::views::split(text, '\n'))
        line("{}{}", each.empty() ? "" : "    ", std::string_view(each.begin(), each.end()));
    };
    block(fmt::format("Definition  {}:{}", definition.file, definition.line), definition.text);
    block("VDM-SL", definition.vdm);
    block("Where", definition.vdm_definitions);
  }

 private:
  template <class... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    lines_.add(format, std::forward<Arguments>(arguments)...);
  }

  /// Unless `in_full`, only the clauses that do not hold are shown.
  void add_result(const vdm::Result& result, bool in_full) {
    const bool is_brief = report_.verbosity == Verbosity::brief;
    const bool has_few =
        report_.command == "prove" && report_.results.size() == 1 && result.verdicts.size() <= few_obligations;
    if (result.error) line("{} {}", lines_.painted("error:", text::Colour::red), printable(*result.error));
    if (result.error && result.verdicts.empty()) return add_clauses(lines_, result, in_full, is_brief);
    line("{}{}: {}{}", result.command.empty() ? "" : printable(result.command) + ' ', printable(result.name),
         lines_.painted(name(outcome(result)), text::colour_of(outcome(result))), remarks_on(result, in_full));
    add_clauses(lines_, result, in_full, is_brief && !has_few);
    const FactSheet facts =
        in_full ? fact_sheet(result, report_.styles_of(result), is_brief, is_brief ? most_brief_rows : SIZE_MAX)
                : FactSheet();
    lines_.add_facts(facts);
    if (!result.notes.empty() && !(facts.entries.empty() && facts.tables.empty())) line("");
    for (const std::string& note : result.notes) lines_.add_wrapped("  note: ", printable(note));
    if (in_full) add_omissions(result, is_brief && !has_few);
  }

  void add_omissions(const vdm::Result& result, bool is_brief) {
    if (is_brief && !result.omissions.empty())
      return line("  not stated: {}, which --verbose lists", counted(result.omissions.size(), "obligation"));
    std::map<std::string, std::vector<std::string>> by_reason;
    for (const auto& [id, reason] : result.omissions) by_reason[reason].push_back(id);
    for (const auto& [reason, ids] : by_reason)
      lines_.add_wrapped("  not stated: ", printable(fmt::format("{}: {}", fmt::join(ids, ", "), reason)));
  }

  /// What the user chose to do without, so that "holds" never stands alone for it. Where the facts are not shown, also
  /// the number of shells, since a piece that floats free violates no clause.
  static std::string remarks_on(const vdm::Result& result, bool in_full) {
    const FaultTotals totals = totals_of({&result, 1});
    std::vector<std::string> parts = describe(totals);
    const auto is_left_out = [](const vdm::Skipped& each) { return each.reason.starts_with(vdm::left_out); };
    if (totals.skipped > 0 && (!parts.empty() || std::ranges::any_of(result.skipped, is_left_out)))
      parts.push_back(fmt::format("{} skipped", totals.skipped));
    if (std::string firmness = describe_firmness(result); !in_full && !firmness.empty())
      parts.push_back(std::move(firmness));
    const auto fact = std::ranges::find(result.facts, "shells", &vdm::Fact::name);
    const auto* const shells = fact == result.facts.end() ? nullptr : std::get_if<std::uint64_t>(&fact->value);
    if (!in_full && shells != nullptr) parts.push_back(counted(*shells, "shell"));
    return parts.empty() ? "" : fmt::format(" ({})", fmt::join(parts, ", "));
  }

  void add_known_faults(const FaultTotals& totals) {
    if (const std::vector<std::string> parts = describe(totals); !parts.empty()) line("{}", fmt::join(parts, ", "));
  }

  void add_tally(const std::vector<vdm::Result>& results) {
    std::map<Status, std::set<std::string>> counts;
    bool is_over_the_reals = false;
    for (const vdm::Result& result : results) {
      for (const vdm::Verdict& verdict : result.verdicts) {
        if (verdict.proof && verdict.status) counts[*verdict.status].insert(verdict.clause.id);
        is_over_the_reals = is_over_the_reals || (verdict.proof && verdict.proof->is_over_the_reals);
      }
    }
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [status, ids] : counts) parts.push_back(fmt::format("{} {}", ids.size(), name(status)));
    if (!parts.empty())
      line("\nobligations{}: {}", is_over_the_reals ? ", over the reals" : "", fmt::join(parts, ", "));
    add_errata_and_confirmations(results);
  }

  void add_errata_and_confirmations(const std::vector<vdm::Result>& results) {
    std::map<vdm::Erratum::Kind, std::set<std::string>> errata;
    std::map<std::string, bool> is_confirmed;
    for (const vdm::Result& result : results) {
      for (const vdm::Verdict& verdict : result.verdicts) {
        if (verdict.status == Status::refuted && verdict.clause.erratum)
          errata[verdict.clause.erratum->kind].insert(verdict.clause.id);
        if (verdict.proof && verdict.proof->confirmation)
          is_confirmed[verdict.clause.id] = verdict.proof->confirmation->open == 0;
      }
    }
    std::vector<std::string> parts;
    parts.reserve(errata.size());
    for (const auto& [kind, ids] : errata) parts.push_back(fmt::format("{} {}", ids.size(), describe(kind)));
    if (!parts.empty()) line("of the refuted: {}", fmt::join(parts, ", "));
    if (!is_confirmed.empty()) {
      line("confirmed without Z3: {} of {}", std::ranges::count(is_confirmed | std::views::values, true),
           counted(is_confirmed.size(), "proof"));
    }
  }

  /// Among several inputs the facts are not shown, and this one can change every verdict.
  void add_configs(const std::vector<vdm::Result>& results) {
    std::set<std::string> paths;
    for (const vdm::Result& result : results) {
      const auto fact = std::ranges::find(result.facts, "config", &vdm::Fact::name);
      if (fact == result.facts.end()) continue;
      if (const auto* const path = std::get_if<std::string>(&fact->value)) paths.insert(printable(*path));
    }
    if (!paths.empty()) line("configured by {}", fmt::join(paths, ", "));
  }

  void add_summary(const std::vector<vdm::Result>& results, std::string_view what) {
    const auto count = [&](Outcome wanted) {
      return static_cast<std::size_t>(
          std::ranges::count(results, wanted, [](const vdm::Result& r) { return outcome(r); }));
    };
    std::size_t skipped = 0;
    for (const vdm::Result& result : results) skipped += result.skipped.size();
    line("\n{}: {}, {} violated, {}{}{}", counted(results.size(), what),
         counted(count(Outcome::holds), "holds", "hold"), count(Outcome::violated),
         count(Outcome::undecided) > 0 ? fmt::format("{} undecided, ", count(Outcome::undecided)) : "",
         counted(count(Outcome::error), "error"),
         skipped > 0 ? "; " + counted(skipped, "file or check", "files or checks") + " skipped" : "");
  }

  const Report& report_;
  text::Lines lines_;
};

}  // namespace

std::string as_text(const Report& report, bool colour) {
  if (report.verbatim) return *report.verbatim;
  Page page(report, colour);
  if (report.detail == Detail::verdicts) {
    page.add_verdicts();
    return page.take();
  }
  for (const vdm::Result& domain : report.results) {
    if (report.detail == Detail::statements) {
      page.add_statements(domain);
    } else {
      for (const vdm::Verdict& entry : domain.verdicts) {
        page.add_explanation(entry.clause);
        if (report.definitions.contains(entry.clause.id)) page.add_definition(report.definitions.at(entry.clause.id));
      }
    }
  }
  return page.take();
}

}  // namespace solidspec::cli
