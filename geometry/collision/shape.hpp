#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "geometry/rigid_motion.hpp"
#include "geometry/vertices.hpp"

namespace solidspec::collision {

/// Its rotation must be orthonormal to a few units of the last place.
using Frame = RigidMotion<RotationMatrix<double>>;

/// A solid about the origin. A round one has z as its axis.
struct Primitive {
  enum class Form : std::uint8_t { box, cylinder, sphere, capsule };

  Form form;
  /// Half of a box's sides. Otherwise the radius, twice, and half the length between the ends or their centres; a
  /// sphere's length is 0.
  Vec3 half;
};

/// Whether triangles stand for what they enclose too, or for themselves alone, as the walls of a room do.
enum class Filling : std::uint8_t { solid, none };

class TriangleTree;
class Interior;

/// What a body occupies, in its own frame: a primitive, or triangles with what they enclose. The triangles may be
/// open, degenerate, crossing or turned either way. Search structures are built on first use, from any thread.
class Shape {
 public:
  explicit Shape(const Primitive& primitive);
  /// There must be a triangle. `error` is how far the true surface may be from them, as for the facets of a curved
  /// part.
  Shape(std::vector<Vec3> points, std::vector<Triangle> triangles, double error = 0, Filling filling = Filling::solid);
  ~Shape();

  const std::optional<Primitive>& primitive() const { return primitive_; }
  std::span<const Vec3> points() const { return points_; }
  std::span<const Triangle> triangles() const { return triangles_; }
  std::array<Vec3, 3> corners(TriangleId t) const {
    return {points_[triangles_[t][0]], points_[triangles_[t][1]], points_[triangles_[t][2]]};
  }
  double error() const { return error_; }
  Filling filling() const { return filling_; }
  const Box& bounds() const { return bounds_; }

  const TriangleTree& tree() const;
  const Interior& interior() const;
  /// What is left when each face is moved inward by up to `depth`. Null unless the shape has an inside to move into.
  const Shape* core(double depth) const;

 private:
  std::optional<Primitive> primitive_;
  std::vector<Vec3> points_;
  std::vector<Triangle> triangles_;
  double error_ = 0;
  Filling filling_ = Filling::solid;
  Box bounds_;

  mutable std::once_flag has_tree_;
  mutable std::unique_ptr<TriangleTree> tree_;
  mutable std::once_flag has_interior_;
  mutable std::unique_ptr<Interior> interior_;
  mutable std::mutex cores_mutex_;
  mutable std::map<double, std::unique_ptr<Shape>> cores_;
};

}  // namespace solidspec::collision
