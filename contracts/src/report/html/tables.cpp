#include <set>

#include <fmt/format.h>

#include "solidspec/report/html/parts.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli::html {
namespace {

using vdm::Status;

struct Item {
  vdm::Source source;
  std::vector<const Claim*> claims = {};
};

/// By publication and section, and within a section as the catalogue has them.
std::vector<Item> items_of(const Claims& claims) {
  std::vector<Item> items;
  std::map<std::string, std::size_t> positions;
  for (const Claim& claim : claims.all()) {
    for (const vdm::Source& source : claim.clause.sources) {
      const auto [position, is_new] = positions.try_emplace(source.key, items.size());
      if (is_new) items.push_back({source});
      items[position->second].claims.push_back(&claim);
    }
  }
  std::ranges::stable_sort(items, {}, [](const Item& item) {
    return std::pair(item.source.key.substr(0, item.source.key.find(':')), item.source.section);
  });
  return items;
}

std::string row_of(const Item& item) {
  std::map<Status, std::size_t> proofs;
  std::set<std::string> statuses;
  std::string clauses;
  std::size_t neither = 0;
  std::uint64_t most_cases = 0;
  for (const Claim* claim : item.claims) {
    for (const Status status : {Status::proved, Status::bounded, Status::refuted, Status::unknown, Status::vacuous}) {
      if (claim->has_proof(status)) ++proofs[status];
    }
    statuses.insert(statuses_of(*claim));
    if (!claim->clause.is_known_false) most_cases = std::max(most_cases, claim->cases);
    const bool is_hole = claim->proofs.empty() && claim->cases == 0;
    neither += static_cast<std::size_t>(is_hole);
    clauses += fmt::format(R"(<li><code>{}</code> {}{}{}</li>)", escaped(claim->clause.id),
                           claim->proofs.empty() ? "" : badge(*claim->proofs[0]) + ' ',
                           claim->cases > 0 ? counted(claim->cases, "case") : "",
                           is_hole ? badge("no evidence", Tone::doubtful) : "");
  }
  std::vector<std::string> counts;
  counts.reserve(proofs.size());
  for (const auto& [status, count] : proofs) counts.push_back(fmt::format("{} {}", count, name(status)));
  std::vector<std::string> holes;
  if (!proofs.contains(Status::proved)) holes.emplace_back("nothing proved");
  if (most_cases == 0) holes.emplace_back("not tested");
  if (neither > 0) holes.push_back(counted(neither, "clause") + " with neither");
  return fmt::format(
      R"(<tr class="item" data-status="{}{}"><th>{}</th><td><ul>{}</ul></td><td>{}</td><td class="number">{}</td><td class="hole">{}</td></tr>)",
      fmt::join(statuses, " "), holes.empty() ? "" : " hole", escaped(short_citation(item.source)), clauses,
      fmt::join(counts, "<br>"), most_cases, fmt::join(holes, "<br>"));
}

}  // namespace

std::string summary_table(const Report& report, const Claims& claims) {
  std::vector<std::string> domains;
  std::map<std::pair<std::string, Status>, std::size_t> counts;
  std::map<Status, std::size_t> totals;
  std::set<std::pair<std::string, Status>> seen;
  for (const vdm::Result& result : report.results) {
    for (const vdm::Verdict& verdict : result.verdicts) {
      if (!verdict.status) continue;
      // A claim counts once, however many runs give it the same status. An input's clauses count each time.
      const bool is_of_a_claim = verdict.proof || report.command_of(result) == "campaign";
      if (is_of_a_claim && !seen.emplace(verdict.clause.id, *verdict.status).second) continue;
      const std::string& domain = claims.find(verdict.clause.id)->domain;
      if (std::ranges::count(domains, domain) == 0) domains.push_back(domain);
      ++counts[{domain, *verdict.status}];
      ++totals[*verdict.status];
    }
  }
  if (totals.empty()) return {};
  constexpr std::array meanings{
      std::pair(Status::proved, "for all values"),       std::pair(Status::bounded, "within a stated bound"),
      std::pair(Status::refuted, "by a counterexample"), std::pair(Status::unknown, "not settled"),
      std::pair(Status::passed, "on samples only"),      std::pair(Status::falsified, "by a sample"),
      std::pair(Status::vacuous, "never exercised"),     std::pair(Status::holds, "on an input"),
      std::pair(Status::violated, "on an input"),        std::pair(Status::blocked, "by another clause"),
      std::pair(Status::undecided, "at a stated limit"), std::pair(Status::forgiven, "by a baseline or waiver")};
  std::string head;
  std::string foot;
  for (const auto& [status, meaning] : meanings) {
    if (!totals.contains(status)) continue;
    head += fmt::format("<th>{}<small>{}</small></th>", name(status), meaning);
    foot += fmt::format("<td>{}</td>", totals[status]);
  }
  std::string rows;
  for (const std::string& domain : domains) {
    rows += fmt::format("<tr><th>{}</th>", escaped(domain));
    for (const auto& [status, meaning] : meanings) {
      if (totals.contains(status)) rows += fmt::format("<td>{}</td>", counts[{domain, status}]);
    }
    rows += "</tr>";
  }
  return fmt::format(
      R"(<table class="summary"><thead><tr><th>Domain</th>{}</tr></thead><tbody>{}</tbody><tfoot><tr><th>All</th>{}</tr></tfoot></table>)",
      head, rows, foot);
}

std::string traceability_table(const Claims& claims) {
  std::string rows;
  for (const Item& item : items_of(claims)) rows += row_of(item);
  return fmt::format(
      R"(<table class="trace"><thead><tr><th>Source item</th><th>Clauses</th><th>Proofs</th><th>Most cases</th><th>Holes</th></tr></thead><tbody>{}</tbody></table>)",
      rows);
}

}  // namespace solidspec::cli::html
