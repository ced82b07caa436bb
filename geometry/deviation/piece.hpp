#pragma once

#include <optional>
#include <span>

#include "solidspec/numbers/triple.hpp"

// This folder computes in doubles, on surfaces that are scaled so that every coordinate is less than 1. The errors of
// rounding then have the fixed bounds below, and every decision leaves room for them.

namespace solidspec::deviation {

/// Of a computed distance from a point to a triangle or a box, the rounding of rational corners included.
constexpr double distance_error = 0x1p-44;
/// How far a corner that a cut makes may lie from the edge that was cut: five roundings in each coordinate.
constexpr double cut_error = 0x1p-49;
/// A search gives up on a piece that has been cut this often.
constexpr int most_cuts = 512;
/// More than all errors together. Lengths that differ by less may not be told apart.
constexpr double rounding = 0x1p-36;

inline double norm(const Vec3& v) { return std::sqrt(dot(v, v)); }

/// Zero for a vector that is too short to have a direction.
Vec3 unit_along(const Vec3& v);
/// A unit vector.
Vec3 perpendicular_to(const Vec3& v);

/// A plane, or the half space below it: it is `lift` above the point `through`, in lengths of the normal.
struct Cut {
  Vec3 normal;
  Vec3 through;
  double lift = 0;

  double height(const Vec3& p) const { return dot(normal, p - through) - lift; }
};

/// A convex polygon or a segment. The parts into which it is cut cover it, to within `cut_error` for each cut.
class Piece {
 public:
  static constexpr std::size_t capacity = 10;

  Piece() = default;
  explicit Piece(std::span<const Vec3> given) {
    for (const Vec3& corner : given) add(corner);
  }

  std::span<const Vec3> corners() const { return {corners_.data(), size_}; }
  int cuts() const { return cuts_; }
  /// Of a distance that is computed from a corner, as a bound for the points that the piece stands for.
  double error() const { return distance_error + cuts_ * cut_error; }

  void add(const Vec3& corner) { corners_.at(size_++) = corner; }
  Vec3 centre() const;
  /// A point inside that symmetry is unlikely to put on anything else.
  Vec3 odd_point() const;
  /// From one corner to another, nearly as long as any.
  Vec3 span() const;
  Piece moved(const Vec3& by) const;

  /// What is below and what is above; none unless corners lie on both sides by more than rounding.
  std::optional<std::array<Piece, 2>> split(const Cut& cut) const;
  /// Across its length; none if that is lost in rounding.
  std::optional<std::array<Piece, 2>> halves() const;
  /// Keeps what is below, or more if there is no room for a corner. False if nothing is left.
  bool clip(const Cut& cut);

 private:
  using Heights = std::array<double, capacity>;

  std::optional<std::array<Piece, 2>> parted(const Heights& heights) const;
  std::array<Piece, 2> parted_by_diagonal() const;

  std::array<Vec3, capacity> corners_{};
  std::size_t size_ = 0;
  int cuts_ = 0;
};

}  // namespace solidspec::deviation
