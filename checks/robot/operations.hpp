#pragma once

#include <atomic>

#include "solidspec/vdm/verdict.hpp"
#include "spec/robot/kinematics.hpp"

// Kinematics on files. Bad input is a result with an error.

namespace solidspec::checks {

struct TrajectoryRequest;

struct ChainRequest {
  std::string path;
  std::optional<std::string> base = {};
  std::optional<std::string> tip = {};
  robot::Tolerance tolerance = robot::Tolerance::standard();
  bool draws = false;
  const std::atomic<bool>* interrupted = nullptr;  ///< Ends the reading of a log.
  /// If set, `run_inverse` avoids collisions. It takes the options on the scene from here.
  const TrajectoryRequest* surroundings = nullptr;
};

using NamedValues = std::vector<std::pair<std::string, double>>;

vdm::Result run_forward(const ChainRequest& request, const NamedValues& joints);
/// A joint that `start` leaves out starts as near zero as it may.
vdm::Result run_inverse(const ChainRequest& request, const robot::Pose& pose, NamedValues start, robot::Motion motion);

/// The log's poses are the answers if `is_forward`, and otherwise its joint values are.
vdm::Result verify_log(const ChainRequest& request, const std::string& log, bool is_forward);

}  // namespace solidspec::checks
