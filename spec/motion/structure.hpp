#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "geometry/overlay/operation.hpp"
#include "spec/motion/rigid_solid.hpp"

// The shapes of rigid solids (Periyasamy, section 4.2.1), and the points that are on them. The thesis leaves the
// primitives' own fields to another report.

namespace solidspec::motion {

/// Centred on the origin. Its sides may differ, as those of the cuboids of section 4.3.1 do.
struct Cube {
  BOOST_HANA_DEFINE_STRUCT(Cube, (Vector<Rational>, sides));
};

/// It stands on the plane z = 0, round the z axis.
struct Cylinder {
  BOOST_HANA_DEFINE_STRUCT(Cylinder, (Rational, radius), (Rational, height));
};

/// Likewise, with its apex up.
struct Cone {
  BOOST_HANA_DEFINE_STRUCT(Cone, (Rational, radius), (Rational, height));
};

using Primitive = std::variant<Cube, Cylinder, Cone>;

/// The three regularised Booleans of chapter 3.
using OperationType = solid::Operation;

struct Composite;

/// Primitive | Composite. Copies share their parts.
class Shape {
 public:
  /// The unit cube.
  Shape();
  explicit Shape(Primitive primitive);
  explicit Shape(Composite composite);

  /// One of the two is null.
  const Primitive* primitive() const { return primitive_.get(); }
  const Composite* composite() const { return composite_.get(); }

  bool operator==(const Shape& other) const;

 private:
  std::shared_ptr<const Primitive> primitive_;
  std::shared_ptr<const Composite> composite_;
};

using Structure = RigidSolid<Rational, Shape>;

/// The parts' frames are given in that of the composite, so that a motion leaves its shape as it is.
struct Composite {
  BOOST_HANA_DEFINE_STRUCT(Composite, (OperationType, operation), (Structure, left), (Structure, right));
};

std::string to_string(const Shape& shape);

/// Each primitive in it has positive dimensions.
bool has_proper_primitives(const Shape& shape);
/// Each composite in it has one of the three operations, and parts whose frames are rigid.
bool has_proper_composites(const Shape& shape);

inline bool invariant_of(const Shape& shape) { return has_proper_primitives(shape) && has_proper_composites(shape); }

}  // namespace solidspec::motion
