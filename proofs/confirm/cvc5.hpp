#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "solidspec/prover/prove.hpp"

namespace solidspec::proofs::confirm {

/// As in "cvc5 1.0.3". None if that program is not on the PATH.
std::optional<std::string> cvc5_version();

enum class Satisfiable : std::uint8_t { yes, no, unknown };

/// Tries a few of its strategies, each for a limited time.
Satisfiable ask_cvc5(std::string_view script, const decltype(ProveOptions::deadline)& deadline);

}  // namespace solidspec::proofs::confirm
