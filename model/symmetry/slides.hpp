#pragma once

#include "spec/assembly/object.hpp"

namespace solidspec::symmetry {

/// Two flat flanks at an angle, with up to three faces between them, all along one direction: a dovetail or a V. A
/// hollow one is sunk between two shoulders that look the same way.
struct Slide {
  bool is_hollow;
  std::vector<std::size_t> faces;  ///< The flanks first.
};

std::vector<Slide> slides_of(const assembly::Features& features);

}  // namespace solidspec::symmetry
