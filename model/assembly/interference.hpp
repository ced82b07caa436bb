#pragma once

#include "model/assembly/component.hpp"

namespace solidspec::assembly {

struct Interference {
  vdm::Verdict verdict;     ///< On assembly.no-interference.
  solid::Mesh shared = {};  ///< For a picture.
  std::string names = {};   ///< Of the parts, as the witness starts.
};

/// At least how deep a point is in the part, without asking the kernel: by the part's equation, or by its facets.
double least_depth(const Component& component, const Vec3& p);

/// Of parts whose boxes are apart, or overlap by no more than the tolerance.
vdm::Verdict no_interference_by_boxes(double tolerance = 0);

/// Both must be closed, and have their facets. If `is_exact`, which needs two planar parts, no tolerance applies.
/// Otherwise a violation is reported only with a point that is confirmed in each part by itself, and the tolerance is
/// no less than the gaps of a STEP solid's faces near the other part.
Interference interference_of(const Component& a, const Component& b, double tolerance, bool is_exact);

/// The same for two other instances of the parts, to which the motion takes them.
Interference repeated(Interference found, const Object& a, const Object& b, const Placement& motion);

}  // namespace solidspec::assembly
