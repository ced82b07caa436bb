#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/motion/structure.hpp"

namespace solidspec::solid {
class Polyhedron;
}

// What section 4.2.1 of Periyasamy says of shapes.

namespace solidspec::motion {

struct ShapeClauses {
  vdm::ClauseOn<Shape> primitive;
  vdm::ClauseOn<Shape> composite;
  /// Of a valid structure of cubes, and the polyhedron that chapter 3's Booleans make of them.
  vdm::ClauseOn<Structure, solid::Polyhedron> point_set;
  /// Of two valid structures, a transformation from the first to the second, and the points to try.
  vdm::ClauseOn<Structure, Structure, Transformation<Rational>, std::vector<Point<Rational>>> image_on;

  std::vector<vdm::Clause> clauses() const { return {primitive, composite, point_set, image_on}; }
};

const ShapeClauses& shape_clauses();

}  // namespace solidspec::motion
