#pragma once

#include "solidspec/model/formats/lsd_text.hpp"

// Both functions throw InputError.

namespace solidspec::formats {

/// From the terminals of its head to the end of its body.
synthesis::Case read_case(LsdText& text, const std::string& name);

/// Every component has a definition with its signature, and only literals are negated.
void require_consistent(const synthesis::Program& program);

}  // namespace solidspec::formats
