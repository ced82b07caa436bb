#pragma once

#include "spec/assembly/abstract_object.hpp"

// Pairs of features: Area-contact, Same-dimensions and Can-mat-eachother (Periyasamy, section 5.3.1). As there, the
// features are judged where they stand: the frame T of Can-mat-eachother only names a point that they share.

namespace solidspec::assembly::abstract {

std::vector<vdm::Clause> mating_clauses();

/// What is known to be false is judged only if the objects `are_apart`, sharing no volume.
Verdicts judge_pairs(const Relations& all, bool are_apart);

}  // namespace solidspec::assembly::abstract
