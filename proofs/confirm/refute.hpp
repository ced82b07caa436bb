#pragma once

#include <string_view>

namespace solidspec::proofs::confirm {

/// True only if the assertions of this SMT-LIB script have no real solution. It splits into cases, and closes each by
/// exact polynomial arithmetic and the fact that no square is negative. False says nothing.
bool is_refuted_by_polynomials(std::string_view script);

}  // namespace solidspec::proofs::confirm
