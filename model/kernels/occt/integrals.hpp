#pragma once

#include <TopoDS_Face.hxx>

#include "solidspec/numbers/triple.hpp"

namespace solidspec::curved::occt {

struct FaceIntegrals {
  double area = 0;
  Vec3 centre = {};
  double volume = 0;  ///< Of the cone from the apex to the face. Negative where the face looks at the apex.
};

/// By Gauss's rule, span by span. OpenCASCADE's own adaptive rule takes some twenty times as long on splines.
FaceIntegrals integrals_of(const TopoDS_Face& face, const Vec3& apex = {});

/// The mean of its vertices: an apex from which the gaps between faces count for little.
Vec3 middle_of(const TopoDS_Shape& shape);

}  // namespace solidspec::curved::occt
