#pragma once

#include "model/kernels/curved/kernel.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::clearance {

/// A solid as triangles, each of which knows the face that it stands for.
struct Faceted {
  solid::Solid solid = solid::Solid();
  std::vector<SimpleSurface> faces = {};
  std::vector<std::uint32_t> face_of = {};
  std::vector<std::array<Vec3, 3>> normals = {};  ///< Of the face, at each corner.
  double deviation = 0;                           ///< Of the triangles from curved faces.

  /// Neighbours that are within two millionths of a radian of one plane are one face, as after rounding.
  static Faceted of_polyhedron(const solid::Solid& solid);
  /// Throws Undecided if it has no valid mesh within the deflection.
  static Faceted of_shape(const curved::Shape& shape, double deflection);

  bool is_curved() const { return deviation > 0; }
  const Vertices& vertices() const { return solid.mesh().vertices; }
};

/// An edge as its two triangles run along it. Each use is named by its first corner, 3 t + i.
struct Hinge {
  std::uint32_t forward;
  std::uint32_t backward;
};

/// Where more than two triangles meet, each is paired with all that run the other way.
std::vector<Hinge> hinges_of(const solid::Surface& surface);

inline std::uint32_t next_corner(std::uint32_t corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }

}  // namespace solidspec::clearance
