#include "solidspec/report/html/contents.hpp"

namespace solidspec::cli::html {
namespace {

bool is_by_claim(const Report& report, const vdm::Result& result) {
  return is_campaign(report, result) || report.command_of(result) == "prove" || !result.omissions.empty() ||
         std::ranges::any_of(result.verdicts, [](const vdm::Verdict& v) { return v.proof || !v.status; });
}

/// A number is preceded by its length, so that plain comparison puts it in order.
std::string natural_key(std::string_view text) {
  std::string key;
  while (!text.empty()) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    if (digits == 0) {
      key += text[0] >= 'A' && text[0] <= 'Z' ? static_cast<char>(text[0] - 'A' + 'a') : text[0];
      text.remove_prefix(1);
      continue;
    }
    const std::string_view run = text.substr(0, digits);
    const std::string_view number = run.substr(std::min(run.find_first_not_of('0'), digits));
    key.append(number.size(), '1').append("0").append(number);
    text.remove_prefix(digits);
  }
  return key;
}

}  // namespace

bool is_naturally_before(std::string_view a, std::string_view b) { return natural_key(a) < natural_key(b); }

Contents::Contents(const Report& report, const Claims& claims) : report_(&report) {
  for (const vdm::Result& result : report.results) {
    for (const vdm::Verdict& verdict : result.verdicts) results_.emplace(&verdict, &result);
    if (!is_by_claim(report, result)) {
      inputs_.push_back({&result, outcome(result)});
    } else if (result.error || result.is_incomplete) {
      inputs_.push_back({&result, result.error ? vdm::Outcome::error : vdm::Outcome::undecided, true});
    }
  }
  std::ranges::stable_sort(inputs_, std::greater(), &Input::outcome);
  choose_claims(claims);
  gather_source_items();
}

void Contents::choose_claims(const Claims& claims) {
  has_whole_catalogue_ = std::ranges::any_of(claims.all(), [](const Claim& c) { return !c.proofs.empty(); }) &&
                         std::ranges::any_of(claims.all(), [](const Claim& c) { return !c.campaigns.empty(); });
  const auto is_wanted = [&](const Claim& claim) {
    return claim.is_in_report() || (has_whole_catalogue_ && claim.is_in_catalogue);
  };
  for (const Claim& printed : claims.all()) {
    if (!printed.clause.is_known_false || !is_wanted(printed)) continue;
    // A refutation is unfair without its repair, but a campaign shows only what it ran.
    for (const Claim* repair : claims.repairs_of(printed)) {
      if (printed.proofs.empty() && !is_wanted(*repair)) continue;
      repairs_[&printed].push_back(repair);
      repaired_[repair].push_back(&printed);
    }
  }
  for (const Claim& claim : claims.all()) {
    if (!is_wanted(claim) && !repaired_.contains(&claim)) continue;
    claims_.push_back(&claim);
    by_id_.emplace(claim.clause.id, &claim);
  }
}

void Contents::gather_source_items() {
  std::map<std::string, std::size_t> positions;
  for (const Claim* claim : claims_) {
    for (const vdm::Source& source : claim->clause.sources) {
      const auto [position, is_new] = positions.try_emplace(source.key, items_.size());
      if (is_new) items_.push_back({source});
      std::vector<const Claim*>& citing = items_[position->second].claims;
      if (citing.empty() || citing.back() != claim) citing.push_back(claim);
    }
  }
  std::ranges::stable_sort(items_, {}, [](const SourceItem& item) {
    const auto& [key, section] = item.source;
    return std::tuple(key.substr(0, key.find(':')), natural_key(section), natural_key(key));
  });
}

const Claim* Contents::find(const std::string& id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? nullptr : found->second;
}

const std::vector<const Claim*>& Contents::repairs_of(const Claim& printed) const {
  const auto found = repairs_.find(&printed);
  return found == repairs_.end() ? no_claims_ : found->second;
}

const std::vector<const Claim*>& Contents::repaired_by(const Claim& repair) const {
  const auto found = repaired_.find(&repair);
  return found == repaired_.end() ? no_claims_ : found->second;
}

const vdm::Result* Contents::result_of(const vdm::Verdict& verdict) const {
  const auto found = results_.find(&verdict);
  return found == results_.end() ? nullptr : found->second;
}

std::map<Standing, std::vector<const Claim*>> Contents::by_standing() const {
  std::map<Standing, std::vector<const Claim*>> groups;
  for (const Claim* claim : claims_) groups[standing_of(*claim)].push_back(claim);
  return groups;
}

std::map<vdm::Outcome, std::vector<Input>, std::greater<>> Contents::by_outcome() const {
  std::map<vdm::Outcome, std::vector<Input>, std::greater<>> groups;
  for (const Input& input : inputs_) groups[input.outcome].push_back(input);
  return groups;
}

std::set<std::string_view> traits_of(const Input& input) {
  std::set<std::string_view> traits;
  if (input.is_a_run) return traits;
  for (const vdm::Status status : {vdm::Status::blocked, vdm::Status::forgiven}) {
    if (std::ranges::count(input.result->verdicts, status, &vdm::Verdict::status) > 0) traits.insert(name(status));
  }
  if (!input.result->skipped.empty()) traits.insert("skipped");
  return traits;
}

}  // namespace solidspec::cli::html
