#include <fmt/format.h>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli::html {
namespace {

std::string row_of(const SourceItem& item, const Context& context) {
  std::string clauses;
  for (const Claim* claim : item.claims) {
    const Standing standing = standing_of(*claim);
    const bool has_passed =
        standing == Standing::proved || standing == Standing::bounded || standing == Standing::tested;
    clauses += fmt::format(R"(<li>{} {} <span class="reading">{}</span></li>)", badges_of(*claim),
                           context.anchors.link_to_clause(claim->clause.id),
                           has_passed && claim->cases > 0 ? counted(claim->cases, "case") : "");
  }
  const std::vector<std::string> gaps = gaps_of(item, context.contents);
  return fmt::format(
      R"(<tr class="item" id="{}" data-kind="source item" data-status="{}" data-name="{}"><th scope="row">{}</th><td><ul>{}</ul></td>{}</tr>)",
      anchor("source", item.source.key), gaps.empty() ? "" : "gap", escaped(short_citation(item.source)),
      link_to(item.source), clauses,
      context.contents.has_whole_catalogue() ? fmt::format(R"(<td class="hole">{}</td>)", fmt::join(gaps, "<br>"))
                                             : "");
}

/// The counts of one domain, or of all if it is null.
std::string row_of_counts(const std::map<Standing, std::vector<const Claim*>>& groups, const std::string* domain) {
  const auto is_counted = [&](const Claim* claim) { return domain == nullptr || claim->domain == *domain; };
  std::string cells;
  for (const auto& [standing, claims] : groups) {
    const Category& category = category_of(standing);
    const auto first = std::ranges::find_if(claims, is_counted);
    if (first == claims.end()) {
      cells += R"(<td class="none">0</td>)";
      continue;
    }
    cells +=
        fmt::format(R"(<td data-label="{}">{}</td>)", category.label,
                    count_link(static_cast<std::size_t>(std::ranges::count_if(claims, is_counted)),
                               anchor("clause", (*first)->clause.id), category.key, domain == nullptr ? "" : *domain));
  }
  return fmt::format(R"(<tr><th scope="row">{}</th>{}</tr>)", domain == nullptr ? "All" : escaped(*domain), cells);
}

std::string table_of_inputs(const Context& context) {
  std::string head;
  std::string cells;
  for (const auto& [outcome, inputs] : context.contents.by_outcome()) {
    const Category& category = category_of(outcome);
    head += fmt::format(R"(<th scope="col">{}</th>)", category.label);
    cells += fmt::format(R"(<td data-label="{}">{}</td>)", category.label,
                         count_link(inputs.size(), context.anchors.of(*inputs[0].result), category.key));
  }
  return fmt::format(
      R"(<table class="summary"><thead><tr><th scope="col">Verdict</th>{}</tr></thead><tfoot><tr><th scope="row">Inputs</th>{}</tr></tfoot></table>)",
      head, cells);
}

/// The verdicts of one clause with one status, as links.
std::string line_of_inputs(const std::vector<const vdm::Verdict*>& verdicts, const Context& context) {
  constexpr std::size_t most = 20;
  if (verdicts.size() > 1 && verdicts[0]->holds())
    return fmt::format("<li>{} on {}</li>", badge(*verdicts[0]), counted(verdicts.size(), "input"));
  std::vector<std::string> links;
  for (const vdm::Verdict* verdict : std::span(verdicts).first(std::min(most, verdicts.size())))
    links.push_back(link(context.anchors.of(*verdict), escaped(context.contents.result_of(*verdict)->name)));
  return fmt::format("<li>{} on {}{}</li>", badge(*verdicts[0]), fmt::join(links, ", "),
                     verdicts.size() > most ? fmt::format(" and {} more", verdicts.size() - most) : "");
}

}  // namespace

