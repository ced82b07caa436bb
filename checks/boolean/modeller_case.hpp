#pragma once

#include "checks/subjects/promise.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// One Boolean by somebody else's modeller, with the verdicts on it.
struct ModellerCase {
  solid::Operation operation;
  std::array<solid::Solid, 2> operands;
  Promise promise;
  solid::Solid answer = solid::Solid();
  Silence silence = {};

  std::vector<vdm::Verdict> verdicts = {};
  /// The reference model's result. It is computed only to confirm a violation.
  std::optional<solid::Solid> expected = {};
  /// A mesh clause was left unjudged, since the right result, rounded like the answer, breaks it too.
  bool is_excused = false;

  /// Throws Abandoned.
  void ask(Subject& subject);
  void judge();
  /// The case in words, as Markdown for a bug report.
  std::string description() const;
};

/// The precondition, subject.answers, the point set and the mesh clauses of the profile.
std::vector<vdm::Clause> modeller_clauses(solid::Profile profile);

}  // namespace solidspec::checks
