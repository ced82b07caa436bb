#pragma once

#include "solidspec/proofs/obligation.hpp"

namespace solidspec::proofs {

using Obligations = std::vector<Obligation>;

Obligations segment_obligations();
Obligations book_obligations();
Obligations refinement_obligations();
Obligations edge_obligations();
Obligations placement_obligations();
Obligations translation_obligations();
Obligations rotation_obligations();
Obligations robot_obligations();
Obligations algebra_obligations();
Obligations feature_obligations();
Obligations symmetry_obligations();
Obligations clearance_obligations();
Obligations synthesis_obligations();
Obligations design_obligations();

inline Obligations joined(std::initializer_list<Obligations> parts) {
  Obligations all;
  for (const Obligations& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace solidspec::proofs
