#pragma once

#include <set>

#include "solidspec/vdm/clause_on.hpp"
#include "spec/requirement/expression.hpp"
#include "spec/requirement/value.hpp"

namespace solidspec::requirement {

struct Judgement {
  /// Each false conjunct, and each false case of a `forall`, is a fault whose witness has the values that it reads.
  vdm::Answer answer;
  /// For each conjunct or case that is not decided, also beside false ones: the fact that it lacks, or else "".
  std::set<std::string> open_for = {};
};

/// The formula must be well typed, and there must be a fact, by its label, for each free name.
Judgement judge(const Formula& formula, const std::vector<Value>& facts);

}  // namespace solidspec::requirement
