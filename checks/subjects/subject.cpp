#include "checks/subjects/subject.hpp"

#include "spec/boolean/contract.hpp"

namespace solidspec::checks {

vdm::Verdict judge_answering(const Silence& silence) {
  if (silence.is_declining()) return vdm::verdict(solid::answers_clause(), vdm::Truth::vacuous());
  vdm::Verdict verdict =
      solid::answers_clause().judge(silence.kind.empty() ? std::nullopt : std::optional(silence.message));
  verdict.kind = silence.kind;
  return verdict;
}

robot::Pose Subject::forward(const robot::Chain& /*chain*/, const robot::Values& /*values*/) {
  throw NoAnswer("declined", "the subject has no forward kinematics");
}

robot::Values Subject::inverse(const robot::Chain& /*chain*/, const robot::Goal& /*goal*/,
                               robot::Tolerance /*tolerance*/) {
  throw NoAnswer("declined", "the subject has no inverse kinematics");
}

}  // namespace solidspec::checks
