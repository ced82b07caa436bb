#include <fmt/format.h>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli::html {
namespace {

constexpr std::size_t most_unfolded = 20;

std::string command_of_run(const Report& report) {
  std::string command = "solidspec";
  for (const std::string& word : report.arguments) command += ' ' + shell_word(word);
  if (report.arguments.size() <= most_unfolded) {
    return fmt::format(R"(<p class="run">Version {}: <code>{}</code></p>)", SOLIDSPEC_VERSION,
                       with_line_breaks(command));
  }
  return fmt::format(R"(<details class="run"><summary>Version {}, with {}</summary>{}</details>)", SOLIDSPEC_VERSION,
                     counted(report.arguments.size(), "argument"), command_box(command));
}

std::string sentence_of(const std::vector<std::string>& parts) {
  return parts.empty() ? "" : fmt::format("{}. ", fmt::join(parts, "; "));
}

std::string gist_of(const Contents& contents) {
  std::vector<std::string> of_inputs;
  for (const auto& [outcome, inputs] : contents.by_outcome())
    of_inputs.push_back(counted(inputs.size(), category_of(outcome).one, category_of(outcome).many));
  const FaultTotals totals = totals_of(contents.report().results, contents.report().gone_files);
  if (totals.skipped > 0)
    of_inputs.push_back(counted(totals.skipped, "file or check is", "files or checks are") + " skipped");
  std::ranges::move(describe(totals), std::back_inserter(of_inputs));
  std::vector<std::string> of_clauses;
  for (const auto& [standing, claims] : contents.by_standing())
    of_clauses.push_back(counted(claims.size(), category_of(standing).one, category_of(standing).many));
  const auto confirmed = static_cast<std::uint64_t>(std::ranges::count_if(contents.claims(), [](const Claim* claim) {
    return std::ranges::any_of(claim->proofs, [](const vdm::Verdict* v) {
      return v->proof && v->proof->confirmation && v->proof->confirmation->open == 0;
    });
  }));
  return sentence_of(of_inputs) + sentence_of(of_clauses) +
         (confirmed == 0 ? "" : counted(confirmed, "proof is", "proofs are") + " confirmed without Z3.");
}

std::string line_of_failure(const Input& input, const Anchors& anchors) {
  const vdm::Result& result = *input.result;
  std::vector<std::string> causes;
  for (const vdm::Verdict& verdict : result.verdicts) {
    // A clause that is blocked by a violated one is no second cause.
    if (!input.is_a_run && vdm::outcome({&verdict, 1}) == input.outcome)
      causes.push_back(link(anchors.of(verdict), fmt::format("<code>{}</code>", escaped(verdict.clause.id))));
  }
  if (causes.empty()) {
    const std::string cause = result.error.value_or("the work was cut short");
    causes.push_back(escaped(cause.substr(cause.starts_with(result.name + ": ") ? result.name.size() + 2 : 0)));
  }
  return fmt::format("<li>{} {}: {}</li>", badge(input.outcome), link(anchors.of(result), escaped(result.name)),
                     fmt::join(causes, ", "));
}

std::string line_of_failure(const Claim& claim, const Anchors& anchors) {
  std::set<std::string> causes;
  for (const auto* verdicts : {&claim.proofs, &claim.campaigns}) {
    for (const vdm::Verdict* verdict : *verdicts) {
      // That another run left it open adds nothing to a failure.
      if (standing_of(claim) == Standing::failed && vdm::outcome({verdict, 1}) != vdm::Outcome::violated) continue;
      if (!is_expected(*verdict)) causes.insert(anchors.with_links(describe(*verdict)));
    }
  }
  return fmt::format("<li>{} {} {}</li>", badges_of(claim), anchors.link_to_clause(claim.clause.id),
                     fmt::join(causes, "; "));
}

std::string list_of_failures(const Context& context) {
  std::vector<std::string> lines;
  auto inputs = context.contents.by_outcome();
  auto claims = context.contents.by_standing();
  const auto add = [&](vdm::Outcome outcome, std::optional<Standing> standing) {
    for (const Input& input : inputs[outcome]) lines.push_back(line_of_failure(input, context.anchors));
    if (!standing) return;
    for (const Claim* claim : claims[*standing]) lines.push_back(line_of_failure(*claim, context.anchors));
  };
  add(vdm::Outcome::error, std::nullopt);
  add(vdm::Outcome::violated, Standing::failed);
  add(vdm::Outcome::undecided, Standing::unsettled);
  if (lines.empty()) return {};
  const std::size_t shown = std::min(most_unfolded, lines.size());
  std::string markup = fmt::format("<ul>{}</ul>", fmt::join(std::span(lines).first(shown), ""));
  if (shown < lines.size()) {
    markup += fmt::format("<details><summary>and {} more</summary><ul>{}</ul></details>", lines.size() - shown,
                          fmt::join(std::span(lines).subspan(shown), ""));
  }
  return fmt::format(R"(<div id="failing" role="group" aria-label="What fails or is undecided">{}</div>)", markup);
}

std::string option_of(std::string_view key, std::string_view label, std::size_t count) {
  return count == 0 ? "" : fmt::format(R"(<option value="{}">{} ({})</option>)", key, label, count);
}

std::string group_of_options(std::string_view label, const std::string& options) {
  return options.empty() ? "" : fmt::format(R"(<optgroup label="{}">{}</optgroup>)", label, options);
}

}  // namespace

