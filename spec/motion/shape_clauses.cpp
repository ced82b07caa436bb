#include "spec/motion/shape_clauses.hpp"

#include "geometry/locate.hpp"
#include "geometry/mesh/polyhedron.hpp"
#include "spec/motion/point_set.hpp"
#include "spec/thesis.hpp"

namespace solidspec::motion {
namespace {

/// Corners, middles of edges and of faces, and centres: where the regularised Booleans differ from the plain ones.
std::vector<Point<Rational>> landmarks_of(const PointSet& cubes) {
  std::vector<Point<Rational>> all;
  for (const Leaf& leaf : cubes.leaves()) {
    const Vector<Rational> half = std::get<Cube>(leaf.primitive).sides / Rational(2);
    for (const int x : {-1, 0, 1}) {
      for (const int y : {-1, 0, 1}) {
        for (const int z : {-1, 0, 1}) all.push_back(leaf.frame({half.x() * x, half.y() * y, half.z() * z}));
      }
    }
  }
  return all;
}

vdm::Answer has_the_points_of(const Structure& structure, const solid::Polyhedron& result) {
  const PointSet points(structure);
  const std::vector<Point<Rational>> tried = landmarks_of(points);
  const vdm::Truth agree = vdm::for_all(tried, [&](const Point<Rational>& p) {
    const bool is_on_result = !result.is_empty() && winding_number(result.index(), FilteredPoint(to_triple(p))) != 0;
    return vdm::or_else(points.contains(p) == is_on_result, [&] {
      return vdm::Witness{is_on_result ? "the point is on the Boolean's result, but not on the composite"
                                       : "the point is on the composite, but not on the Boolean's result",
                          {place_of(p)}};
    });
  });
  return vdm::Answer::sampled(agree, tried.size());
}

vdm::Answer carries_its_points(const Structure& from, const Structure& to, const Transformation<Rational>& motion,
                               const std::vector<Point<Rational>>& tried) {
  const PointSet before(from);
  const PointSet after(to);
  const vdm::Truth carried = vdm::for_all(tried, [&](const Point<Rational>& p) {
    return vdm::implies(before.contains(p) == true, [&] {
      return vdm::or_else(after.contains(motion(p)) != false, [&] {
        return vdm::Witness{"the point is on the first solid, but its image is not on the second", {place_of(p)}};
      });
    });
  });
  return vdm::Answer::sampled(carried, tried.size());
}

}  // namespace

const ShapeClauses& shape_clauses() {
  static const ShapeClauses clauses{
      vdm::rule({"motion.primitive",
                 "each primitive, be it a cube, a cylinder or a cone, has positive dimensions",
                 "∀ p ∈ Primitive = Cube | Cylinder | Cone · dimensions(p) > 0",
                 {{"periyasamy:Primitive", "4.2.1"}}},
                has_proper_primitives),
      vdm::rule(as_printed("motion.composite", "Composite", "4.2.1",
                           "each composite is the regularised union, intersection or difference of two structures",
                           "Composite :: OPERATION ∈ {∪*, ∩*, −*}, LEFT : Structure, RIGHT : Structure"),
                has_proper_composites),
      vdm::rule(with_basis(vdm::Basis::sampled,
                           as_printed("motion.composite.point-set", "Composite", "4.2.1",
                                      "a composite of cubes has the points of the solid that the regularised Booleans "
                                      "make of its parts",
                                      "∀ p · on(p, S) ⇔ p ∈ LEFT OPERATION RIGHT")),
                has_the_points_of),
      vdm::rule(with_basis(vdm::Basis::sampled,
                           as_printed("motion.image.on", "Image", "4.2.1",
                                      "the transformation takes each point on the first solid to one on the second",
                                      "∀ p · on(p, S₁) ⇒ on(transform-point(T, p), S₂)")),
                carries_its_points)};
  return clauses;
}

}  // namespace solidspec::motion
