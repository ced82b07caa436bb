#pragma once

#include <set>

#include "solidspec/report/html/standing.hpp"

namespace solidspec::cli::html {

/// An item of a publication, with the clauses on the page that cite it.
struct SourceItem {
  vdm::Source source;
  std::vector<const Claim*> claims = {};
};

/// A result that has a card: an input, or a run of proofs or cases that ended early.
struct Input {
  const vdm::Result* result;
  vdm::Outcome outcome;
  bool is_a_run = false;  ///< Its verdicts are on the cards of their clauses.
};

/// What a page shows. Every count and every link comes from here. The report and the claims must outlive it.
class Contents {
 public:
  Contents(const Report& report, const Claims& claims);

  const Report& report() const { return *report_; }
  /// Those that have a card, in the catalogue's order.
  const std::vector<const Claim*>& claims() const { return claims_; }
  /// The worst first.
  const std::vector<Input>& inputs() const { return inputs_; }
  /// By publication, section and name, with numbers in their order.
  const std::vector<SourceItem>& source_items() const { return items_; }
  /// With both proofs and campaigns, it also shows the clauses that have neither.
  bool has_whole_catalogue() const { return has_whole_catalogue_; }

  /// Whether `solidspec` can prove and replay its clauses. Only that program gives a report their definitions.
  bool is_of_the_program() const { return !report_->definitions.empty(); }

  /// Null if the clause has no card.
  const Claim* find(const std::string& id) const;
  const std::vector<const Claim*>& repairs_of(const Claim& printed) const;
  const std::vector<const Claim*>& repaired_by(const Claim& repair) const;
  /// Null if the verdict is not the report's.
  const vdm::Result* result_of(const vdm::Verdict& verdict) const;

  std::map<Standing, std::vector<const Claim*>> by_standing() const;
  /// The worst first.
  std::map<vdm::Outcome, std::vector<Input>, std::greater<>> by_outcome() const;

 private:
  using Relation = std::map<const Claim*, std::vector<const Claim*>>;

  void choose_claims(const Claims& claims);
  void gather_source_items();

  const Report* report_;
  std::vector<const Claim*> claims_;
  std::map<std::string, const Claim*> by_id_;
  std::vector<Input> inputs_;
  std::vector<SourceItem> items_;
  Relation repairs_;
  Relation repaired_;
  std::vector<const Claim*> no_claims_;
  std::map<const vdm::Verdict*, const vdm::Result*> results_;
  bool has_whole_catalogue_ = false;
};

/// Beside its outcome, what the filter can ask of an input: "blocked", "forgiven" and "skipped", if a clause is so.
std::set<std::string_view> traits_of(const Input& input);

/// Runs of digits compare as numbers, and letters without their case: "Theorem-9" is before "theorem-10".
bool is_naturally_before(std::string_view a, std::string_view b);

}  // namespace solidspec::cli::html
