#pragma once

#include "model/kernels/curved/kernel.hpp"
#include "spec/assembly/contract.hpp"
#include "spec/product/part.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::brep {
struct Boundary;
}  // namespace solidspec::brep

namespace solidspec::assembly {

/// A part in its own frame. Its instances share it.
struct Prototype {
  curved::Shape shape = {};                ///< Null if it is planar, and then `solid` is the part itself.
  solid::Solid solid = solid::Solid();     ///< Otherwise its facets, if they are needed.
  double deflection = 0;                   ///< Of those.
  std::optional<product::Part> part = {};  ///< If it is from a product.
  bool is_exact = false;                   ///< Nothing was rounded or approximated in making it.
  std::shared_ptr<const Features> features = {};
  std::shared_ptr<const brep::Boundary> boundary = {};  ///< If it is from a STEP file.

  bool is_empty() const { return !shape && solid.is_empty(); }
  Box bounds() const { return shape ? shape->bounds() : solid.mesh().vertices.bounds(); }
};

struct Component {
  std::shared_ptr<const Prototype> prototype;
  Object object;

  Component moved_to(const Placement& placement) const {
    return {prototype, {object.name, object.features, placement}};
  }
  /// Where it is, for the kernel: a copy that is the caller's own. Throws Undecided.
  curved::Shape shape() const;
  /// The mesh at its placement. It is exact if the part is planar.
  solid::Mesh mesh() const;
};

/// The areas in which two parts touch, on surfaces of every kind. Throws Undecided.
std::vector<AreaContact> contacts_between(const Component& a, const Component& b, double tolerance);

}  // namespace solidspec::assembly
