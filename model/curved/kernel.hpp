#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solidspec/spec/assembly/carrier.hpp"
#include "solidspec/spec/clearance/simple_surface.hpp"
#include "solidspec/spec/solid/boolean/operation.hpp"

// Curved solids, by OpenCASCADE. It takes longer to load than a small mesh takes to check, so it is in a module of
// its own behind these interfaces. Whatever fails throws std::runtime_error.

namespace solidspec::curved {

struct Tessellation {
  std::vector<Vec3> points;
  std::vector<std::array<std::uint32_t, 3>> triangles;
  bool is_whole = true;  ///< No face had to be left out.

  // The rest is there only if it is asked for.
  std::vector<clearance::SimpleSurface> faces = {};
  std::vector<std::uint32_t> face_of = {};
  std::vector<std::array<Vec3, 3>> normals = {};  ///< Of the face, at each corner of each triangle.
  double deviation = 0;  ///< The most by which a triangle's centre, or the middle of a side, is off its face.
};

struct Touch {
  double area;
  Vec3 point;
};

class Body;

/// Null is the empty solid.
using Shape = std::shared_ptr<const Body>;

/// Solids that do not overlap, with analytic surfaces. `contains` is for one thread at a time.
class Body {
 public:
  virtual ~Body() = default;

  virtual std::size_t solid_count() const = 0;
  virtual std::size_t face_count() const = 0;
  virtual double volume() const = 0;
  virtual double area() const = 0;
  virtual Box bounds() const = 0;
  /// By the kernel's own checks.
  virtual bool is_sound() const = 0;
  /// None on the boundary.
  virtual std::optional<bool> contains(const Vec3& p) const = 0;
  /// The kernel aims at the deflection, and does not promise it.
  virtual Tessellation tessellation(double deflection, bool with_faces) const = 0;
  /// Each solid by itself.
  virtual std::vector<Shape> pieces() const = 0;
  /// With borders that keep within the deflection.
  virtual std::vector<assembly::Face> faces(double deflection) const = 0;
  /// One within each face.
  virtual std::vector<assembly::Sample> surface_points() const = 0;
  virtual double distance_to_boundary(const Vec3& p) const = 0;
  /// The area that two faces, by their places in `faces`, share with opposite normals.
  virtual std::optional<Touch> touch(std::size_t face, const Body& other, std::size_t other_face,
                                     double tolerance) const = 0;
};

struct StepFile {
  struct Instance {
    std::string name;  ///< After those of the assemblies round it, with slashes.
    std::size_t shape;
    assembly::Placement placement;
  };

  std::vector<Shape> shapes;  ///< In millimetres. Each is one solid, or else a surface that bounds none.
  std::vector<Instance> instances;
  std::string unit;  ///< Of the file.
};

struct NamedShape {
  std::string name;
  Shape shape;
};

class Kernel {
 public:
  virtual ~Kernel() = default;

  /// With its version.
  virtual std::string name() const = 0;
  virtual Shape primitive(const product::Primitive<double>& primitive) const = 0;
  /// The first with all the others.
  virtual Shape combine(solid::Operation operation, const std::vector<Shape>& operands) const = 0;
  /// With neighbouring faces on one surface merged.
  virtual Shape tidied(const Shape& shape) const = 0;
  /// A copy that shares nothing with the shape.
  virtual Shape placed(const Shape& shape, const assembly::Placement& placement) const = 0;
  /// The triangles must bound a solid.
  virtual Shape bounded_by(const Tessellation& triangles) const = 0;
  virtual StepFile read_step(std::string_view text) const = 0;
  /// The text of an AP214 file, in millimetres.
  virtual std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) const = 0;
};

/// Loads the module on first use.
const Kernel& kernel();

}  // namespace solidspec::curved
