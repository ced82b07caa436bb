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
  std::function<void()> on_smaller = {};  ///< Called whenever `smallest` has changed. It may be empty.
  std::vector<std::string> notes = {};    ///< What kept the case from shrinking as usual.

  const vdm::Verdict* violation_in(const Trial& trial) const;
  /// `origin` is what generated the case.
  void run(const rc::Shrinkable<Experiment>& origin, FunctionRef<bool()> must_stop);
  /// For a case that has no recipe.
  void run(FunctionRef<bool()> must_stop);
  /// Takes the experiment's cost from the budget, and its case as the smallest if it fails in the same way.
  bool improves(const Experiment& experiment);
};

}  // namespace solidspec::checks
