#pragma once

#include "spec/synthesis/steps.hpp"

namespace solidspec::checks {

/// Holds each step of an engine to the contract of its rule, until one breaks it.
class Audit {
 public:
  /// It stops once the specifications that it has judged have had `budget` elements in all.
  Audit(const synthesis::Program& program, std::uint64_t budget) : execution_(program), budget_(budget) {}

  /// Returns false if it wants no more.
  bool hear(synthesis::Transition step);

  std::uint64_t steps() const { return steps_; }
  /// On the clauses that were judged, for the steps that were.
  std::vector<vdm::Verdict> verdicts_so_far() const;
  /// On every clause, for the whole execution: none holds unless every step was judged.
  std::vector<vdm::Verdict> verdicts() const;

 private:
  synthesis::Execution execution_;
  std::uint64_t budget_;
  std::uint64_t spent_ = 0;
  std::uint64_t steps_ = 0;
  bool is_cut_short_ = false;
  std::map<const synthesis::StepClause*, vdm::Truth> truths_;
};

}  // namespace solidspec::checks
