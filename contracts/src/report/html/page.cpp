#include <array>
#include <functional>
#include <set>

#include <fmt/format.h>

#include "solidspec/report/html/assets.hpp"
#include "solidspec/report/html/parts.hpp"
#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli {
namespace html {
namespace {

using vdm::Status;
using ErratumKind = vdm::Erratum::Kind;

constexpr std::array trusted{
    "The solver's answers, where no second check is shown. No proof certificate is checked, but the exported queries "
    "can be given to another solver.",
    "The code that turns clauses into queries: symbolic terms, following branches, clearing denominators, and the "
    "bookkeeping that joins the steps of a proof.",
    "That each clause says what is meant. A gloss is only for reading; the definition is what is proved.",
    "The compiler, GMP, Eigen and Boost.Hana."};

class Page {
 public:
  explicit Page(const Report& report) : report_(report), claims_(report) {
    add_failures();
    add_errata(
        ErratumKind::error, "errata", "False as printed",
        "Each fails on the most charitable reading. It stands here with a counterexample, and beside it the repair.");
    add_errata(ErratumKind::reading, "readings", "Matters of reading",
               "Each fails as it is encoded here, and is true on another natural reading, which stands beside it.");
    add_errata(ErratumKind::misprint, "misprints", "Misprints",
               "One symbol explains each, or the copy of the publication may be at fault.");
    add_claims();
    add_inputs();
    add_gone_files();
    add_omissions();
    if (std::ranges::any_of(claims_.all(), &Claim::is_in_report) && report.detail == Detail::verdicts) {
      add_section("trace", "Traceability",
                  "From each source item that the catalogue cites to its evidence in this report. An item that it does "
                  "not cite is not covered at all.",
                  traceability_table(claims_));
    }
    add_trust();
  }

  std::string markup() const {
    const bool has_figures = sections_.find("<figure>") != std::string::npos;
    const bool has_motions = sections_.find(R"(<div class="motion">)") != std::string::npos;
    return fmt::format(
        R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>solidspec {command}: {verdict}</title><style>{style}{motion_style}</style></head><body>
<header><h1>solidspec {command} {badge}</h1><p class="run">Version {version}: <code>solidspec {arguments}</code></p><p>{gist}</p>{summary}</header>
<nav><span>{links}</span><form id="filter" hidden><select aria-label="Status"><option value="">Any status</option></select>
<input type="search" placeholder="Filter by text" aria-label="Text"><output></output></form></nav>
<main>{sections}</main><script>{filter}{player}</script>{viewer}</body></html>
)",
        fmt::arg("command", escaped(report_.command)), fmt::arg("verdict", name(report_.outcome())),
        fmt::arg("style", style_sheet), fmt::arg("motion_style", has_motions ? motion_style_sheet : ""),
        fmt::arg("badge", report_.detail == Detail::verdicts ? badge(report_.outcome()) : ""),
        fmt::arg("version", SOLIDSPEC_VERSION), fmt::arg("arguments", arguments()), fmt::arg("gist", gist()),
        fmt::arg("summary", summary_table(report_, claims_)), fmt::arg("links", links_),
        fmt::arg("sections", sections_), fmt::arg("filter", filter_script),
        fmt::arg("player", sections_.find(R"(<div class="playback)") == std::string::npos ? "" : player_script),
        fmt::arg("viewer", has_figures ? fmt::format("<script>{}</script><script>{}{}</script>", three_library,
                                                     viewer_script, has_motions ? motion_scripts : "")
                                       : ""));
  }

 private:
  bool is_by_claim(const vdm::Result& result) const {
    return report_.command_of(result) == "campaign" ||
           std::ranges::any_of(result.verdicts, [](const vdm::Verdict& v) { return v.proof || !v.status; }) ||
           !result.omissions.empty();
  }

  std::string arguments() const {
    const std::size_t shown = std::min<std::size_t>(report_.arguments.size(), 20);
    return escaped(fmt::format("{}{}", fmt::join(std::span(report_.arguments).first(shown), " "),
                               shown < report_.arguments.size() ? " ..." : ""));
  }

