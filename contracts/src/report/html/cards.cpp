#include <array>
#include <set>

#include <fmt/format.h>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli::html {
namespace {

using vdm::Status;

/// Long values, such as whole meshes, are folded.
std::string instance_of(const vdm::ProofRecord& proof) {
  std::string rows;
  bool is_long = false;
  for (const auto& [path, value] : proof.instance) {
    is_long = is_long || value.size() > 200 || path == "case";
    rows += fmt::format("<tr><th>{}</th><td>{}</td></tr>", escaped(path), with_line_breaks(value));
  }
  if (rows.empty()) return {};
  rows = fmt::format(R"(<table class="instance">{}</table>)", rows);
  return is_long ? fmt::format("<details><summary>The exact case</summary>{}</details>", rows) : rows;
}

std::string links_to(const std::vector<std::string>& ids, const Anchors& anchors) {
  std::string links;
  for (const std::string& id : ids) links += (links.empty() ? "" : "<br>") + anchors.link_to_clause(id);
  return links;
}

std::string links_to(const std::vector<const Claim*>& claims, const Anchors& anchors) {
  std::vector<std::string> ids;
  ids.reserve(claims.size());
  for (const Claim* claim : claims) ids.push_back(claim->clause.id);
  return links_to(ids, anchors);
}

/// The program can prove it again if `is_ours`; a user's own obligation is not in it.
std::string rows_of_proof(const vdm::Verdict& verdict, const vdm::ProofRecord& proof, bool is_ours,
                          const Anchors& anchors) {
  std::string effort;
  if (!proof.solver.empty()) {
    effort = fmt::format("{}; {}at most {} steps", proof.solver,
                         proof.goals > 0 ? counted(proof.goals, "goal") + ", " : "", proof.effort);
  }
  const std::string evidence =
      (proof.solver.empty() || proof.instance.empty() ? scene_of(verdict) : "") + instance_of(proof);
  std::string premises;
  for (const std::string& premise : proof.premises) premises += fmt::format("<li>{}</li>", anchors.with_links(premise));
  premises = !premises.empty() ? fmt::format("<ul>{}</ul>", premises) : proof.solver.empty() ? "" : "none";
  const bool is_refuted = verdict.status == Status::refuted;
  return row("Premises", premises) + row("Bound", escaped(proof.bound.value_or(""))) +
         row("Numbers", is_success(verdict.status.value_or(Status::unknown)) && proof.is_over_the_reals
                            ? "the reals; this is no evidence for code on int or double"
                            : "") +
         row("Rests on", links_to(proof.uses, anchors)) +
         row("Method", anchors.with_links(fmt::format("{}: {}", proof.kind, proof.method))) +
         row("Solver", escaped(effort)) +
         row("Second check", proof.confirmation ? escaped(describe(*proof.confirmation)) : "") +
         row(verdict.status == Status::proved ? "Witness" : "Counter&shy;example", evidence) +
         row("Reproduce",
             is_refuted && is_ours ? command_box("solidspec prove " + shell_word(verdict.clause.id)) : "") +
         row("Exported", escaped(proof.smt2.empty()
                                     ? ""
                                     : fmt::format("{}, from {}", counted(proof.smt2.size(), "file"), proof.smt2[0])));
}

/// The smallest case of each kind, and how to see it fail again.
std::string rows_of_findings(const vdm::Verdict& verdict, bool is_drawn_above, Context& context) {
  const vdm::Result* const suite = context.contents.result_of(verdict);
  std::vector<vdm::Finding> findings = verdict.findings;
  if (!has_kinds(verdict))
    findings = {{.kind = "", .witnesses = verdict.witnesses, .replay = verdict.replay, .figure = verdict.figure}};
  std::string rows;
  for (const vdm::Finding& finding : findings) {
    const vdm::Verdict alone{
        .clause = verdict.clause, .status = verdict.status, .witnesses = finding.witnesses, .figure = finding.figure};
    const bool is_falsified = verdict.status == Status::falsified;
    if (has_kinds(verdict)) rows += row("Finding", fmt::format("<b>{}</b>", escaped(describe(finding))));
    if (has_kinds(verdict) || !is_drawn_above) rows += row(is_falsified ? "Smallest case" : "Why", scene_of(alone));
    if (suite == nullptr) {
      rows += row("Saved case", escaped(finding.replay.value_or("")));
    } else if (finding.replay) {
      rows += rows_of_case(*finding.replay, *suite, !is_expected(verdict), context);
    } else if (is_falsified && !is_drawn_above && context.contents.is_of_the_program()) {
      rows += row_to_search_again(*suite);
    }
  }
  return rows;
}

std::string link_to_suite(const vdm::Verdict& verdict, const Context& context) {
  const vdm::Result* const suite = context.contents.result_of(verdict);
  return suite == nullptr ? "a suite" : link(context.anchors.of(*suite), escaped(suite->name));
}

/// What did not pass comes first, and what did says that it does not outweigh it.
std::string rows_of_campaigns(const Claim& claim, Context& context) {
  std::string rows;
  std::vector<std::string> passed_in;
  for (const vdm::Verdict* verdict : claim.campaigns) {
    if (verdict->status == Status::passed) {
      passed_in.push_back(link_to_suite(*verdict, context));
      continue;
    }
    rows += row("Tested", fmt::format("in {}: {} {}", link_to_suite(*verdict, context),
                                      name(verdict->status.value_or(Status::undecided)),
                                      context.anchors.with_links(describe(*verdict))));
    rows += rows_of_findings(*verdict, claim.has_proof(Status::refuted) && is_expected(*verdict), context);
  }
  if (passed_in.empty()) return rows;
  const std::string suites = fmt::format("{}", fmt::join(passed_in, ", "));
  if (!rows.empty())
    return rows + row("Other runs", fmt::format("no counterexample in {}, which settles nothing", suites));
  if (claim.clause.is_known_false || claim.is_unexpected()) {
    return row("Tested", fmt::format("no counterexample among {} of {}, which settles nothing",
                                     counted(claim.cases, "case"), suites));
  }
  return row("Tested", fmt::format("passed {} of {}; samples prove nothing", counted(claim.cases, "case"), suites));
}

std::string heading_of(const Claim& claim, const Anchors& anchors) {
  constexpr std::array readings{"worded as printed", "wording repaired", "added by us"};
  const Standing standing = standing_of(claim);
  const bool badge_says_it = standing == Standing::proved || standing >= Standing::unrefuted;
  const bool is_sampled = claim.proofs.empty() && claim.has_campaign(Status::passed);
  return fmt::format(R"(<h4>{} {} <span class="reading">{}{}, {}</span></h4>)", badges_of(claim),
                     anchors.link_to_clause(claim.clause.id),
                     badge_says_it ? "" : fmt::format("<b>{}</b> &middot; ", category_of(standing).label),
                     readings.at(static_cast<std::size_t>(claim.clause.reading)),
                     name(is_sampled ? vdm::Basis::sampled : claim.clause.basis));
}

/// `as_markup` escapes a text.
std::string statement_with(const Claim& claim, const auto& as_markup) {
  std::string markup = fmt::format("<p>{}</p>", as_markup(claim.clause.statement));
  if (!claim.clause.formula.empty())
    markup += fmt::format(R"(<p class="formula"><span class="reading">Gloss:</span> {}</p>)",
                          as_markup(claim.clause.formula));
  if (claim.definition == nullptr) return markup;
  const auto& [file, line, text, vdm, vdm_definitions] = *claim.definition;
  markup += fmt::format(R"(<details class="definition"{}><summary>Definition: <code>{}:{}</code></summary>)",
                        claim.is_explained ? " open" : "", escaped(file), line);
  for (const std::string& code : {text, vdm, vdm_definitions}) {
    if (!code.empty()) markup += fmt::format("<pre>{}</pre>", with_line_breaks(code));
  }
  return markup + "</details>";
}

std::string rows_of_errata(const Claim& claim, const Context& context) {
  const auto& [contents, anchors, room] = context;
  std::string rows;
  std::vector<const Claim*> repairs = contents.repairs_of(claim);
  if (const auto& erratum = claim.clause.erratum) {
    rows += row("Erratum", anchors.with_links(fmt::format("{}: {}", name(erratum->kind), erratum->refutation)));
    if (!erratum->charitable.empty()) rows += row("True as", anchors.link_to_clause(erratum->charitable));
    std::erase(repairs, contents.find(erratum->charitable));
  }
  return rows + row("Repaired as", links_to(repairs, anchors)) +
         row("Printed as", links_to(contents.repaired_by(claim), anchors));
}

}  // namespace

