#include <fmt/format.h>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {
namespace {

/// The case that `verify` or `replay` saved, or else the one that `replay` was given.
std::string saved_case_of(const vdm::Result& result, Context& context) {
  std::string rows;
  for (const vdm::Verdict& verdict : result.verdicts) {
    if (verdict.replay) rows += rows_of_case(*verdict.replay, result, false, context);
  }
  if (rows.empty() && context.contents.report().command_of(result) == "replay" &&
      outcome(result) == vdm::Outcome::violated)
    rows = rows_of_case(result.name, result, false, context);
  return rows.empty() ? "" : fmt::format("<dl>{}</dl>", rows);
}

std::string lines_of_clauses(const vdm::Result& result, const vdm::Figure* figure, const Anchors& anchors) {
  std::vector<const vdm::Verdict*> worst_first;
  worst_first.reserve(result.verdicts.size());
  for (const vdm::Verdict& verdict : result.verdicts) worst_first.push_back(&verdict);
  std::ranges::stable_sort(worst_first, std::greater(), [](const vdm::Verdict* v) {
    return std::pair(vdm::outcome({v, 1}), v->status == vdm::Status::forgiven);
  });
  std::string lines;
  for (const vdm::Verdict* verdict : worst_first) {
    lines += fmt::format(
        R"(<li id="{}" data-status="{}">{} {} {} <span class="reading">{}</span> <span class="statement">{}</span>{}{}</li>)",
        anchors.of(*verdict), name(verdict->status.value_or(vdm::Status::undecided)), badge(*verdict),
        anchors.link_to_clause(verdict->clause.id), anchors.with_links(describe(*verdict), &result),
        escaped(describe_basis(*verdict)), anchors.with_links(verdict->clause.statement, &result),
        verdict->figure ? scene_of(*verdict) : witnesses_of(*verdict, figure),
        list_of(describe_known_faults(*verdict, vdm::Truth::max_witnesses)));
  }
  for (const vdm::Skipped& skipped : result.skipped) {
    lines += fmt::format(R"(<li id="{}" data-status="skipped">{} {} {}</li>)", anchors.of(skipped),
                         badge("skipped", Tone::doubtful), anchors.link_to_clause(skipped.name),
                         anchors.with_links(skipped.reason, &result));
  }
  return lines;
}

std::string judgement_of(const vdm::Result& result, Context& context) {
  const vdm::Figure* figure = result.figure && !result.figure->bodies.empty() ? result.figure.get() : nullptr;
  std::string rows = fact_tables_of(result, context.contents.report());
  for (std::size_t i = 0; result.figure && i < result.figure->playbacks.size(); ++i)
    rows += playback_of(*result.figure->playbacks[i]);
  return fmt::format(R"(<div class="scene">{}<ul class="clauses">{}</ul></div>{}{})",
                     figure != nullptr ? figure_of(*figure) : "", lines_of_clauses(result, figure, context.anchors),
                     saved_case_of(result, context), rows);
}

}  // namespace

std::string card_of(const Input& input, bool may_fold, Context& context) {
  const vdm::Result& result = *input.result;
  const std::string about = (result.error ? fmt::format(R"(<p class="error">{}</p>)", escaped(*result.error)) : "") +
                            facts_of(result, context.contents.report()) + list_of(result.notes);
  const std::vector<std::string> known = describe(totals_of({&result, 1}));
  const bool is_folded = may_fold && input.outcome == vdm::Outcome::holds && result.skipped.empty() && known.empty();
  std::string statuses(category_of(input.outcome).key);
  for (const std::string_view trait : traits_of(input)) statuses += fmt::format(" {}", trait);
  return fmt::format(
      R"(<details class="item input" id="{0}" data-kind="input" data-status="{1}" data-name="{2}"{3}>)"
      R"(<summary>{4} <b>{2}</b> <span class="reading">{5} {6} {9}</span></summary>)"
      R"(<a class="own" href="#{0}" aria-label="Link to {2}">link</a>{7}{8}</details>)",
      context.anchors.of(result), statuses, escaped(result.name), is_folded ? "" : " open", badge(input.outcome),
      escaped(result.command), fmt::join(known, ", "), about,
      input.is_a_run ? (result.error ? "" : "<p>This run ended early.</p>") : judgement_of(result, context),
      describe_firmness(result));
}

std::string card_of(const vdm::Result& result, bool may_fold) {
  // Alone, it is an input whatever command made it.
  Report alone{.command = "check", .results = {result}};
  vdm::Result& input = alone.results[0];
  input.omissions.clear();
  if (input.command == "campaign" || input.command == "prove" || input.command == "report") input.command.clear();
  for (vdm::Verdict& verdict : input.verdicts) {
    verdict.status = verdict.status.value_or(vdm::Status::undecided);
    verdict.proof.reset();
  }
  const Claims claims(alone);
  Context context(alone, claims);
  return card_of(context.contents.inputs().at(0), may_fold, context);
}

}  // namespace solidspec::cli::html
