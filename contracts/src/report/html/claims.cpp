#include "solidspec/report/html/claims.hpp"

#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {
namespace {

std::uint64_t seed_of(const vdm::Result& result) {
  const auto found = std::ranges::find(result.facts, "seed", &vdm::Fact::name);
  const auto* const seed = found == result.facts.end() ? nullptr : std::get_if<std::uint64_t>(&found->value);
  return seed == nullptr ? 0 : *seed;
}

}  // namespace

bool is_campaign(const Report& report, const vdm::Result& result) {
  if (report.command_of(result) != "report") return report.command_of(result) == "campaign";
  return std::ranges::any_of(result.verdicts, [](const vdm::Verdict& verdict) {
    return !verdict.proof && verdict.status >= vdm::Status::passed && verdict.status <= vdm::Status::vacuous;
  });
}

bool Claim::has_proof(vdm::Status status) const {
  return std::ranges::count(proofs, status, &vdm::Verdict::status) > 0;
}
bool Claim::has_campaign(vdm::Status status) const {
  return std::ranges::count(campaigns, status, &vdm::Verdict::status) > 0;
}

bool Claim::is_unexpected() const {
  const auto is_wrong = [](const vdm::Verdict* verdict) { return !is_expected(*verdict); };
  return std::ranges::any_of(proofs, is_wrong) || std::ranges::any_of(campaigns, is_wrong);
}

Claims::Claims(const Report& report) {
  const vdm::Catalogue none;
  for (const vdm::Domain& domain : (report.catalogue == nullptr ? none : *report.catalogue).domains()) {
    for (const vdm::Clause& clause : domain.clauses) add(clause, domain.name).is_in_catalogue = true;
  }
  std::map<std::tuple<std::string, std::string, std::uint64_t>, std::uint64_t> counted;
  for (const vdm::Result& result : report.results) {
    const bool is_of_campaign = is_campaign(report, result);
    for (const vdm::Verdict& verdict : result.verdicts) {
      Claim& claim = add(verdict.clause, verdict.proof || !verdict.status || is_of_campaign ? result.name : "other");
      if (!verdict.status) {
        claim.is_listed = true;
      } else if (verdict.proof) {
        claim.clause = verdict.clause;
        claim.proofs.push_back(&verdict);
      } else if (is_of_campaign) {
        claim.campaigns.push_back(&verdict);
        std::uint64_t& before = counted[{verdict.clause.id, result.name, seed_of(result)}];
        claim.cases += std::max(before, verdict.cases) - before;
        before = std::max(before, verdict.cases);
      }
    }
  }
  for (Claim& claim : claims_) {
    const auto found = report.definitions.find(claim.clause.id);
    if (found != report.definitions.end()) claim.definition = &found->second;
    claim.is_explained = report.detail == Detail::everything;
  }
}

Claim& Claims::add(const vdm::Clause& clause, const std::string& domain) {
  const auto [position, is_new] = positions_.try_emplace(clause.id, claims_.size());
  if (is_new) claims_.push_back({clause, domain});
  return claims_[position->second];
}

const Claim* Claims::find(const std::string& id) const {
  const auto found = positions_.find(id);
  return found == positions_.end() ? nullptr : &claims_[found->second];
}

std::vector<const Claim*> Claims::repairs_of(const Claim& printed) const {
  const std::string id = repair_of(printed.clause);
  std::vector<const Claim*> found;
  const Claim* const charitable = printed.clause.erratum ? find(printed.clause.erratum->charitable) : nullptr;
  if (charitable != nullptr) found.push_back(charitable);
  for (auto each = positions_.lower_bound(id); each != positions_.end() && each->first.starts_with(id); ++each) {
    const Claim& claim = claims_[each->second];
    const bool is_its_proof =
        each->first.starts_with(id + '.') && claim.clause.reading == vdm::Reading::repaired && claim.is_in_report();
    if (!claim.clause.is_known_false && &claim != charitable && (each->first == id || is_its_proof))
      found.push_back(&claim);
  }
  return found;
}

}  // namespace solidspec::cli::html
