#include <array>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "solidspec/report/html/parts.hpp"
#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli::html {
namespace {

using vdm::Status;

std::string row(std::string_view label, const std::string& markup) {
  return markup.empty() ? "" : fmt::format("<dt>{}</dt><dd>{}</dd>", label, markup);
}

std::string list_of(const std::vector<std::string>& texts) {
  std::string items;
  for (const std::string& text : texts) items += fmt::format("<li>{}</li>", escaped(text));
  return items.empty() ? "" : fmt::format("<ul>{}</ul>", items);
}

std::string with_line_breaks(std::string_view text) {
  std::string markup;
  for (const auto line : std::views::split(text, '\n')) markup += escaped({line.begin(), line.end()}) + '\n';
  return markup;
}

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

std::string scene_of(const vdm::Verdict& verdict) {
  const std::string witnesses = witnesses_of(verdict, verdict.figure.get());
  return verdict.figure
             ? fmt::format(R"(<div class="scene">{}<div>{}</div></div>)", figure_of(*verdict.figure), witnesses)
             : witnesses;
}

std::string rows_of_proof(const vdm::Verdict& verdict, const vdm::ProofRecord& proof) {
  std::string effort;
  if (!proof.solver.empty()) {
    effort = fmt::format("{}; {}at most {} steps", proof.solver,
                         proof.goals > 0 ? counted(proof.goals, "goal") + ", " : "", proof.effort);
  }
  const std::string evidence =
      (proof.solver.empty() || proof.instance.empty() ? scene_of(verdict) : "") + instance_of(proof);
  const std::string premises = proof.premises.empty() && !proof.solver.empty() ? "none" : list_of(proof.premises);
  return row("Premises", premises) + row("Bound", escaped(proof.bound.value_or(""))) +
         row("Numbers", is_success(verdict.status.value_or(Status::unknown)) && proof.is_over_the_reals
                            ? "the reals; this is no evidence for code on int or double"
                            : "") +
         row("Rests on", list_of(proof.uses)) +
         row("Method", escaped(fmt::format("{}: {}", proof.kind, proof.method))) + row("Solver", escaped(effort)) +
         row("Second check", proof.confirmation ? escaped(describe(*proof.confirmation)) : "") +
         row(verdict.status == Status::proved ? "Witness" : "Counter&shy;example", evidence) +
         row("Exported", escaped(proof.smt2.empty()
                                     ? ""
                                     : fmt::format("{}, from {}", counted(proof.smt2.size(), "file"), proof.smt2[0])));
}

std::string rows_of_campaigns(const Claim& claim) {
  std::string rows;
  if (claim.has_campaign(Status::passed) &&
      std::ranges::all_of(claim.campaigns, [](const vdm::Verdict* v) { return v->status == Status::passed; })) {
    return row("Tested", fmt::format("passed {}; samples prove nothing", counted(claim.cases, "case")));
  }
  for (const vdm::Verdict* verdict : claim.campaigns) {
    const bool is_shown = claim.has_proof(Status::refuted) && is_expected(*verdict);
    rows += row("Tested",
                fmt::format("{} {}", name(verdict->status.value_or(Status::undecided)), escaped(describe(*verdict))) +
                    (is_shown || has_kinds(*verdict) ? "" : scene_of(*verdict)));
    if (!has_kinds(*verdict)) {
      rows += row("Saved case", escaped(verdict->replay.value_or("")));
      continue;
    }
    for (const vdm::Finding& finding : verdict->findings) {
      vdm::Verdict alone{.clause = verdict->clause, .status = verdict->status, .witnesses = finding.witnesses};
      alone.figure = finding.figure;
      rows += row("Finding", escaped(describe(finding)) + scene_of(alone));
      rows += row("Saved case", escaped(finding.replay.value_or("")));
    }
  }
  return rows;
}

std::string heading_of(const Claim& claim) {
  std::set<std::string> badges;
  for (const vdm::Verdict* verdict : claim.proofs) badges.insert(badge(*verdict));
  for (const vdm::Verdict* verdict : claim.campaigns) {
    if (claim.proofs.empty() || !is_expected(*verdict)) badges.insert(badge(*verdict));
  }
  if (!claim.is_in_report()) badges.insert(badge("not in this run", Tone::plain));
  constexpr std::array readings{"as printed", "repaired", "added"};
  return fmt::format(
      R"(<h4>{} <code>{}</code> <span class="reading">{}, {}</span></h4>)", fmt::join(badges, " "),
      escaped(claim.clause.id), readings.at(static_cast<std::size_t>(claim.clause.reading)),
      name(claim.proofs.empty() && claim.has_campaign(Status::passed) ? vdm::Basis::sampled : claim.clause.basis));
}

}  // namespace

std::string badge(std::string_view word, Tone tone) {
  constexpr std::array tones{"good", "bad", "expected", "doubtful", "plain"};
  return fmt::format(R"(<span class="badge {}">{}</span>)", tones.at(static_cast<std::size_t>(tone)), escaped(word));
}

std::string badge(const vdm::Verdict& verdict) {
  const Status status = verdict.status.value_or(Status::undecided);
  if (!is_expected(verdict))
    return badge(name(status), vdm::outcome({&verdict, 1}) == vdm::Outcome::violated ? Tone::bad : Tone::doubtful);
  if (is_failure(status) || status == Status::forgiven) return badge(name(status), Tone::expected);
  return badge(name(status), status == Status::proved || status == Status::holds ? Tone::good : Tone::plain);
}

