#pragma once

#include "solidspec/vdm/figure.hpp"

namespace solidspec::cli::html {

/// The parts of an assembly to choose from, and the pairs that meet. Empty if the figure does not know those.
std::string part_list_of(const vdm::Figure& figure);

}  // namespace solidspec::cli::html
