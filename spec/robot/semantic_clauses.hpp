#pragma once

#include "spec/robot/semantics.hpp"
#include "spec/robot/structure.hpp"

namespace solidspec::robot {

/// Names, groups and named states.
std::vector<vdm::Clause> semantic_clauses();

struct SemanticFindings {
  std::vector<vdm::Verdict> verdicts;
  std::vector<std::string> notes;
};

/// The lines of the witnesses and the notes are those of the SRDF file.
SemanticFindings judge_semantics(const Structure& structure, const Semantics& semantics, const Tolerance& tolerance);

}  // namespace solidspec::robot
