#pragma once

#include "solidspec/campaign/campaign.hpp"
#include "solidspec/vdm/specification.hpp"

namespace solidspec::checks {

/// Each case is a sequence of up to `longest` calls from the initial state, each within its precondition. A failing
/// one is shrunk until no call can be left out. The implementations are called from several threads.
vdm::Result campaign(const vdm::Specification& specification, const CampaignOptions& options = {},
                     std::size_t longest = 40);

}  // namespace solidspec::checks
