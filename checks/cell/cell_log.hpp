#pragma once

#include <deque>

#include "checks/cell/judge_cell.hpp"
#include "checks/trajectory/motion_figure.hpp"
#include "spec/cell/contract.hpp"

namespace solidspec::checks {

/// Gathers what the start and the steps of a cell come to into one result.
class CellLog {
 public:
  CellLog(const cell::Layout& layout, const CellOptions& options, vdm::Result& result)
      : layout_(layout), options_(options), result_(result) {}

  /// What follows belongs to this step. Before the first call it belongs to the start.
  void begin(std::size_t step);

  /// The robot goes this way, or stands here, with the bodies as the layout has them now.
  void show(const trajectory::Path& path);
  /// Takes back the latest `show`, unless there is something to see in it.
  void hide_if_faultless();
  /// After `show`, and before the verdicts on it.
  void add(const cell::Swept& motion);
  /// Whether it is free of faults. The lines of its witnesses are those of the step's table.
  bool add(vdm::Verdict verdict);
  /// For a motion that could not be swept.
  void forget_distance() { is_distance_known_ = false; }
  /// Adds a row, with the step's number, to the fact of this name.
  void add_row(const std::string& name, std::vector<vdm::Fact> fields);

  /// The clauses that the present step violates, but for those that may be excused.
  std::vector<std::string> failures() const;

  /// The steps from `first` on are not judged, since these clauses do not hold. With none, the time has run out.
  void leave_unjudged(std::size_t first, const std::vector<std::string>& causes);
  void finish();

 private:
  void note_hidden_doubts(const cell::Swept& start);
  void measure(const cell::Swept& motion);
  std::vector<vdm::Fact> facts_of(const cell::Swept& motion, const collision::Encounter& encounter) const;
  void add_figure();

  const cell::Layout& layout_;
  const CellOptions& options_;
  vdm::Result& result_;
  std::optional<std::size_t> step_;
  std::vector<std::string> violated_;           ///< In the present step.
  std::string motion_digest_;                   ///< Of the latest motion, if it has a fault.
  std::map<std::string, std::string> digests_;  ///< By clause, of the motions in which it is violated.

  std::optional<std::uint64_t> failed_step_;
  std::optional<double> distance_;
  bool is_distance_known_ = true;
  double nearest_distance_ = Box::far;
  double nearest_deflection_ = 0;
  std::vector<vdm::Fact> nearest_;
  std::vector<vdm::Fact> first_collision_;
  std::map<std::string, vdm::Fact::List> rows_;

  std::deque<Episode> episodes_;
  std::size_t episodes_size_ = 0;
  bool has_dropped_episodes_ = false;
};

}  // namespace solidspec::checks
