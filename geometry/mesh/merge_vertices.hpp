#pragma once

#include "geometry/mesh/mesh.hpp"

namespace solidspec::solid {

/// Gives `mesh`, whose corners index `points`, its vertices: equal points become one (-0 equals 0), and unused points
/// are dropped. The vertices keep the order in which they first appear among the points.
void merge_vertices(Mesh& mesh, Buffer<Vec3> points);

/// The same, in the order in which the corners first use them.
void merge_vertices(Mesh& mesh, const std::vector<ExactPoint>& points);

}  // namespace solidspec::solid
