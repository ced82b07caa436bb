#include "solidspec/prover/prove.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "solidspec/files/output_file.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::proofs {
namespace {

using vdm::Status;

bool is_for_a_campaign(const Obligation& obligation) {
  return obligation.problems.empty() && !obligation.method && !obligation.omission;
}

void export_scripts(const std::filesystem::path& folder, const std::vector<Script>& scripts, const std::string& id,
                    vdm::ProofRecord& record) {
  formats::make_folder(folder / id);
  for (const Script& script : scripts) {
    const auto [paths, stem] = script.role == Script::Role::goal ? std::pair(&record.smt2, "goal")
                               : script.role == Script::Role::premises
                                   ? std::pair(&record.smt2_premises, "premises")
                                   : std::pair(&record.smt2_counterexample, "counterexample");
    paths->push_back(folder / id / fmt::format("{}-{:03}.smt2", stem, paths->size() + 1));
    formats::write_file(paths->back(), script.text);
  }
}

/// A status means nothing while something on which it rests is not proved, and what rests on a bound has it too.
void withdraw_unfounded(std::vector<Discharged>& all) {
  const auto status_of = [&](const std::string& id) {
    std::optional<Status> weakest;
    for (const Discharged& each : all) {
      if (!each.verdict || each.verdict->clause.id != id) continue;
      const Status status = each.verdict->status.value_or(Status::unknown);
      weakest = std::max(weakest.value_or(Status::proved), is_success(status) ? status : Status::unknown);
    }
    return weakest;
  };
  const auto withdraw = [&](vdm::Verdict& verdict) {
    if (!verdict.proof || verdict.status == Status::unknown) return false;
    vdm::ProofRecord& record = *verdict.proof;
    for (const std::string& id : record.uses) {
      const std::optional<Status> used = status_of(id);
      if (used == Status::proved || (used == Status::bounded && verdict.status == Status::bounded)) continue;
      if (used == Status::bounded && verdict.status == Status::proved) {
        verdict.status = Status::bounded;
        record.bound = fmt::format("that of {}, on which it rests", id);
      } else {
        verdict.status = Status::unknown;
        record.method = fmt::format("it rests on {}, which is not proved", id);
        record.bound.reset();
        record.confirmation.reset();
      }
      return true;
    }
    return false;
  };
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (Discharged& each : all) {
      if (each.verdict) has_changed |= withdraw(*each.verdict);
    }
  }
}

}  // namespace

std::vector<vdm::Result> prove(const std::vector<DomainObligations>& domains, const ProveOptions& options) {
  std::vector<const Obligation*> obligations;
  std::vector<vdm::Clause> for_campaigns;
  for (const DomainObligations& domain : domains) {
    for (const Obligation& each : domain.obligations) {
      obligations.push_back(&each);
      if (is_for_a_campaign(each)) for_campaigns.push_back(each.clause);
    }
  }
  std::vector<Discharged> done(obligations.size());
  const auto discharge_one = [&](std::size_t i) {
    auto& [verdict, omission, scripts] = done[i];
    if (!is_for_a_campaign(*obligations[i]))
      done[i] = discharge(*obligations[i], {options.budget, options.smt2_folder || options.review, options.deadline});
    if (verdict && options.review) options.review(*verdict, scripts);
    options.on_done();
  };
  for_each_index(obligations.size(), discharge_one, 1);
  const std::vector<vdm::Verdict> searched =
      for_campaigns.empty() ? std::vector<vdm::Verdict>() : options.refute_by_campaign(for_campaigns);
  for (std::size_t i = 0, next = 0; i < done.size(); ++i) {
    if (is_for_a_campaign(*obligations[i])) done[i].verdict = searched.at(next++);
  }
  withdraw_unfounded(done);

  std::vector<vdm::Result> results;
  auto each = done.begin();
  for (const DomainObligations& domain : domains) {
    vdm::Result& result = results.emplace_back(vdm::Result{domain.name});
    for (const Obligation& obligation : domain.obligations) {
      auto& [verdict, omission, scripts] = *each++;
      if (!verdict) {
        result.omissions.emplace_back(obligation.clause.id, omission);
        continue;
      }
      if (options.smt2_folder && verdict->proof && !scripts.empty())
        export_scripts(*options.smt2_folder, scripts, obligation.clause.id, *verdict->proof);
      result.verdicts.push_back(std::move(*verdict));
    }
  }
  return results;
}

}  // namespace solidspec::proofs
