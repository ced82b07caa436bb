#pragma once

#include "solidspec/checks/campaign/campaign.hpp"
#include "solidspec/spec/robot/kinematics.hpp"

// Kinematics on files. Bad input is a result with an error.

namespace solidspec::checks {

struct ChainRequest {
  std::string path;
  std::optional<std::string> base = {};
  std::optional<std::string> tip = {};
  robot::Tolerance tolerance = robot::Tolerance::standard();
  bool draws = false;
};

using NamedValues = std::vector<std::pair<std::string, double>>;

vdm::Result run_forward(const ChainRequest& request, const NamedValues& joints);
/// A joint that `start` leaves out starts as near zero as it may.
vdm::Result run_inverse(const ChainRequest& request, const robot::Pose& pose, const NamedValues& start,
                        robot::Motion motion);

/// The log's poses are the answers if `is_forward`, and otherwise its joint values are.
vdm::Result verify_log(const ChainRequest& request, const std::string& log, bool is_forward);

struct RobotCampaign {
  ChainRequest chain;  ///< With no path, the arms are generated.
  std::string subject = "reference";
  std::shared_ptr<Subject> program = {};  ///< If there is one, it is the subject.
};

/// Throws std::runtime_error for a robot or a subject that cannot be used.
vdm::Result run_campaign(const RobotCampaign& campaign, const CampaignOptions& options);

}  // namespace solidspec::checks
