#pragma once

#include "solidspec/checks/campaign/campaign.hpp"
#include "solidspec/checks/subjects/subject.hpp"
#include "solidspec/spec/solid/profile.hpp"

namespace solidspec::checks {

/// What a modeller is held to.
struct Promise {
  solid::Profile profile = solid::Profile::regular;
  std::optional<double> tolerance = {};  ///< By default that of `verify`.
};

/// The suite `booleans` or `products` on somebody else's modeller. Throws Abandoned if that cannot be started.
vdm::Result run_campaign(const std::string& suite, const std::shared_ptr<Subject>& subject, const Promise& promise,
                         const CampaignOptions& options);

}  // namespace solidspec::checks
