#pragma once

#include "spec/assembly/abstract_object.hpp"

// The features of one object: Connectives-of-feature, Closed, Adjacent-features and Participate-in-hole (Periyasamy,
// sections 5.2.6, 5.2.7 and 5.3.1).

namespace solidspec::assembly::abstract {

std::vector<vdm::Clause> boundary_clauses();

/// The invariants of its primitives, and then that it is Closed, with the subject's connectives.
Verdicts judge_object(const ObjectOperations& subject, const Object& object);

/// The connectives, adjacent features and holes that were found in closed objects.
Verdicts judge_boundaries(const Relations& all);

}  // namespace solidspec::assembly::abstract
