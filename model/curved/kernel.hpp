#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solidspec/spec/product/primitive.hpp"
#include "solidspec/spec/solid/boolean/operation.hpp"

// Curved solids, by OpenCASCADE. It takes longer to load than a small mesh takes to check, so it is in a module of
// its own behind these interfaces. Whatever fails throws std::runtime_error.

namespace solidspec::curved {

struct Tessellation {
  std::vector<Vec3> points;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// Solids that do not overlap, with analytic surfaces. One thread at a time may use it.
class Body {
 public:
  virtual ~Body() = default;

  virtual std::size_t solid_count() const = 0;
  virtual std::size_t face_count() const = 0;
  virtual double volume() const = 0;
  virtual Box bounds() const = 0;
  /// By the kernel's own checks.
  virtual bool is_sound() const = 0;
  /// None on the boundary.
  virtual std::optional<bool> contains(const Vec3& p) const = 0;
  /// The kernel aims at the deflection, and does not promise it.
  virtual Tessellation tessellation(double deflection) const = 0;
};

/// Null is the empty solid.
using Shape = std::shared_ptr<const Body>;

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
  /// The text of an AP214 file, in millimetres.
  virtual std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) const = 0;
};

/// Loads the module on first use.
const Kernel& kernel();

}  // namespace solidspec::curved
