#pragma once

#include "spec/design/design.hpp"

// Periyasamy, Appendix A: the design of a robotic agent.

namespace solidspec::design {

struct AppendixClauses {
  vdm::ClauseOn<Design> own_robot;  ///< On the design of solidspec's own robot, before any renaming.
  vdm::ClauseOn<Design> assigned;   ///< On that of the thesis's specification, after step 1 of section 6.4.3.
  std::vector<vdm::ClauseOn<Design>> finished;  ///< On the same after step 3.

  std::vector<vdm::Clause> all() const;
};

const AppendixClauses& appendix_clauses();

/// All but the first of those.
std::vector<vdm::Verdict> judge_against_appendix(const Design& assigned, const Design& finished);

}  // namespace solidspec::design
