#pragma once

#include "geometry/mesh/mesh.hpp"
#include "model/kernels/curved/kernel.hpp"
#include "spec/product/part.hpp"

namespace solidspec::product {

/// By the kernel, with analytic surfaces. Throws Undecided, also for sizes that the kernel cannot resolve.
/// Many of its failures come of where the seams of round faces lie, so each later `attempt` puts them elsewhere.
curved::Shape evaluate_curved(const Part& part, int attempt = 0);

solid::Mesh mesh_of(const curved::Tessellation& tessellation);

struct Faceting {
  solid::Mesh mesh;
  bool is_whole = true;
  double deviation =
      0;  ///< The most by which a facet's centre, or the middle of a side, is off the equation's boundary.
};

/// Refined until the deviation is within the deflection, or it is plain that it will not be.
Faceting faceted(const Part& part, const curved::Shape& shape, double deflection);

}  // namespace solidspec::product
