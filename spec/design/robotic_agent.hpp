#pragma once

#include "spec/design/design.hpp"

// The specification from which Appendix A is derived, in the thesis's own names: the state of Periyasamy, section
// 6.4.2, and the operations of sections 4.3.3 and 4.3.4.

namespace solidspec::design {

/// A conjunct of a pre- or postcondition, which speaks of one object.
struct Assertion {
  std::string formula;
  std::string subject;                 ///< The type of that object.
  std::vector<std::string> variables;  ///< Its other free variables, as in "dist: Dist-Rep".
  bool is_test = false;                ///< It changes nothing.
};

/// What step 2 of section 6.4.3 needs of an operation, beyond the variables that it accesses.
struct OperationText {
  std::string signature;
  std::vector<Assertion> assertions;  ///< Also those of the operations that it quotes.
};

using OperationTexts = std::map<std::string, OperationText>;

/// The formulas of the assertions, by which they are known.
namespace asserted {
constexpr const char* joint_type = "jn ∈ kind";
constexpr const char* within_displacement = "norm(v) ≤ MAX-DISPL(jn)";
constexpr const char* along_axis = "parallel(AXIS-OF-MOVE(jn), v)";
constexpr const char* within_rotation = "θ ≤ MAX-ROTATION(jn)";
constexpr const char* about_axis = "parallel(AXIS-OF-ROTATION(jn), a)";
constexpr const char* link_translated = "link′ = mk-Armtype(LINKID(link), translate-dist(GEOMETRY(link), axis, dist))";
constexpr const char* link_rotated = "link′ = mk-Armtype(LINKID(link), rotate-angle(GEOMETRY(link), axis, theta))";
constexpr const char* solid_translated = "S′ = translate-dist(S, axis, dist)";
constexpr const char* solid_rotated = "S′ = rotate-angle(S, axis, theta)";
}  // namespace asserted

Schema robotic_agent_schema();
OperationTexts robotic_agent_operations();

}  // namespace solidspec::design
