#pragma once

#include "checks/subjects/promise.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// A Boolean of any number of operands, taken from the left.
struct ModellerChain {
  solid::Operation operation;
  std::vector<solid::Solid> operands;  ///< At least two.
  Promise promise;
  solid::Solid answer = solid::Solid();
  Silence silence = {};
  std::optional<double> planarity = {};  ///< By which the solids were made.
  std::vector<solid::Solid> steps = {};  ///< Once it is asked: the first operand of each step.
  bool has_excuses = false;              ///< On two operands it is judged as in a campaign, and not by `verdicts`.

  /// Whether every operand is what the subject may count on.
  bool has_fair_operands() const;
  /// The operands must be triangles. Each answer is the subject's next first operand, whatever it is like. Throws
  /// Abandoned.
  void ask(Subject& subject);
  /// Those of `verify`, which excuses no clause.
  std::vector<vdm::Verdict> verdicts() const;
};

}  // namespace solidspec::checks
