#pragma once

#include <map>

#include "solidspec/report/report.hpp"

namespace solidspec::cli::html {

/// All that a report says about one clause, whichever runs it comes from.
struct Claim {
  vdm::Clause clause;
  std::string domain;
  std::vector<const vdm::Verdict*> proofs = {};
  std::vector<const vdm::Verdict*> campaigns = {};
  std::uint64_t cases = 0;  ///< Runs of a suite with one seed share their cases, which count once.
  bool is_listed = false;   ///< By `list` or `explain`.
  const Definition* definition = nullptr;
  bool is_explained = false;  ///< Its definition is unfolded.
  bool is_in_catalogue = false;

  bool has_proof(vdm::Status status) const;
  bool has_campaign(vdm::Status status) const;
  bool is_in_report() const { return is_listed || !proofs.empty() || !campaigns.empty(); }
  /// Whether any run gave it a status that it should not have.
  bool is_unexpected() const;
};

/// The whole catalogue and whatever else the report has, in the catalogue's order. The report must outlive them.
class Claims {
 public:
  explicit Claims(const Report& report);

  const std::vector<Claim>& all() const { return claims_; }
  const Claim* find(const std::string& id) const;

  /// What stands in for a claim that is false as printed.
  std::vector<const Claim*> repairs_of(const Claim& printed) const;

 private:
  Claim& add(const vdm::Clause& clause, const std::string& domain);

  std::vector<Claim> claims_;
  std::map<std::string, std::size_t> positions_;
};

/// A result that the library gave names no command, so its statuses tell.
bool is_campaign(const Report& report, const vdm::Result& result);

inline bool is_expected(const vdm::Verdict& verdict) { return vdm::outcome({&verdict, 1}) == vdm::Outcome::holds; }

}  // namespace solidspec::cli::html
