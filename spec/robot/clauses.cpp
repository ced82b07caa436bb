#include "spec/robot/clauses.hpp"

#include "spec/robot/connection.hpp"
#include "spec/robot/inertia.hpp"
#include "spec/robot/kinematics.hpp"
#include "spec/robot/mesh_references.hpp"
#include "spec/robot/printed_types.hpp"
#include "spec/robot/semantic_clauses.hpp"
#include "spec/robot/wrist.hpp"
#include "spec/robot/wrist_theorems.hpp"
#include "spec/trajectory/named_states.hpp"

namespace solidspec::robot {

std::vector<vdm::Clause> clauses() {
  const KinematicClauses& k = kinematic_clauses();
  const std::vector<vdm::Clause> kinematics{k.forward_limits, k.matches_pose,  k.valid_start,
                                            k.reachable,      k.reaches_pose,  k.within_limits,
                                            k.allowed_joints, k.one_at_a_time, k.follows_mimics};
  const auto theorems = vdm::clauses_of(
      translate_link_is_consistent_as_printed, translate_link_is_consistent, rotate_link_is_consistent_as_printed,
      rotate_link_is_consistent, static_joint_is_kept, rotate_link_stays_connected, induction_step, static_joints_chain,
      theorem_10_as_printed, theorem_11_as_printed, move_wrist_t_as_printed, slides_add_up, move_wrist_or_as_printed,
      move_wrist_or, move_wrist_otr_as_printed, move_wrist_otrs_as_printed, turn_has_a_lever);
  std::vector<vdm::Clause> all;
  for (const auto& part : std::vector<std::vector<vdm::Clause>>{structure_clauses(),
                                                                {inertia_clause(), meshes_clause()},
                                                                semantic_clauses(),
                                                                {trajectory::named_states_clause()},
                                                                connection_clauses(),
                                                                kinematics,
                                                                printed_invariant_clauses(),
                                                                link_clauses(),
                                                                wrist_clauses(),
                                                                theorems})
    all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace solidspec::robot
