#pragma once

#include "solidspec/vdm/verdict.hpp"
#include "spec/product/expression.hpp"

namespace solidspec::proofs {

/// Decides algebra.same-set with the solver, for all sets that the symbols may stand for. It is undecided if the
/// solver's steps run out.
vdm::Verdict judge_same_set(const product::Expression& given, const product::Expression& result);

}  // namespace solidspec::proofs
