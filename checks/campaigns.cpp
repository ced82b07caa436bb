#include "checks/campaigns.hpp"

#include <algorithm>

#include "checks/boolean/input_meshes.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

bool SuiteEntry::suits(const Subject& program) const {
  return std::ranges::any_of(operations, [&](const std::string& each) { return program.offers(each); });
}

vdm::Result run_campaign(const SuiteEntry& entry, const CampaignOptions& options) {
  return run_campaign(entry.of_reference(), options);
}

vdm::Result run_campaign(const SuiteEntry& entry, const CampaignSubject& subject, const CampaignOptions& options) {
  if (entry.run_on_robot) return entry.run_on_robot(subject, options);
  if (!subject.program && !subject.inputs) return run_campaign(entry, options);
  const Promise& promise = subject.promise;
  vdm::Result result =
      run_campaign(subject.inputs ? entry.on_floats(subject) : entry.of_modeller(subject.program, promise), options);
  if (subject.inputs) {
    result.facts.insert(result.facts.end(), {{"inputs", *subject.inputs},
                                             {"precision", std::string(promise.is_double ? "double" : "single")}});
  }
  if (subject.meshes) {
    result.facts.push_back({"meshes", std::uint64_t{subject.meshes->meshes.size()}});
    result.skipped = subject.meshes->left_out;
  }
  if (!subject.program) return result;
  result.facts.insert(result.facts.end(),
                      {{"subject", subject.program->name},
                       {"profile", std::string(promise.by_winding ? "winding" : name(promise.profile))}});
  if (promise.tolerance) result.facts.push_back({"tolerance", *promise.tolerance});
  return result;
}

}  // namespace solidspec::checks
