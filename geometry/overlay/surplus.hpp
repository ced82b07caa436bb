#pragma once

#include <optional>

#include "geometry/overlay/arrangement.hpp"
#include "geometry/overlay/wrong_point.hpp"

namespace solidspec::solid {

/// A result's boundary less that of the right answer. It can be searched for wrong points at one tolerance after
/// another.
class Surplus {
 public:
  /// The meshes must be closed (see closure.hpp). Without the arrangement, which may have cost too much, a wrong point
  /// is found only if it is plain to see. `cutting_budget` is for a result that has to be cut by itself.
  Surplus(Operation operation, std::vector<Polyhedron> operands, std::optional<Arrangement> arrangement,
          Polyhedron result, std::size_t cutting_budget);

  std::span<const Polyhedron> operands() const { return operands_; }
  Comparison comparison(const Band& band) const { return {operation_, band, result_}; }

  /// The band must be of `operands()`. The cells that are examined are taken from `budget`.
  WrongPointSearch search(const Band& band, std::size_t& budget);

  /// Whether a search gave up because the meshes cross too often to be cut.
  bool is_too_tangled() const { return !arrangement_ || is_result_too_tangled_; }

  /// Whether the result is seen to be exactly right.
  bool is_zero();

  /// After a search that found `start`: a wrong point as far from the operands' boundaries as a short climb can find.
  FilteredPoint far_point(const Band& band, const FilteredPoint& start) const {
    return far_wrong_point(comparison(band), searched_, start);
  }

 private:
  const Chain& exactly();
  Chain thinned(const Chain& boundary, const Band& band);
  std::optional<Chain> positive_part(const Chain& boundary);
  WrongPointSearch search_in(const Chain& surplus, bool is_membership, const Band& band, std::size_t& budget);

  Operation operation_;
  std::vector<Polyhedron> operands_;
  std::optional<Arrangement> arrangement_;
  Polyhedron result_;
  std::size_t cutting_budget_;

  PointTable points_;
  Chain negated_answer_;
  VertexId first_movable_ = 0;  ///< The points before it are corners of the arrangement.
  Chain given_;
  std::optional<Chain> exact_;
  Mesh searched_;
  bool winds_otherwise_ = false;
  bool is_result_too_tangled_ = false;
};

}  // namespace solidspec::solid
