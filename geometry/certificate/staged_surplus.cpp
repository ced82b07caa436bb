#include "geometry/certificate/staged_surplus.hpp"

#include "geometry/certificate/polyhedra.hpp"

namespace solidspec::solid {
namespace {

/// A search at a further tolerance only improves the advice that comes with a violation. For large operands it gives
/// up, rather than take many times as long as the verdict did.
struct BriefSearch {
  static constexpr std::size_t least_triangles = 20'000;
  static constexpr std::size_t most_surplus = 2000;
  /// Of the operands' size. Beyond it, each point lies in so many tubes that the certificate is slow.
  static constexpr double coarse_share = 1e-3;
};

}  // namespace

StagedSurplus::StagedSurplus(Operation operation, std::vector<Polyhedron> operands, Polyhedron result,
                             std::size_t cutting_budget, bool tries_certificate)
    : operation_(operation),
      operands_(std::move(operands)),
      result_(std::move(result)),
      cutting_budget_(cutting_budget),
      tries_certificate_(tries_certificate) {}

void StagedSurplus::use(Arrangement arrangement) {
  tries_certificate_ = false;
  exact_.emplace(operation_, operands_, std::move(arrangement), result_, cutting_budget_);
}

Surplus& StagedSurplus::exact() {
  if (exact_) return *exact_;
  return exact_.emplace(operation_, operands_, arranged(operation_, operands_, cutting_budget_), result_,
                        cutting_budget_);
}

std::optional<WrongPointSearch> StagedSurplus::search_certified(const Band& band, std::size_t budget) const {
  // What takes longer than this is likely to be a thin sheet, which the exact method may be able to drop.
  constexpr std::size_t most_cells = 2000;
  if (!certified_ || band.tolerance() < certified_from_) return std::nullopt;
  if (certified_->facet_count() == 0) return WrongPointSearch();
  budget = std::min(budget, most_cells);
  WrongPointSearch search = find_wrong_point(comparison(band), *certified_, false, budget);
  if (search.gave_up || search.winds_otherwise) return std::nullopt;
  return search;
}

void StagedSurplus::certify_at(double tolerance) {
  certified_ = certificate::certified_surplus(operation_, operands_, result_, tolerance);
  certified_from_ = tolerance;
}

WrongPointSearch StagedSurplus::search_again_briefly(const Band& band, std::size_t budget) {
  const auto search_if_small = [&] {
    const bool is_small = certified_ && certified_->facet_count() <= BriefSearch::most_surplus;
    return is_small ? search_certified(band, budget) : std::nullopt;
  };
  std::optional<WrongPointSearch> found = search_if_small();
  Box box;
  for (const Polyhedron& operand : operands_) box.add(operand.mesh().vertices.bounds());
  if (!found && band.tolerance() < BriefSearch::coarse_share * max_norm(box.size())) {
    certify_at(band.tolerance());
    found = search_if_small();
  }
  return found.value_or(WrongPointSearch{.found = {}, .gave_up = true});
}

WrongPointSearch StagedSurplus::search(const Band& band, std::size_t& budget) {
  std::size_t triangles = 0;
  for (const Polyhedron& operand : operands_) triangles += operand.surface().size();
  if (certified_from_ > 0 && !exact_ && triangles > BriefSearch::least_triangles)
    return search_again_briefly(band, budget);
  std::optional<WrongPointSearch> found = search_certified(band, budget);
  if (!found && tries_certificate_ && band.tolerance() != certified_from_) {
    certify_at(band.tolerance());
    found = search_certified(band, budget);
  }
  was_exact_ = !found;
  return found ? *found : exact().search(band, budget);
}

bool StagedSurplus::is_zero() {
  // Every vertex of a valid and exactly right result lies on an operand. A few of a rounded one show that it is not.
  if (const Vertices& vertices = result_.mesh().vertices; !exact_ && certificate::is_valid_solid(result_)) {
    const Band boundaries(operands_, 0);
    for (std::size_t v = vertices.size(); v > 0; v -= 1 + std::min(v - 1, (vertices.size() - v) / 64)) {
      if (!boundaries.contains(FilteredPoint(vertices, static_cast<VertexId>(v - 1)))) return false;
    }
  }
  return exact().is_zero();
}

FilteredPoint StagedSurplus::far_point(const Band& band, const FilteredPoint& start) const {
  if (was_exact_ && exact_) return exact_->far_point(band, start);
  return certified_ ? far_wrong_point(comparison(band), *certified_, start) : start;
}

}  // namespace solidspec::solid
