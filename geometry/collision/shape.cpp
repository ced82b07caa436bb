#include "geometry/collision/shape.hpp"

#include "geometry/collision/core.hpp"
#include "geometry/collision/interior.hpp"
#include "geometry/collision/triangle_tree.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::collision {

Shape::Shape(const Primitive& primitive) : primitive_(primitive) {
  Vec3 half = primitive.half;
  if (primitive.form == Primitive::Form::sphere) half[2] = primitive_->half[2] = 0;
  if (primitive.form == Primitive::Form::sphere || primitive.form == Primitive::Form::capsule) half[2] += half[0];
  bounds_ = {-half, half};
}

Shape::Shape(std::vector<Vec3> points, std::vector<Triangle> triangles, double error, Filling filling)
    : points_(std::move(points)), triangles_(std::move(triangles)), error_(error), filling_(filling) {
  if (triangles_.empty()) throw InternalError("a shape without triangles");
  for (const Triangle& triangle : triangles_) {
    for (const VertexId v : triangle) {
      if (!std::isfinite(sum_norm(points_[v]))) throw Undecided("a coordinate is too large to compute with");
      bounds_.add(points_[v]);
    }
  }
}

Shape::~Shape() = default;

const TriangleTree& Shape::tree() const {
  std::call_once(has_tree_, [&] { tree_ = std::make_unique<TriangleTree>(*this); });
  return *tree_;
}

// A thread that builds these must not take on other work meanwhile, since that may wait for the same shape.

const Interior& Shape::interior() const {
  std::call_once(has_interior_, [&] { isolated([&] { interior_ = std::make_unique<Interior>(*this); }); });
  return *interior_;
}

const Shape* Shape::core(double depth) const {
  const std::scoped_lock lock(cores_mutex_);
  if (!cores_.contains(depth)) isolated([&] { cores_[depth] = core_of(*this, depth); });
  return cores_[depth].get();
}

}  // namespace solidspec::collision
