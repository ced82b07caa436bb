#pragma once

#include "checks/campaigns.hpp"

// Replaying a saved case, and making it smaller.

namespace solidspec::checks {

struct ShrinkRequest {
  std::size_t attempts = 0;
  std::optional<std::string> folder = {};  ///< By default the smaller case goes beside the given one.
  std::string subject_options = {};        ///< As they would be typed, for the command that replays it.
  const std::atomic<bool>* interrupted = nullptr;
  /// Called on each gain, with what saves and reports the best so far. That may be called on another thread.
  std::function<void(std::function<vdm::Result()>)> on_gain = {};
};

/// As `replay`. If the subject still fails, the case is shrunk and saved anew.
vdm::Result replay_and_shrink(std::span<const SuiteEntry> suites, const std::string& path, bool draws,
                              const std::shared_ptr<Subject>& subject, const ShrinkRequest& request);

/// The command that replays the case, for a shell.
std::string replay_words(const std::string& path);

}  // namespace solidspec::checks
