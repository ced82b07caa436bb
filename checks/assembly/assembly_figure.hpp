#pragma once

#include "model/assembly/part_pairs.hpp"

namespace solidspec::checks {

/// The parts, with their contacts and the volumes that they share.
vdm::Figure figure_of(const assembly::Scene& scene, const std::vector<assembly::Touching>& touching,
                      const std::vector<solid::Mesh>& shared, std::size_t budget);

/// The same, in which a reader can choose a part and learn which others it meets.
vdm::Figure figure_with_contacts(const assembly::Scene& scene, const std::vector<assembly::Touching>& touching,
                                 const std::vector<assembly::Clash>& clashes, std::size_t budget);

}  // namespace solidspec::checks
