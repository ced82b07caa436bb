#pragma once

#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// The counters of awkward floating-point cases, each named `class.NAME`.
std::vector<std::string> float_classes();

/// Those that two operands show. They are measured on the solids, at a sample of their corners and facets, so a count
/// is a lower bound.
std::vector<std::string> float_classes_of(const std::array<solid::Solid, 2>& operands, bool is_double);

}  // namespace solidspec::checks
