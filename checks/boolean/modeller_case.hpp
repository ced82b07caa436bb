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
  /// A mesh clause was left unjudged, since rounding a right result may break it so.
  bool is_excused = false;

  /// The promised one, or a default that the operands alone decide. None if they are too far from the origin for that.
  std::optional<double> tolerance() const;
  /// Throws Abandoned.
  void ask(Subject& subject);
  void judge();
  /// The case in words, as Markdown for a bug report.
  std::string description() const;
};

std::string kind_of_point_set(const vdm::Witness& witness);
/// How grave a fault of the mesh is.
std::string kind_of_mesh_fault(const vdm::Verdict& point_set);

/// Whether a modeller that made the promise must take the solid.
bool is_fair_operand(const solid::Solid& solid, const Promise& promise);

/// The precondition, subject.answers, the point set and the mesh clauses of the profile.
std::vector<vdm::Clause> modeller_clauses(const Promise& promise);

}  // namespace solidspec::checks