std::string statuses_of(const Claim& claim) {
  std::set<std::string_view> words;
  for (const auto* verdicts : {&claim.proofs, &claim.campaigns}) {
    for (const vdm::Verdict* verdict : *verdicts) words.insert(name(verdict->status.value_or(Status::undecided)));
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string statement_of(const Claim& claim) { return statement_with(claim, escaped); }

std::string card_of(const Claim& claim, Context& context) {
  std::vector<std::string> sources;
  sources.reserve(claim.clause.sources.size());
  for (const vdm::Source& source : claim.clause.sources) sources.push_back(link_to(source));
  std::string rows = row("Source", fmt::format("{}", fmt::join(sources, "; "))) + rows_of_errata(claim, context);
  for (const vdm::Verdict* verdict : claim.proofs) {
    if (!verdict->proof) continue;
    // Otherwise the heading says it.
    if (claim.is_unexpected() || claim.proofs.size() > 1)
      rows += row("Proof", std::string(name(verdict->status.value_or(Status::unknown))));
    rows += rows_of_proof(*verdict, *verdict->proof, context.contents.is_of_the_program(), context.anchors);
  }
  rows += rows_of_campaigns(claim, context);
  return fmt::format(
      R"(<article class="item" id="{}" data-kind="clause" data-status="{}" data-domain="{}" data-name="{}">{}{}<dl>{}</dl></article>)",
      anchor("clause", claim.clause.id), category_of(standing_of(claim)).key, escaped(claim.domain),
      escaped(claim.clause.id), heading_of(claim, context.anchors),
      statement_with(claim, [&](std::string_view text) { return context.anchors.with_links(text); }), rows);
}

std::string card_of(const Claim& claim) {
  const Report nothing;
  const Claims none(nothing);
  Context context(nothing, none);
  return card_of(claim, context);
}

}  // namespace solidspec::cli::html
