#include "spec/cell/clauses.hpp"

#include "spec/cell/contract.hpp"
#include "spec/cell/fit.hpp"
#include "spec/cell/operations.hpp"

namespace solidspec::cell {

std::vector<vdm::Clause> clauses() {
  const MotionClauses& it = motion_clauses();
  std::vector<vdm::Clause> all{it.start_limits,  it.start_free,        it.start_supported,  it.continuous,
                               it.within_limits, it.within_velocities, it.follows_line,     it.keeps_grip,
                               it.opens_first,   it.collision_free,    it.no_self_collision};
  std::ranges::move(fit_clauses(), std::back_inserter(all));
  std::ranges::move(
      vdm::clauses_of(state_invariant(), move_contract(), pick_contract(), place_contract(), held_part_bears_nothing()),
      std::back_inserter(all));
  return all;
}

}  // namespace solidspec::cell
