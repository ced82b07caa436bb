#include "checks/gate/known_faults.hpp"

namespace solidspec::checks {

void excuse(const KnownFaults& /*known*/, vdm::Result& /*result*/) {}

}  // namespace solidspec::checks
