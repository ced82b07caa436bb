#include <array>
#include <set>

#include <fmt/format.h>

#include "solidspec/report/html/assets.hpp"
#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli {
namespace html {
namespace {

constexpr std::array trusted{
    "The solver's answers, where no second check is shown. No proof certificate is checked, but the exported queries "
    "can be given to another solver.",
    "The code that turns clauses into queries: symbolic terms, following branches, clearing denominators, and the "
    "bookkeeping that joins the steps of a proof.",
    "That each clause says what is meant. A gloss is only for reading; the definition is what is proved.",
    "The compiler, GMP, Eigen and Boost.Hana."};

class Page {
 public:
  explicit Page(const Report& report)
      : report_(report), claims_(report), context_(report, claims_), groups_(context_.contents.by_standing()) {
    add_failures();
    add_errata(
        Standing::false_as_printed, "errata", "False as printed",
        "Each fails on the most charitable reading. It stands here with a counterexample, and beside it the repair.");
    add_errata(Standing::reading, "readings", "Matters of reading",
               "Each fails as it is encoded here, and is true on another natural reading, which stands beside it.");
    add_errata(Standing::misprint, "misprints", "Misprints",
               "One symbol explains each, or the copy of the publication may be at fault.");
    add_errata(Standing::unrefuted, "unrefuted", "Known to be false",
               "Each is false as a publication prints it, though no case of this run is a counterexample.");
    add_inputs();
    add_claims({Standing::proved, Standing::bounded}, "obligations", "Proved",
               "An obligation is a clause that is put to the solver. Each is made by evaluating the executable clauses "
               "on symbolic values.");
    add_claims({Standing::tested}, "tested", "Only tested",
               "These passed on generated cases, which is evidence and no proof.");
    add_claims({Standing::listed}, "clauses", "Clauses", "");
    add_claims({Standing::not_run}, "not-run", "No evidence here",
               "No proof and no campaign of this report covers these.");
    add_suites();
    add_section("by-clause", "By clause", "Each clause that was judged, with its verdicts on the inputs.",
                table_by_clause(context_));
    add_gone_files();
    add_omissions();
    add_section("trace", "Traceability",
                context_.contents.has_whole_catalogue()
                    ? "From each item of a publication that the catalogue cites to its evidence in this report. An "
                      "item that it does not cite is not covered at all."
                    : "From each item of a publication to the clauses on this page that cite it. Other clauses of the "
                      "catalogue may cite it too.",
                traceability_table(context_));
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
<a class="skip" href="#bar">Skip to the sections and the filter</a><header>{head}</header>
<nav id="bar" aria-label="Sections" tabindex="-1"><span>{links}</span>{form}</nav>
<main><p id="found" role="status"></p><div id="matches" hidden></div>{sections}</main>
<script>{filter}{copy}{player}</script>{viewer}</body></html>
)",
        fmt::arg("command", escaped(report_.command)), fmt::arg("verdict", name(report_.outcome())),
        fmt::arg("style", style_sheet), fmt::arg("motion_style", has_motions ? motion_style_sheet : ""),
        fmt::arg("head", head_of(context_)), fmt::arg("links", links_), fmt::arg("form", filter_of(context_)),
        fmt::arg("sections", sections_), fmt::arg("filter", filter_script), fmt::arg("copy", copy_script),
        fmt::arg("player", sections_.find(R"(<div class="playback)") == std::string::npos ? "" : player_script),
        fmt::arg("viewer", has_figures ? fmt::format("<script>{}</script><script>{}{}</script>", three_library,
                                                     viewer_script, has_motions ? motion_scripts : "")
                                       : ""));
  }

