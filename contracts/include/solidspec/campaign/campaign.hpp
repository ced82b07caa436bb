#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "solidspec/campaign/shard.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

struct Suite;
struct Trial;

/// A case could not be carried out, for a reason that says nothing of the subject's answers.
class Abandoned : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct CampaignOptions {
  std::uint64_t cases = 1000;
  std::uint64_t seed = 1;
  std::optional<double> seconds = {};
  /// How many smaller cases may be tried for each finding; a tenth of it for a claim known to be false.
  std::size_t shrink_budget = 500;
  std::optional<std::string> folder = {};  ///< Where counterexamples are saved, if anywhere.
  const std::atomic<bool>* interrupted = nullptr;
  std::function<void()> on_case = [] {};  ///< Called from any thread.
  bool draws = false;                     ///< Whether counterexamples get figures.
  /// Called with each falsified clause, its first case's index, and its smallest case.
  std::function<void(vdm::Verdict&, std::uint64_t, const Trial&)> on_counterexample = {};
  Shard shard = {};
};

/// Case i depends only on the seed and i, and the first case of each finding is the one shrunk, so the result is
/// the same for any number of threads. Throws Abandoned if not one case could be carried out.
vdm::Result run_campaign(const Suite& suite, const CampaignOptions& options);

/// Adds up findings of one kind, keeping the earlier case.
void add_finding(vdm::Verdict& verdict, const vdm::Finding& finding);

}  // namespace solidspec::checks
