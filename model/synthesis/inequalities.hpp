#pragma once

#include "spec/synthesis/design.hpp"

namespace solidspec::synthesis {

/// What linear inequalities amount to together.
struct Consequence {
  bool is_contradiction = false;
  std::optional<Linear> zero = {};  ///< Something that is not constant, and that they force to be zero.
  bool is_unknown = false;          ///< They multiplied past a bound.
};

/// By Fourier and Motzkin's elimination. It adds to `work`.
Consequence consequence_of(const std::vector<Comparison>& inequalities, std::uint64_t& work);

}  // namespace solidspec::synthesis
