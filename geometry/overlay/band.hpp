#pragma once

#include <atomic>
#include <optional>

#include "geometry/convex.hpp"
#include "geometry/mesh/polyhedron.hpp"
#include "geometry/overlay/operand_tree.hpp"

namespace solidspec::solid {

/// The points within the tolerance of any operand's boundary, where a result may do as it likes. It is the union
/// of a tube round each triangle, and a tube is convex: a shape lies in one if its corners do. A triangle with material
/// on both sides or on neither has a tube too, since moving it by the tolerance can change what is inside there.
class Band {
 public:
  struct Tube {
    std::size_t operand;
    TriangleId triangle;

    auto operator<=>(const Tube&) const = default;
  };

  /// The operands must outlive the band.
  Band(std::span<const Polyhedron> operands, double tolerance)
      : operands_(operands), tree_(operands), tolerance_(tolerance) {}

  std::span<const Polyhedron> operands() const { return operands_; }
  double tolerance() const { return tolerance_; }

  /// These are exact.
  bool contains(const FilteredPoint& query) const;
  bool contains(Tube tube, const FilteredPoint& query) const;
  /// Of the tubes that hold all the points, the one whose triangle they are nearest.
  std::optional<Tube> tube_round(std::span<const FilteredPoint> queries) const;
  /// Whether some tube holds all the points. It is quicker where many do.
  bool has_tube_round(std::span<const FilteredPoint> queries) const;

  /// True only if the whole segment is in the band. It may fail to see that one is.
  bool contains_segment(const FilteredPoint& from, const FilteredPoint& to) const;

  /// The distance to the nearest boundary, up to rounding; infinite if all are empty.
  double clearance(const Vec3& point) const;
  /// The same, also where it is less than the rounding of the point's coordinates.
  double fine_clearance(const FilteredPoint& query) const;

  /// Takes from a budget of cells the cost of one more, and of the triangles that queries have tried meanwhile: where
  /// the tolerance is wide, one query may try very many. Returns false if none was left.
  bool charge(std::size_t& budget) const;
  /// Queries made so far are not charged.
  void forget_queries() const { tried_ = 0; }

  struct Escape {
    std::optional<FilteredPoint> point;
    bool gave_up = false;
  };
  /// A point of a cell's interior that is not in the band. Each split of the cell is charged to `budget`.
  Escape escape_from(const ConvexPolyhedron& whole, std::size_t& budget) const;

  const Vertices& vertices(Tube tube) const { return operands_[tube.operand].mesh().vertices; }
  Triangle triangle(Tube tube) const { return operands_[tube.operand].surface().triangle(tube.triangle); }

 private:
  void for_each_tube(const Vec3& point, const double& reach, FunctionRef<void(Tube)> visit) const;
  std::optional<Tube> tube_within(std::span<const FilteredPoint> queries, double near_enough) const;
  std::optional<std::pair<double, Tube>> nearest(const Vec3& point) const;
  std::optional<Plane> parting_plane(const ConvexPolyhedron& cell, Tube tube) const;

  std::span<const Polyhedron> operands_;
  OperandTree tree_;
  double tolerance_;
  mutable std::atomic<std::size_t> tried_ = 0;
};

}  // namespace solidspec::solid