  std::string gist() const {
    std::vector<std::string> parts;
    const auto add = [&](std::string_view one, std::string_view many, const auto& is_such) {
      if (const auto count = std::ranges::count_if(claims_.all(), is_such))
        parts.push_back(counted(static_cast<std::size_t>(count), one, many));
    };
    add("claim is proved", "claims are proved", [](const Claim& c) { return c.has_proof(Status::proved); });
    add("is proved up to a bound", "are proved up to a bound",
        [](const Claim& c) { return c.has_proof(Status::bounded); });
    add("proof is confirmed without Z3", "proofs are confirmed without Z3", [](const Claim& c) {
      return std::ranges::any_of(c.proofs, [](const vdm::Verdict* v) {
        return v->proof && v->proof->confirmation && v->proof->confirmation->open == 0;
      });
    });
    add("clause is only tested", "clauses are only tested", is_only_tested);
    add("claim of the publications is false as printed", "claims of the publications are false as printed",
        [](const Claim& c) { return is_erratum(c, ErratumKind::error); });
    add("is a matter of reading", "are matters of reading",
        [](const Claim& c) { return is_erratum(c, ErratumKind::reading); });
    add("is a misprint", "are misprints", [](const Claim& c) { return is_erratum(c, ErratumKind::misprint); });
    add("has a status that it should not", "have a status that they should not", std::mem_fn(&Claim::is_unexpected));
    std::map<vdm::Outcome, std::size_t> inputs;
    for (const vdm::Result& result : report_.results) {
      if (!is_by_claim(result) || result.error) ++inputs[outcome(result)];
    }
    for (const auto& [outcome, count] : inputs)
      parts.push_back(fmt::format("{} with the verdict {}", counted(count, "input"), name(outcome)));
    const FaultTotals totals = totals_of(report_.results, report_.gone_files);
    if (totals.skipped > 0)
      parts.push_back(counted(totals.skipped, "file or check is", "files or checks are") + " skipped");
    std::ranges::move(describe(totals), std::back_inserter(parts));
    return parts.empty() ? "" : fmt::format("{}.", fmt::join(parts, "; "));
  }

  static bool is_only_tested(const Claim& c) {
    return c.proofs.empty() && c.has_campaign(Status::passed) && !c.is_unexpected() && !c.clause.is_known_false;
  }
  static bool is_erratum(const Claim& c, ErratumKind kind) {
    return c.clause.is_known_false && erratum_kind(c.clause) == kind &&
           (c.has_proof(Status::refuted) || c.has_campaign(Status::falsified));
  }