std::string badge(vdm::Outcome outcome) {
  constexpr std::array tones{Tone::good, Tone::doubtful, Tone::bad, Tone::bad};
  return badge(name(outcome), tones.at(static_cast<std::size_t>(outcome)));
}

std::string statuses_of(const Claim& claim) {
  std::set<std::string_view> words;
  for (const auto* verdicts : {&claim.proofs, &claim.campaigns}) {
    for (const vdm::Verdict* verdict : *verdicts) words.insert(name(verdict->status.value_or(Status::undecided)));
  }
  return fmt::format("{}", fmt::join(words, " "));
}

std::string statement_of(const Claim& claim) {
  std::string markup = fmt::format("<p>{}</p>", escaped(claim.clause.statement));
  if (!claim.clause.formula.empty())
    markup +=
        fmt::format(R"(<p class="formula"><span class="reading">Gloss:</span> {}</p>)", escaped(claim.clause.formula));
  if (claim.definition == nullptr) return markup;
  const auto& [file, line, text, vdm, vdm_definitions] = *claim.definition;
  markup += fmt::format(R"(<details class="definition"{}><summary>Definition: <code>{}:{}</code></summary>)",
                        claim.is_explained ? " open" : "", escaped(file), line);
  for (const std::string& code : {text, vdm, vdm_definitions}) {
    if (!code.empty()) markup += fmt::format("<pre>{}</pre>", with_line_breaks(code));
  }
  return markup + "</details>";
}

std::string card_of(const Claim& claim) {
  std::vector<std::string> sources;
  sources.reserve(claim.clause.sources.size());
  for (const vdm::Source& source : claim.clause.sources) sources.push_back(short_citation(source));
  std::string rows = row("Source", escaped(fmt::format("{}", fmt::join(sources, "; "))));
  if (const auto& erratum = claim.clause.erratum) {
    rows += row("Erratum", escaped(fmt::format("{}: {}", name(erratum->kind), erratum->refutation)));
    if (!erratum->charitable.empty())
      rows += row("True as", fmt::format("<code>{}</code>", escaped(erratum->charitable)));
  }
  for (const vdm::Verdict* verdict : claim.proofs) {
    if (verdict->proof) rows += rows_of_proof(*verdict, *verdict->proof);
  }
  return fmt::format("<article>{}{}<dl>{}{}</dl></article>", heading_of(claim), statement_of(claim), rows,
                     rows_of_campaigns(claim));
}

std::string card_of(const vdm::Result& result, bool may_fold) {
  std::set<std::string_view> statuses;
  if (result.error) statuses.insert("error");
  std::vector<const vdm::Verdict*> worst_first;
  worst_first.reserve(result.verdicts.size());
  for (const vdm::Verdict& verdict : result.verdicts) worst_first.push_back(&verdict);
  std::ranges::stable_sort(worst_first, std::greater(), [](const vdm::Verdict* v) {
    return std::pair(vdm::outcome({v, 1}), v->status == Status::forgiven);
  });
  const vdm::Figure* figure = result.figure && !result.figure->bodies.empty() ? result.figure.get() : nullptr;
  std::string clauses;
  for (const vdm::Verdict* verdict : worst_first) {
    const std::string_view status = name(verdict->status.value_or(Status::undecided));
    statuses.insert(status);
    clauses += fmt::format(
        R"(<li data-status="{}">{} <code>{}</code> {} <span class="reading">{}</span> <span class="statement">{}</span>{}{}</li>)",
        status, badge(*verdict), escaped(verdict->clause.id), escaped(describe(*verdict)),
        escaped(describe_basis(*verdict)), escaped(verdict->clause.statement),
        verdict->figure ? scene_of(*verdict) : witnesses_of(*verdict, figure),
        list_of(describe_known_faults(*verdict, vdm::Truth::max_witnesses)));
  }
  for (const auto& [name, reason] : result.skipped) {
    statuses.insert("skipped");
    clauses += fmt::format(R"(<li data-status="skipped">{} <code>{}</code> {}</li>)", badge("skipped", Tone::doubtful),
                           escaped(name), escaped(reason));
  }
  const std::string about = (result.error ? fmt::format(R"(<p class="error">{}</p>)", escaped(*result.error)) : "") +
                            fmt::format("<p>{}</p>", escaped(describe_facts(result))) + list_of(result.notes);
  std::string rows = list_of(describe_rows(result, 2000));
  if (!rows.empty()) rows = fmt::format(R"(<details class="rows"><summary>Details</summary>{}</details>)", rows);
  for (std::size_t i = 0; result.figure && i < result.figure->playbacks.size(); ++i)
    rows += playback_of(*result.figure->playbacks[i]);
  const std::vector<std::string> known = describe(totals_of({&result, 1}));
  return fmt::format(
      R"(<details class="item input" data-status="{}"{}><summary>{} <b>{}</b> <span class="reading">{} {}</span></summary>{}<div class="scene">{}<ul class="clauses">{}</ul></div>{}</details>)",
      fmt::join(statuses, " "),
      may_fold && outcome(result) == vdm::Outcome::holds && result.skipped.empty() && known.empty() ? "" : " open",
      badge(outcome(result)), escaped(result.name), escaped(result.command), fmt::join(known, ", "), about,
      figure != nullptr ? figure_of(*figure) : "", clauses, rows);
}

}  // namespace solidspec::cli::html
