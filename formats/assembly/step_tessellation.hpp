#pragma once

#include <map>

#include "formats/assembly/step_representation.hpp"
#include "geometry/mesh/mesh.hpp"

namespace solidspec::formats::step {

/// Reads the triangles of AP242. It keeps each list of coordinates, which many bodies may share.
class Tessellations {
 public:
  /// One mesh; but of the faces that lie loose, each that is closed is a mesh by itself. The coordinates are the
  /// file's times `unit`, exactly. Throws InputError, and Undecided for faces that are not flat triangles.
  std::vector<solid::Mesh> meshes_of(const Body& body, double unit);

 private:
  struct Triangles;

  const std::vector<Vec3>& points_of(const Exchange& file, const Entity& list);
  void add_face(const Exchange& file, const Entity& face, Triangles& all);

  std::map<const Entity*, std::vector<Vec3>> points_;
  std::size_t count_ = 0;
};

/// Whether as many facets pass each edge one way as the other.
bool is_watertight(const solid::Mesh& mesh);

}  // namespace solidspec::formats::step
