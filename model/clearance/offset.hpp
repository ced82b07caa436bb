#pragma once

#include "model/clearance/contour.hpp"
#include "model/clearance/convolution.hpp"

namespace solidspec::clearance {

struct Offset {
  Convolution convolution;                    ///< Its graph also joins the patches that cut each other on the boundary.
  std::optional<solid::Solid> obstacle = {};  ///< None if it is past the limit on cells.
  std::vector<std::uint32_t> patch_of = {};   ///< By triangle.
};

/// A thousandth of the obstacle's diagonal, and at most a quarter of the radius.
double default_deflection(const Box& of_solid, double radius);

/// The reference model. The solid must be valid and not empty, and outlive the result.
Offset offset_by(const Faceted& solid, double radius, const Accuracy& accuracy);

}  // namespace solidspec::clearance
