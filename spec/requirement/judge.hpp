#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/requirement/expression.hpp"
#include "spec/requirement/value.hpp"

namespace solidspec::requirement {

struct Judgement {
  /// Each false conjunct, and each false case of a `forall`, is a fault whose witness has the values that it reads.
  vdm::Answer answer;
  std::string missing_fact = {};  ///< If the answer is undecided for want of one.
};

/// The formula must be well typed, and there must be a fact, by its label, for each free name.
Judgement judge(const Formula& formula, const std::vector<Value>& facts);

}  // namespace solidspec::requirement
