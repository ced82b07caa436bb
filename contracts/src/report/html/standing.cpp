#include "solidspec/report/html/standing.hpp"

#include <array>
#include <set>

#include <fmt/format.h>

#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {

Standing standing_of(const Claim& claim) {
  using vdm::Status;
  vdm::Outcome worst = vdm::Outcome::holds;
  for (const auto* verdicts : {&claim.proofs, &claim.campaigns}) {
    for (const vdm::Verdict* verdict : *verdicts) worst = std::max(worst, vdm::outcome({verdict, 1}));
  }
  if (worst != vdm::Outcome::holds) return worst == vdm::Outcome::violated ? Standing::failed : Standing::unsettled;
  if (claim.proofs.empty() && claim.campaigns.empty() && (claim.is_listed || !claim.clause.is_known_false))
    return claim.is_listed ? Standing::listed : Standing::not_run;
  if (claim.clause.is_known_false) {
    if (!claim.has_proof(Status::refuted) && !claim.has_campaign(Status::falsified)) return Standing::unrefuted;
    constexpr std::array kinds{Standing::false_as_printed, Standing::reading, Standing::misprint};
    return kinds.at(static_cast<std::size_t>(erratum_kind(claim.clause)));
  }
  if (claim.has_proof(Status::proved)) return Standing::proved;
  return claim.has_proof(Status::bounded) ? Standing::bounded : Standing::tested;
}

const Category& category_of(Standing standing) {
  static constexpr std::array<Category, 11> categories{
      {{"failed", "failed", "and should not have", "clause fails", "clauses fail", Tone::bad},
       {"unsettled", "not settled", "undecided, or never exercised", "clause is not settled", "clauses are not settled",
        Tone::doubtful},
       {"proved", "proved", "for all values", "clause is proved", "clauses are proved", Tone::good},
       {"bounded", "proved up to a bound", "for limited sizes", "clause is proved up to a bound",
        "clauses are proved up to a bound", Tone::plain},
       {"tested", "only tested", "on generated cases", "clause is only tested", "clauses are only tested", Tone::plain},
       {"false-as-printed", "false as printed", "in a publication", "claim of the publications is false as printed",
        "claims of the publications are false as printed", Tone::expected},
       {"reading", "matter of reading", "false on one reading", "is a matter of reading", "are matters of reading",
        Tone::expected},
       {"misprint", "misprint", "one symbol is wrong", "is a misprint", "are misprints", Tone::expected},
       {"unrefuted", "known to be false", "but not shown so here",
        "clause is known to be false, but no case here shows it",
        "clauses are known to be false, but no case here shows it", Tone::expected},
       {"listed", "listed", "and not judged", "clause is listed", "clauses are listed", Tone::plain},
       {"not-run", "no evidence here", "no proof and no campaign", "clause has no evidence here",
        "clauses have no evidence here", Tone::doubtful}}};
  return categories.at(static_cast<std::size_t>(standing));
}

const Category& category_of(vdm::Outcome outcome) {
  static constexpr std::array<Category, 4> categories{
      {{"holds", "holds", "", "input holds", "inputs hold", Tone::good},
       {"undecided", "undecided", "", "input is undecided", "inputs are undecided", Tone::doubtful},
       {"violated", "violated", "", "input violates a clause", "inputs violate a clause", Tone::bad},
       {"error", "error", "", "input gave an error", "inputs gave an error", Tone::bad}}};
  return categories.at(static_cast<std::size_t>(outcome));
}

std::string badges_of(const Claim& claim) {
  const Standing standing = standing_of(claim);
  if (standing == Standing::listed) return {};
  const Category& category = category_of(standing);
  if (standing == Standing::unrefuted || standing == Standing::not_run) return badge(category.label, category.tone);
  if (standing == Standing::proved) return badge(name(vdm::Status::proved), category.tone);
  if (standing == Standing::bounded) return badge(name(vdm::Status::bounded), category.tone);
  if (standing == Standing::tested) return badge(name(vdm::Status::passed), category.tone);
  std::set<std::string> badges;
  for (const auto* verdicts : {&claim.proofs, &claim.campaigns}) {
    if (!claim.is_unexpected() && !badges.empty()) break;
    for (const vdm::Verdict* verdict : *verdicts) {
      if (standing == Standing::failed && vdm::outcome({verdict, 1}) != vdm::Outcome::violated) continue;
      if (claim.is_unexpected() ? !is_expected(*verdict) : is_failure(verdict->status.value_or(vdm::Status::unknown)))
        badges.insert(badge(*verdict));
    }
  }
  return fmt::format("{}", fmt::join(badges, " "));
}

}  // namespace solidspec::cli::html
