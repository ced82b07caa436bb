#pragma once

#include "solidspec/vdm/specification.hpp"

// A module's code as syntax trees, before they are printed. Both throw Unmodelled for code that is not generic.

namespace solidspec::vdm {

/// For a reader, so a loop that was cut off is refused rather than printed in part.
syntax::Statement statement_of(const std::string& id, const Code& code, const std::vector<syntax::Node>& parameters);

syntax::ModuleText text_of(const Specification& specification);

}  // namespace solidspec::vdm
