#pragma once

#include <mutex>

#include "solidspec/campaign/suite.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::checks {

/// RapidCheck keeps state of its own in globals.
std::unique_lock<std::mutex> lock_rapidcheck();

/// On a thread that takes on no other work meanwhile.
Trial attempt(const Experiment& experiment);

/// Makes a failing case smaller. It takes only cases that fail in the same way, so that one finding does not drift
/// into another.
struct Shrinking {
  std::string clause;
  std::string kind;
  std::size_t budget;
  Trial smallest;

  const vdm::Verdict* violation_in(const Trial& trial) const;
  /// `origin` is what generated the case.
  void run(const rc::Shrinkable<Experiment>& origin, FunctionRef<bool()> must_stop);

 private:
  bool improves(const Experiment& experiment);
};

}  // namespace solidspec::checks
