#include "geometry/overlay/surplus.hpp"

#include "geometry/overlay/closure.hpp"
#include "geometry/overlay/snap.hpp"
#include "geometry/overlay/thin_sheets.hpp"

namespace solidspec::solid {

Surplus::Surplus(Operation operation, std::vector<Polyhedron> operands, std::optional<Arrangement> arrangement,
                 Polyhedron result, std::size_t cutting_budget)
    : operation_(operation),
      operands_(std::move(operands)),
      arrangement_(std::move(arrangement)),
      result_(std::move(result)),
      cutting_budget_(cutting_budget) {
  if (arrangement_) negated_answer_ = boundary_chain(*arrangement_, operands_, points_);
  for (Triangle& t : negated_answer_) std::swap(t[1], t[2]);
  first_movable_ = static_cast<VertexId>(points_.size());
  given_ = facet_chain(result_, points_);
}

const Chain& Surplus::exactly() {
  return exact_ ? *exact_ : exact_.emplace(compacted(points_, given_ + negated_answer_));
}

bool Surplus::is_zero() {
  if (!arrangement_) return false;
  if (exactly().empty()) return true;
  const std::optional<Chain> plain = winds_otherwise_ ? positive_part(given_) : std::nullopt;
  return plain && cancelled(points_, *plain + negated_answer_).empty();
}

/// A small chain whose winding number outside the band is that of `boundary` less the right answer's.
Chain Surplus::thinned(const Chain& boundary, const Band& band) {
  if (band.tolerance() == 0) return compacted(points_, boundary + negated_answer_);
  Chain surplus = cancelled(points_, boundary + negated_answer_);
  // The slivers that close one round's sheets may form sheets of their own.
  for (int round = 0; round < 2 && !surplus.empty(); ++round)
    surplus = cancelled(points_, without_thin_sheets(surplus, points_, operands_, band.tolerance()));
  return compacted(points_, surplus);
}

/// The boundary of the points round which a closed chain winds positively.
std::optional<Chain> Surplus::positive_part(const Chain& boundary) {
  const std::array alone{Polyhedron(triangle_mesh(points_.all(), boundary), {Profile::regular})};
  const std::optional<Arrangement> cut = arranged(Operation::unite, alone, cutting_budget_);
  return cut ? std::optional(boundary_chain(*cut, alone, points_)) : std::nullopt;
}

WrongPointSearch Surplus::search_in(const Chain& surplus, bool is_membership, const Band& band, std::size_t& budget) {
  searched_ = triangle_mesh(points_.all(), surplus);
  return find_wrong_point(comparison(band), searched_, is_membership, budget);
}

WrongPointSearch Surplus::search(const Band& band, std::size_t& budget) {
  if (!arrangement_) {
    std::size_t none = 0;
    WrongPointSearch beside_the_result = search_in(given_, true, band, none);
    beside_the_result.gave_up = !beside_the_result.found;
    return beside_the_result;
  }
  const bool is_exact = band.tolerance() == 0;
  const Chain moved = is_exact ? given_ : snapped(given_, points_, first_movable_, *arrangement_, band);
  if (!winds_otherwise_) {
    Chain surplus = is_exact ? exactly() : thinned(moved, band);
    if (!surplus.empty() && exactly().size() < surplus.size()) surplus = exactly();
    WrongPointSearch found = search_in(surplus, false, band, budget);
    if (!found.winds_otherwise) return found;
    winds_otherwise_ = true;
  }
  // Moving the vertices has changed no winding number outside the band, and so not where it is positive.
  const std::optional<Chain> plain = positive_part(moved);
  is_result_too_tangled_ = !plain;
  return plain ? search_in(thinned(*plain, band), true, band, budget) : WrongPointSearch{.found = {}, .gave_up = true};
}

}  // namespace solidspec::solid
