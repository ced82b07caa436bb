#pragma once

#include "model/design/derive.hpp"
#include "proofs/obligations.hpp"

namespace solidspec::proofs {

Obligations design_obligations();

/// By Z3, for each two of the library's contracts. Each is taken as the image in the class of the first variable of its
/// frame.
design::OpInheritances op_inheritances_in_library(const design::Schema& schema);

}  // namespace solidspec::proofs
