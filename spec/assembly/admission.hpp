#pragma once

#include "solidspec/vdm/clause_on.hpp"

// How a campaign judges preconditions and invariants, which speak of the arguments and not of the result. It also makes
// calls that break them, and an operation under test must refuse just those.

namespace solidspec::assembly {

using Verdicts = std::vector<vdm::Verdict>;

const vdm::ClauseOn<Verdicts>& refusal_clause();

/// If the call was accepted, the verdicts on its arguments; and otherwise one on the refusal.
Verdicts judge_admission(Verdicts on_arguments, bool is_accepted);

inline bool all_hold(const Verdicts& verdicts) { return outcome(verdicts) == vdm::Outcome::holds; }
inline void append(Verdicts& all, const Verdicts& more) { all.insert(all.end(), more.begin(), more.end()); }

}  // namespace solidspec::assembly
