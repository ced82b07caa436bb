#pragma once

#include "spec/assembly/patch.hpp"

// Funion, Finter, Fdiff and Chopping (Periyasamy, section 5.2.3).

namespace solidspec::assembly {

std::vector<vdm::Clause> composition_clauses();

Verdicts judge_composition(const FeatureOperations& subject, const CompositionCall& call, Points points);
/// `periphery` has points of the feature's rim, among them two that are farthest apart.
Verdicts judge_chopping(const FeatureOperations& subject, const ChoppingCall& call, Points periphery, Points points);

}  // namespace solidspec::assembly
