#include "spec/trajectory/motion_theorems.hpp"

namespace solidspec::trajectory {

std::vector<vdm::Clause> motion_theorems() {
  return vdm::clauses_of(bound_survives_a_turn(), bound_survives_a_slide(), point_stays_near_its_chord(),
                         ends_apart_stay_apart());
}

}  // namespace solidspec::trajectory