std::vector<std::string> gaps_of(const SourceItem& item, const Contents& contents) {
  std::vector<std::string> gaps;
  if (!contents.has_whole_catalogue()) return gaps;
  const auto count = [&](Standing standing) {
    return static_cast<std::uint64_t>(
        std::ranges::count(item.claims, standing, [](const Claim* claim) { return standing_of(*claim); }));
  };
  if (count(Standing::proved) == 0) gaps.emplace_back("nothing proved");
  if (std::ranges::all_of(item.claims, [](const Claim* c) { return c->clause.is_known_false || c->cases == 0; }))
    gaps.emplace_back("not tested");
  if (count(Standing::not_run) > 0) gaps.push_back(counted(count(Standing::not_run), "clause") + " with no evidence");
  return gaps;
}

std::string summary_table(const Context& context) {
  const Contents& contents = context.contents;
  std::string of_inputs = contents.inputs().size() > 1 ? table_of_inputs(context) : "";
  if (contents.claims().empty()) return of_inputs;
  const auto groups = contents.by_standing();
  std::string head;
  for (const auto& [standing, claims] : groups) {
    const Category& category = category_of(standing);
    head += fmt::format(R"(<th scope="col">{}<small>{}</small></th>)", category.label, category.meaning);
  }
  std::set<std::string> domains;
  std::string rows;
  for (const Claim* claim : contents.claims()) {
    if (domains.insert(claim->domain).second) rows += row_of_counts(groups, &claim->domain);
  }
  return of_inputs +
         fmt::format(
             R"(<table class="summary"><caption>Each clause counts once, under its strongest evidence.</caption>)"
             R"(<thead><tr><th scope="col">Domain</th>{}</tr></thead><tbody>{}</tbody><tfoot>{}</tfoot></table>)",
             head, domains.size() > 1 ? rows : "", row_of_counts(groups, nullptr));
}

std::string traceability_table(const Context& context) {
  std::string rows;
  for (const SourceItem& item : context.contents.source_items()) rows += row_of(item, context);
  if (rows.empty()) return {};
  return fmt::format(
      R"(<table class="trace"><thead><tr><th scope="col">Source item</th><th scope="col">Clauses</th>{}</tr></thead><tbody>{}</tbody></table>)",
      context.contents.has_whole_catalogue() ? R"(<th scope="col">Gaps</th>)" : "", rows);
}

std::string table_by_clause(const Context& context) {
  using Rank = std::pair<vdm::Outcome, std::optional<vdm::Status>>;
  using ByStatus = std::map<Rank, std::vector<const vdm::Verdict*>, std::greater<>>;
  std::map<std::string, ByStatus> verdicts;
  std::vector<const vdm::Clause*> clauses;
  for (const Input& input : context.contents.inputs()) {
    if (input.is_a_run) continue;
    for (const vdm::Verdict& verdict : input.result->verdicts) {
      if (!verdicts.contains(verdict.clause.id)) clauses.push_back(&verdict.clause);
      verdicts[verdict.clause.id][{vdm::outcome({&verdict, 1}), verdict.status}].push_back(&verdict);
    }
  }
  std::ranges::stable_sort(clauses, std::greater(),
                           [&](const vdm::Clause* clause) { return verdicts.at(clause->id).begin()->first.first; });
  std::string rows;
  for (const vdm::Clause* clause : clauses) {
    std::string lines;
    for (const auto& [rank, alike] : verdicts.at(clause->id)) lines += line_of_inputs(alike, context);
    const bool has_card = context.contents.find(clause->id) != nullptr;
    rows += fmt::format(R"(<tr{}><th scope="row">{}</th><td><ul>{}</ul></td></tr>)",
                        has_card ? "" : fmt::format(R"( id="{}")", anchor("clause", clause->id)),
                        context.anchors.link_to_clause(clause->id), lines);
  }
  if (rows.empty()) return {};
  return fmt::format(
      R"(<table class="trace"><thead><tr><th scope="col">Clause</th><th scope="col">Inputs</th></tr></thead><tbody>{}</tbody></table>)",
      rows);
}

std::string summary_table(const Report& report, const Claims& claims) { return summary_table(Context(report, claims)); }

std::string traceability_table(const Claims& claims) {
  const Report nothing;
  return traceability_table(Context(nothing, claims));
}

}  // namespace solidspec::cli::html
