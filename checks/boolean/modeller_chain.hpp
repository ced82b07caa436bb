#pragma once

#include "checks/subjects/promise.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// A Boolean of any number of operands, taken from the left. It is judged as `verify` judges it, so no clause is
/// excused.
struct ModellerChain {
  solid::Operation operation;
  std::vector<solid::Solid> operands;  ///< At least two.
  Promise promise;
  solid::Solid answer = solid::Solid();
  Silence silence = {};
  std::optional<double> planarity = {};  ///< By which the solids were made.
  std::vector<solid::Solid> steps = {};  ///< Once it is asked: the first operand of each step.

  /// Whether every operand is what the subject may count on.
  bool has_fair_operands() const;
  /// The operands must be triangles. Each answer is the subject's next first operand, whatever it is like. Throws
  /// Abandoned.
  void ask(Subject& subject);
  std::vector<vdm::Verdict> verdicts() const;
};

}  // namespace solidspec::checks
