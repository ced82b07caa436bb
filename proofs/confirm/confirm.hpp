#pragma once

#include "solidspec/prover/prove.hpp"

namespace solidspec::proofs::confirm {

/// Gives each goal of a proof to exact polynomial arithmetic, and what that leaves to cvc5 if `cvc5` has its version.
/// A proof of which cvc5 contradicts a goal becomes `unknown`.
void add_confirmation(vdm::Verdict& verdict, const std::vector<Script>& scripts, const std::optional<std::string>& cvc5,
                      const decltype(ProveOptions::deadline)& deadline);

}  // namespace solidspec::proofs::confirm