 private:
  void add_section(std::string_view id, std::string_view title, std::string_view introduction,
                   const std::string& content) {
    if (content.empty()) return;
    links_ += fmt::format(R"(<a href="#{}">{}</a>)", id, title);
    sections_ += fmt::format("<section id=\"{}\"><h2>{}</h2><p>{}</p>{}</section>\n", id, title, introduction, content);
  }

  /// A clause has one card, so this gives nothing the second time.
  std::string card_once(const Claim& claim) { return shown_.insert(&claim).second ? card_of(claim, context_) : ""; }

  void add_failures() {
    std::string content;
    auto inputs = context_.contents.by_outcome();
    for (const vdm::Outcome outcome : {vdm::Outcome::error, vdm::Outcome::violated, vdm::Outcome::undecided}) {
      for (const Input& input : inputs[outcome]) content += card_of(input, false, context_);
      if (outcome == vdm::Outcome::error) continue;
      for (const Claim* claim : groups_[outcome == vdm::Outcome::violated ? Standing::failed : Standing::unsettled])
        content += card_once(*claim);
    }
    add_section("failures", "Failures", "What is violated, could not be read, or was left undecided.", content);
  }

  void add_errata(Standing standing, std::string_view id, std::string_view title, std::string_view introduction) {
    std::string content;
    for (const Claim* printed : groups_[standing]) {
      const std::string own = card_once(*printed);
      std::string repairs;
      for (const Claim* repair : context_.contents.repairs_of(*printed)) {
        const std::string card = card_once(*repair);
        repairs += !card.empty() ? card
                                 : fmt::format(R"(<p class="elsewhere">{} {} stands above.</p>)", badges_of(*repair),
                                               context_.anchors.link_to_clause(repair->clause.id));
      }
      content += fmt::format(R"(<div class="group pair">{}<div>{}</div></div>)", own,
                             repairs.empty() ? R"(<p class="elsewhere">Its repair was not run here.</p>)" : repairs);
    }
    add_section(id, title, fmt::format("{} These are expected, and decide no verdict.", introduction), content);
  }

  /// By domain. A repair has its card beside the printed claim, and a link here, so that the section has them all.
  void add_claims(const std::set<Standing>& standings, std::string_view id, std::string_view title,
                  std::string_view introduction) {
    std::vector<std::string> domains;
    std::map<std::string, std::pair<std::string, std::vector<std::string>>> cards_and_links;
    for (const Claim* claim : context_.contents.claims()) {
      if (!standings.contains(standing_of(*claim))) continue;
      if (!cards_and_links.contains(claim->domain)) domains.push_back(claim->domain);
      auto& [cards, links] = cards_and_links[claim->domain];
      if (shown_.contains(claim)) links.push_back(context_.anchors.link_to_clause(claim->clause.id));
      cards += card_once(*claim);
    }
    std::string content;
    for (const std::string& domain : domains) {
      const auto& [cards, links] = cards_and_links.at(domain);
      content += fmt::format(
          R"(<div class="group"><h3>{}</h3>{}{}</div>)", escaped(domain), cards,
          links.empty()
              ? ""
              : fmt::format(R"(<p class="elsewhere">Above, beside the printed claims that they repair: {}.</p>)",
                            fmt::join(links, ", ")));
    }
    add_section(id, title, introduction, content);
  }

  void add_inputs() {
    std::string content;
    for (const Input& input : context_.contents.inputs()) {
      if (input.outcome == vdm::Outcome::holds) content += card_of(input, report_.results.size() > 1, context_);
    }
    add_section("inputs", "Inputs that hold", "", content);
  }

  void add_suites() {
    std::string rows;
    for (const vdm::Result& result : report_.results) {
      if (!is_campaign(report_, result) || (result.error && result.verdicts.empty())) continue;
      std::vector<std::string> notes = result.notes;
      for (const auto& [name, reason] : result.skipped) notes.push_back(fmt::format("Skipped: {}; {}", name, reason));
      // One that ended early has a card among the failures, which has the anchor.
      const std::string& own = context_.anchors.of(result);
      rows += fmt::format(R"(<tr{}><th scope="row">{} {}</th><td>{}{}</td></tr>)",
                          result.error || result.is_incomplete ? "" : fmt::format(R"( id="{}")", own),
                          badge(outcome(result)), link(own, escaped(result.name)), facts_of(result, report_),
                          list_of(notes));
    }
    add_table("suites", "Campaigns", "Each suite generates cases from its seed, and judges them by its clauses.",
              {"Suite", "Run"}, rows);
  }

  void add_table(std::string_view id, std::string_view title, std::string_view introduction,
                 const std::array<std::string_view, 2>& columns, const std::string& rows) {
    if (rows.empty()) return;
    add_section(
        id, title, introduction,
        fmt::format(
            R"(<table class="trace"><thead><tr><th scope="col">{}</th><th scope="col">{}</th></tr></thead><tbody>{}</tbody></table>)",
            columns[0], columns[1], rows));
  }

  void add_gone_files() {
    std::string rows;
    for (const auto& [name, faults] : report_.gone_files) {
      rows +=
          fmt::format(R"(<tr class="item" data-kind="file" data-name="{0}"><th scope="row">{0}</th><td>{1}</td></tr>)",
                      escaped(name), counted(faults, "fault"));
    }
    add_table("gone", "Files that are gone", "The baseline has faults of these files, which no longer exist.",
              {"File", "In the baseline"}, rows);
  }

  void add_omissions() {
    std::map<std::string, std::set<std::string>> by_reason;
    std::set<std::string> anchored;
    for (const vdm::Result& result : report_.results) {
      for (const auto& [id, reason] : result.omissions) by_reason[reason].insert(id);
    }
    std::string rows;
    for (const auto& [reason, ids] : by_reason) {
      std::string items;
      for (const std::string& id : ids) {
        const bool is_first = context_.contents.find(id) == nullptr && anchored.insert(id).second;
        items += fmt::format("<li{}>{}</li>", is_first ? fmt::format(R"( id="{}")", anchor("clause", id)) : "",
                             context_.anchors.link_to_clause(id));
      }
      rows += fmt::format(R"(<tr class="item" data-kind="omission"><td>{}</td><td><ul>{}</ul></td></tr>)",
                          context_.anchors.with_links(reason), items);
    }
    add_table("omitted", "Not stated", "Standard obligations of operations that are not put to the solver.",
              {"Reason", "Obligations"}, rows);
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
  Context context_;
  std::map<Standing, std::vector<const Claim*>> groups_;
  std::set<const Claim*> shown_;
  std::string links_;
  std::string sections_;
};

}  // namespace
}  // namespace html

std::string as_html(const Report& report) { return html::Page(report).markup(); }

}  // namespace solidspec::cli
