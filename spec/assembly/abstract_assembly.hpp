#pragma once

#include "spec/assembly/abstract_object.hpp"

// Assembly: Object × Object × Mating-Features → Object (Periyasamy, section 5.3.1).

namespace solidspec::assembly::abstract {

/// Without assembly.consequent.printed, which real parts share.
std::vector<vdm::Clause> operation_clauses();

/// Calls the subject. What is known to be false is judged only if the objects `are_apart`, sharing no volume.
Verdicts judge_call(const ObjectOperations& subject, const Relations& all, const MatingFeatures& mates, bool are_apart);

}  // namespace solidspec::assembly::abstract
