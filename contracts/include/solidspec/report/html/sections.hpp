#pragma once

#include "solidspec/report/html/anchors.hpp"
#include "solidspec/report/html/case_script.hpp"

// The parts of a page that link to each other. Each function gives markup, and escapes whatever text it takes.
//
// The filter reads the elements of the class "item": their data-kind, data-status, data-domain and data-name.

namespace solidspec::cli::html {

/// What the parts of one page share. The report and the claims must outlive it.
struct Context {
  Context(const Report& report, const Claims& claims) : contents(report, claims), anchors(contents) {}

  Contents contents;
  Anchors anchors;
  std::uint64_t room_for_cases = most_bytes_of_all_cases;
};

/// Nothing if the markup is empty.
std::string row(std::string_view label, const std::string& markup);
std::string list_of(const std::vector<std::string>& texts);
std::string with_line_breaks(std::string_view text);
/// Its witnesses, beside its figure if it has one.
std::string scene_of(const vdm::Verdict& verdict);

/// Its single facts, and a folded table for each list of records.
std::string facts_of(const vdm::Result& result, const Report& report);
std::string fact_tables_of(const vdm::Result& result, const Report& report);

std::string card_of(const Claim& claim, Context& context);
std::string card_of(const Input& input, bool may_fold, Context& context);

/// Text to paste into a shell.
std::string command_box(std::string_view text);
/// The rows with the commands that replay a case of this result, and with the case's files.
std::string rows_of_case(const std::string& path, const vdm::Result& result, bool is_unfolded, Context& context);
/// For a campaign that saved no case: the row with the command that finds it again.
std::string row_to_search_again(const vdm::Result& campaign);

/// The command, the counts, and the list of what fails.
std::string head_of(const Context& context);
std::string filter_of(const Context& context);
/// A count that leads to the first of what it counts. With scripts it sets the filter instead.
std::string count_link(std::size_t count, std::string_view first, std::string_view status,
                       std::string_view domain = {});

std::string summary_table(const Context& context);
std::string traceability_table(const Context& context);
/// A row for each clause that was judged on inputs.
std::string table_by_clause(const Context& context);
/// What the evidence for it lacks. Only the whole catalogue can show that.
std::vector<std::string> gaps_of(const SourceItem& item, const Contents& contents);

}  // namespace solidspec::cli::html
