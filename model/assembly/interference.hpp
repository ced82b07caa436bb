#pragma once

#include "solidspec/model/assembly/component.hpp"

namespace solidspec::assembly {

struct Interference {
  vdm::Verdict verdict;     ///< On assembly.no-interference.
  solid::Mesh shared = {};  ///< For a picture.
};

/// At least how deep a point is in the part, without asking the kernel: by the part's equation, or by its facets.
double least_depth(const Component& component, const Vec3& p);

/// Both must be closed, and have their facets. If `is_exact`, which needs two planar parts, no tolerance applies.
/// Otherwise a violation is reported only with a point that is confirmed in each part by itself.
Interference interference_of(const Component& a, const Component& b, double tolerance, bool is_exact);

}  // namespace solidspec::assembly