  void add_section(std::string_view id, std::string_view title, std::string_view introduction,
                   const std::string& content) {
    if (content.empty()) return;
    links_ += fmt::format(R"(<a href="#{}">{}</a>)", id, title);
    sections_ += fmt::format("<section id=\"{}\"><h2>{}</h2><p>{}</p>{}</section>\n", id, title, introduction, content);
  }

  std::string item_of(const Claim& claim) {
    shown_.insert(&claim);
    return fmt::format(R"(<div class="item" data-status="{}">{}</div>)", statuses_of(claim), card_of(claim));
  }

  void add_failures() {
    std::string content;
    for (const vdm::Outcome wanted : {vdm::Outcome::error, vdm::Outcome::violated, vdm::Outcome::undecided}) {
      for (const vdm::Result& result : report_.results) {
        if (outcome(result) != wanted) continue;
        if (!is_by_claim(result)) {
          content += card_of(result, false);
        } else if (result.error || result.is_incomplete) {
          content += card_of({.name = result.name,
                              .facts = result.facts,
                              .notes = result.notes,
                              .error = result.error,
                              .is_incomplete = true},
                             false);
        }
      }
    }
    for (const Claim& claim : claims_.all()) {
      if (claim.is_unexpected()) content += item_of(claim);
    }
    add_section("failures", "Failures", "What is violated, could not be read, or was left undecided.", content);
  }

  void add_errata(ErratumKind kind, std::string_view id, std::string_view title, std::string_view introduction) {
    std::string content;
    for (const Claim& printed : claims_.all()) {
      if (!is_erratum(printed, kind) || shown_.contains(&printed)) continue;
      std::string statuses = statuses_of(printed);
      std::string repairs;
      for (const Claim* repair : claims_.repairs_of(printed)) {
        statuses += ' ' + statuses_of(*repair);
        repairs += card_of(*repair);
        shown_.insert(repair);
      }
      shown_.insert(&printed);
      content += fmt::format(R"(<div class="item pair" data-status="{}">{}<div>{}</div></div>)", statuses,
                             card_of(printed), repairs);
    }
    add_section(id, title, fmt::format("{} These are expected, and decide no verdict.", introduction), content);
  }

  void add_claims() {
    std::map<std::string, std::string> obligations;
    std::vector<std::string> domains;
    std::string tested;
    std::string listed;
    for (const Claim& claim : claims_.all()) {
      if (is_only_tested(claim)) {
        tested += fmt::format(
            R"(<tr class="item" data-status="passed"><th><code>{}</code></th><td>{}</td><td class="number">{}</td></tr>)",
            escaped(claim.clause.id), statement_of(claim), claim.cases);
      } else if (!claim.proofs.empty() && !shown_.contains(&claim)) {
        if (!obligations.contains(claim.domain)) domains.push_back(claim.domain);
        obligations[claim.domain] += item_of(claim);
      } else if (claim.is_in_report() && !shown_.contains(&claim)) {
        listed += item_of(claim);
      }
    }
    std::string content;
    for (const std::string& domain : domains)
      content += fmt::format(R"(<div class="group"><h3>{}</h3>{}</div>)", escaped(domain), obligations[domain]);
    add_section("obligations", "Obligations",
                "Each is made by evaluating the executable clauses on symbolic values. Those that repair a printed "
                "claim stand beside it above.",
                content);
    add_section("tested", "Only tested",
                "These passed on generated cases, which is evidence and no proof." + campaigns(),
                tested.empty() ? ""
                               : fmt::format("<table><thead><tr><th>Clause</th><th>Statement</th><th>Cases</th></tr></"
                                             "thead><tbody>{}</tbody></table>",
                                             tested));
    add_section("clauses", "Clauses", "", listed);
  }

  std::string campaigns() const {
    std::string text;
    for (const vdm::Result& result : report_.results) {
      if (report_.command_of(result) != "campaign") continue;
      text += escaped(fmt::format(" Suite {}: {}{}{}.", result.name, describe_facts(result),
                                  result.notes.empty() ? "" : "; ", fmt::join(result.notes, "; ")));
      for (const auto& [name, reason] : result.skipped) text += escaped(fmt::format(" Skipped: {}; {}.", name, reason));
    }
    return text;
  }

  void add_inputs() {
    std::string content;
    for (const vdm::Result& result : report_.results) {
      if (!is_by_claim(result) && outcome(result) == vdm::Outcome::holds)
        content += card_of(result, report_.results.size() > 1);
    }
    add_section("inputs", "Inputs that hold", "", content);
  }

  void add_gone_files() {
    std::string rows;
    for (const auto& [name, faults] : report_.gone_files)
      rows += fmt::format(R"(<tr class="item" data-status=""><td>{}</td><td class="number">{}</td></tr>)",
                          escaped(name), faults);
    if (rows.empty()) return;
    add_section(
        "gone", "Files that are gone", "The baseline has faults of these files, which no longer exist.",
        fmt::format(
            R"(<table><thead><tr><th>File</th><th class="number">Faults</th></tr></thead><tbody>{}</tbody></table>)",
            rows));
  }

  void add_omissions() {
    std::map<std::string, std::set<std::string>> by_reason;
    for (const vdm::Result& result : report_.results) {
      for (const auto& [id, reason] : result.omissions)
        by_reason[reason].insert(fmt::format("<code>{}</code>", escaped(id)));
    }
    std::string rows;
    for (const auto& [reason, ids] : by_reason)
      rows += fmt::format(R"(<tr class="item" data-status=""><td>{}</td><td>{}</td></tr>)", escaped(reason),
                          fmt::join(ids, "<br>"));
    add_section(
        "omitted", "Not stated", "Standard obligations of operations that are not put to the solver.",
        rows.empty()
            ? ""
            : fmt::format("<table><thead><tr><th>Reason</th><th>Obligations</th></tr></thead><tbody>{}</tbody></table>",
                          rows));
  }

  void add_trust() {
    if (std::ranges::all_of(claims_.all(), [](const Claim& claim) { return claim.proofs.empty(); })) return;
    std::set<std::string> publications;
    for (const Claim& claim : claims_.all()) {
      for (const vdm::Source& source : claim.clause.sources) publications.insert(escaped(publication_of(source)));
    }
    std::string body = fmt::format("<ul><li>{}</li>", fmt::join(trusted, "</li><li>"));
    for (const std::string& each : report_.also_trusted) body += fmt::format("<li>{}</li>", escaped(each));
    body += "</ul>";
    if (!publications.empty()) body += fmt::format("<p>Sources: {}.</p>", fmt::join(publications, "; "));
    add_section("trusted", "Trusted, not proved", "A proof here is as good as the following.", body);
  }

  const Report& report_;
  Claims claims_;
  std::set<const Claim*> shown_;
  std::string links_;
  std::string sections_;
};

}  // namespace
}  // namespace html

std::string as_html(const Report& report) { return html::Page(report).markup(); }

}  // namespace solidspec::cli