std::string count_link(std::size_t count, std::string_view first, std::string_view status, std::string_view domain) {
  return fmt::format(R"(<a class="count" href="#{}" data-status="{}" data-domain="{}">{}</a>)", first, status,
                     escaped(domain), count);
}

std::string head_of(const Context& context) {
  const Report& report = context.contents.report();
  return fmt::format(R"(<h1>solidspec {} {}</h1>{}<p id="gist">{}</p>{}{})", escaped(report.command),
                     report.detail == Detail::verdicts ? badge(report.outcome()) : "", command_of_run(report),
                     gist_of(context.contents), list_of_failures(context), summary_table(context));
}

std::string filter_of(const Context& context) {
  const Contents& contents = context.contents;
  std::string of_inputs;
  for (const auto& [outcome, inputs] : contents.by_outcome())
    of_inputs += option_of(category_of(outcome).key, category_of(outcome).label, inputs.size());
  std::map<std::string_view, std::size_t> traits;
  for (const Input& input : contents.inputs()) {
    for (const std::string_view trait : traits_of(input)) ++traits[trait];
  }
  for (const auto& [trait, count] : traits) of_inputs += option_of(trait, fmt::format("something {}", trait), count);
  std::string of_clauses;
  for (const auto& [standing, claims] : contents.by_standing())
    of_clauses += option_of(category_of(standing).key, category_of(standing).label, claims.size());
  const auto gaps = static_cast<std::size_t>(std::ranges::count_if(
      contents.source_items(), [&](const SourceItem& item) { return !gaps_of(item, contents).empty(); }));
  std::set<std::string> domains;
  for (const Claim* claim : contents.claims())
    domains.insert(fmt::format(R"(<option value="{0}">{0}</option>)", escaped(claim->domain)));
  // The URL holds the filter, so the browser must not restore the controls by itself.
  return fmt::format(R"(<form id="filter" role="search" autocomplete="off" hidden>)"
                     R"(<input type="search" name="q" placeholder="Filter by text" aria-label="Text">)"
                     R"(<select name="status" aria-label="Status"><option value="">Any status</option>{}{}{}</select>)"
                     R"(<select name="domain" aria-label="Domain"{}><option value="">Any domain</option>{}</select>)"
                     R"(<button type="reset">Clear</button></form>)",
                     group_of_options("Inputs", of_inputs), group_of_options("Clauses", of_clauses),
                     group_of_options("Source items", option_of("gap", "with a gap", gaps)),
                     domains.size() > 1 ? "" : " hidden", fmt::join(domains, ""));
}

}  // namespace solidspec::cli::html
