#pragma once

#include "formats/synthesis/lsd_text.hpp"

// Both functions throw InputError.

namespace solidspec::formats {

/// Reads one case, from the terminals of its head to the end of its body.
synthesis::Case read_case(LsdText& text, const std::string& name);

/// Every component has a definition with its signature, and only literals are negated.
void require_consistent(const synthesis::Program& program);

}  // namespace solidspec::formats
