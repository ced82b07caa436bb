#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "geometry/overlay/operation.hpp"
#include "spec/assembly/carrier.hpp"
#include "spec/clearance/simple_surface.hpp"

// Curved solids, by OpenCASCADE. On some shapes it crashes, hangs or eats all memory, so it runs in worker processes
// behind these interfaces. Whatever fails throws Undecided, and leaves every shape as it was.

namespace solidspec::curved {

/// What is asked of a mesh.
struct Meshing {
  /// A finer mesh is refused. This many take about half a gigabyte.
  static constexpr std::size_t most_triangles = 2'000'000;

  double deflection = 0;
  bool with_faces = false;
  /// Faces that come near each other are refined until no deeper crossing can hide. By default, 5e-5 of the diagonal.
  double resolution = 0;
  std::vector<Box> foci = {};  ///< Triangles that reach into one of these keep to the deflection `fine`.
  double fine = 0;
};

/// Two faces that pass through each other, or coincide, as measured on their surfaces.
struct Crossing {
  std::array<std::uint32_t, 2> faces;
  Vec3 point;          ///< On both.
  double depth;        ///< Each reaches at least this far to both sides of the other.
  double overlap = 0;  ///< The radius of a disc round the point that both have in common.
};

/// How far a triangle is from its face.
struct Deviation {
  float of_facet;  ///< Because it is flat.
  float of_gaps;   ///< Because edges miss their faces, or vertices their edges. No refinement lessens it.

  double total() const { return double{of_facet} + double{of_gaps}; }
};

/// Faces are counted from 0, in the order in which the kernel walks them.
struct Tessellation {
  std::vector<Vec3> points;
  std::vector<std::array<std::uint32_t, 3>> triangles;
  bool is_whole = true;  ///< No face had to be left out.
  std::vector<std::uint32_t> left_out = {};
  std::vector<std::uint32_t> face_of = {};
  std::vector<Deviation> deviations = {};
  double deviation = 0;  ///< The greatest of those.
  std::vector<Crossing> crossings = {};
  double hidden = 0;    ///< How deep two faces may cross where their triangles do not.
  double too_many = 0;  ///< If it was refused, about how many triangles it would have had.

  // The rest is there only `with_faces`.
  std::vector<clearance::SimpleSurface> faces = {};
  std::vector<std::array<Vec3, 3>> normals = {};  ///< Of the face, at each corner of each triangle.
};

struct Touch {
  double area;
  Vec3 point;
};

class Body;

/// Null is the empty solid.
using Shape = std::shared_ptr<const Body>;

/// Solids that do not overlap, with analytic surfaces.
class Body {
 public:
  virtual ~Body() = default;

  virtual std::size_t solid_count() const = 0;
  virtual std::size_t face_count() const = 0;
  virtual double volume() const = 0;
  virtual double area() const = 0;
  /// It holds the shape, but may be far from tight.
  virtual Box bounds() const = 0;
  /// For each direction, the greatest `dot(direction, p)` that a search finds on the shape.
  virtual std::vector<double> reaches(const std::vector<Vec3>& directions) const = 0;
  /// Whether it passes the kernel's own checks.
  virtual bool is_sound() const = 0;
  /// None on the boundary.
  virtual std::optional<bool> contains(const Vec3& p) const = 0;
  /// Our own mesher makes it, and measures it. Throws InputError if it would have too many triangles.
  virtual Tessellation mesh(const Meshing& request) const = 0;
  Tessellation tessellation(double deflection, bool with_faces) const { return mesh({deflection, with_faces}); }
  /// Its solids, each as a shape of its own.
  virtual std::vector<Shape> pieces() const = 0;
  /// Its faces, whose borders are polylines within the deflection of the edges.
  virtual std::vector<assembly::Face> faces(double deflection) const = 0;
  /// One within each face.
  virtual std::vector<assembly::Sample> surface_points() const = 0;
  virtual double distance_to_boundary(const Vec3& p) const = 0;
  /// The area that two faces, by their places in `faces`, share with opposite normals.
  virtual std::optional<Touch> touch(std::size_t face, const Shape& other, std::size_t other_face,
                                     double tolerance) const = 0;
};

struct StepFile;

struct NamedShape {
  std::string name;
  Shape shape;
};

class Kernel {
 public:
  virtual ~Kernel() = default;

  /// The kernel's name and version.
  virtual std::string name() const = 0;
  virtual Shape primitive(const product::Primitive<double>& primitive) const = 0;
  /// The first with all the others.
  virtual Shape combine(solid::Operation operation, const std::vector<Shape>& operands) const = 0;
  /// The same shape, with neighbouring faces on one surface merged.
  virtual Shape tidied(const Shape& shape) const = 0;
  /// A copy that shares nothing with the shape.
  virtual Shape placed(const Shape& shape, const assembly::Placement& placement) const = 0;
  /// The triangles must bound a solid.
  virtual Shape bounded_by(const Tessellation& triangles) const = 0;
  virtual StepFile read_step(const std::string& text) const = 0;
  /// The text of an AP214 file, in millimetres.
  virtual std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) const = 0;
};

/// For one call. By default they grow with the size of its arguments.
struct Limits {
  std::optional<double> seconds = {};  ///< Of processor time.
  std::optional<double> mebibytes = {};
};

/// Must not be called while the kernel is at work.
void set_limits(const Limits& limits);

/// Starts the first worker on first use.
const Kernel& kernel();

}  // namespace solidspec::curved
