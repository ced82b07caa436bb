#pragma once

#include "geometry/overlay/surplus.hpp"

namespace solidspec::solid {

/// Answers as `Surplus` does, but asks the certificate first. The operands are cut in rationals only if that fails.
class StagedSurplus {
 public:
  /// The meshes must be closed.
  StagedSurplus(Operation operation, std::vector<Polyhedron> operands, Polyhedron result, std::size_t cutting_budget,
                bool tries_certificate);

  /// For operands that are cut up already. It does not ask the certificate.
  void use(Arrangement arrangement);

  std::span<const Polyhedron> operands() const { return operands_; }
  const Polyhedron& result() const { return result_; }
  Comparison comparison(const Band& band) const { return {operation_, band, result_}; }

  WrongPointSearch search(const Band& band, std::size_t& budget);
  bool is_too_tangled() const { return exact_ && exact_->is_too_tangled(); }
  bool is_zero();
  FilteredPoint far_point(const Band& band, const FilteredPoint& start) const;

 private:
  std::optional<WrongPointSearch> search_certified(const Band& band, std::size_t budget) const;
  void certify_at(double tolerance);
  WrongPointSearch search_again_briefly(const Band& band, std::size_t budget);
  Surplus& exact();

  Operation operation_;
  std::vector<Polyhedron> operands_;
  Polyhedron result_;
  std::size_t cutting_budget_;
  bool tries_certificate_;
  std::optional<Mesh> certified_;
  double certified_from_ = 0;  ///< The least tolerance at which it serves.
  std::optional<Surplus> exact_;
  bool was_exact_ = false;  ///< Of the last search.
};

}  // namespace solidspec::solid
