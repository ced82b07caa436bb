#include "spec/boolean/point_set.hpp"

#include <fmt/format.h>

#include "geometry/overlay/cracks.hpp"
#include "geometry/overlay/snap.hpp"
#include "geometry/overlay/thin_sheets.hpp"
#include "geometry/overlay/tolerance.hpp"
#include "geometry/overlay/wrong_point.hpp"
#include "solidspec/vdm/rules.hpp"

namespace solidspec::solid {
namespace {

void add_fan(std::span<const VertexId> polygon, bool reversed, Chain& chain) {
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    chain.push_back({polygon[0], polygon[reversed ? i : i - 1], polygon[reversed ? i - 1 : i]});
  }
}

/// The boundary of the right answer, reversed.
Chain negated_boundary(Operation operation, const Overlay& overlay, PointTable& points) {
  Chain chain;
  std::vector<VertexId> polygon;
  for (const std::size_t operand : {0U, 1U}) {
    const Polyhedron& solid = overlay.solids[operand];
    const std::vector<VertexId> ids = points.add(solid.mesh().vertices);
    for (const Piece& piece : overlay.pieces[operand]) {
      const int sense = role(operation, operand, piece.location);
      if (sense == 0 || is_double(operand, piece.location)) continue;
      polygon.clear();
      for (const FilteredPoint& corner : piece.part.corners) polygon.push_back(points.add(corner));
      if (polygon.empty())
        std::ranges::transform(solid.surface().triangle(piece.triangle), std::back_inserter(polygon),
                               [&](VertexId v) { return ids[v]; });
      add_fan(polygon, sense > 0, chain);
    }
  }
  return chain;
}

/// A polygon that has no proper triangulation stands for the fan from its first corner.
Chain boundary(const Solid& solid, PointTable& points) {
  Chain chain;
  for (std::size_t t = 0; t < solid.surface().size(); ++t) chain.push_back(solid.surface().triangle(t));
  for (const FacetFlaws& flaws : solid.surface().flaws()) {
    if (flaws.is_warped || flaws.clash || flaws.has_no_area) add_fan(solid.mesh().facet(flaws.facet), false, chain);
  }
  const std::vector<VertexId> ids = points.add(solid.mesh().vertices);
  for (Triangle& t : chain) t = {ids[t[0]], ids[t[1]], ids[t[2]]};
  return chain;
}

/// Whether the chain has a winding number, if need be once cracks within the tolerance are filled.
bool close_up(Chain& chain, const PointTable& points, PointSetVerdict& judged) {
  const std::vector<DirectedEdge> unmatched = unmatched_edges(chain);
  const bool is_closed = cancelled_on_lines(points, unmatched).empty();
  if (is_closed || judged.tolerance == 0) return is_closed;
  // Two sides that are each within the tolerance may be twice that apart.
  for (const double reach : {0.25, 1.0, 2.0}) {
    Chain filled = chain + bridges(points, unmatched, reach * judged.tolerance);
    if (!cancelled_on_lines(points, unmatched_edges(filled)).empty()) continue;
    chain = std::move(filled);
    judged.verdict.tolerances.push_back({"crack", reach * judged.tolerance});
    judged.notes.emplace_back(
        "the result has cracks of about the tolerance or less; its point set is judged with them filled");
    return true;
  }
  return false;
}

/// A small chain whose winding number outside the band is that of `given + expected`.
Chain reduced(const Chain& given, const Chain& expected, PointTable& points, VertexId first_movable,
              const Overlay& overlay, const Band& band) {
  Chain surplus = cancelled(points, snapped(given, points, first_movable, overlay, band) + expected);
  // The slivers that close one round's sheets may form sheets of their own.
  for (int round = 0; round < 2 && !surplus.empty(); ++round) {
    surplus = cancelled(points, without_thin_sheets(surplus, points, overlay.solids, band.tolerance()));
  }
  return compacted(points, surplus);
}

vdm::Witness witness(Operation operation, const WrongPoint& wrong, double clearance, double tolerance) {
  const auto where = [](bool inside) { return inside ? "inside" : "outside"; };
  std::string message =
      fmt::format("the point is {} A and {} B, so {} the {}, but it is {} the result", where(wrong.in_a),
                  where(wrong.in_b), where(!wrong.in_result), name(operation), where(wrong.in_result));
  if (const ExactPoint& p = wrong.query.point; is_double(p)) {
    message += fmt::format("; it lies {:.3g} from the nearest boundary", clearance);
  } else {
    message += fmt::format("; the region is very thin, and the exact point is ({}, {}, {})", to_string(p[0]),
                           to_string(p[1]), to_string(p[2]));
  }
  return {.message = message,
          .points = {wrong.query.rough.at},
          .measurement = clearance,
          .tolerance = tolerance,
          .flags = {{"in_a", wrong.in_a}, {"in_b", wrong.in_b}, {"in_result", wrong.in_result}}};
}

void leave_undecided(PointSetVerdict& judged, const std::string& why) {
  judged.verdict.status = vdm::Status::undecided;
  judged.verdict.witnesses = {{.message = why, .tolerance = judged.tolerance}};
  judged.notes.push_back(why);
}

}  // namespace

const vdm::Clause& point_set_clause() {
  static const vdm::Clause clause =
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"boolean.point-set",
                            "farther than the tolerance from both operands' boundaries, the result contains a "
                            "point exactly when the regularised operation does",
                            "∀ p ∈ ℝ³ · distance(p, ∂A ∪ ∂B) > tolerance ⇒ (p ∈ R ⇔ p ∈ A op* B)",
                            {{"periyasamy:BOOLEAN-SOLIDS", "3.3"}, {"periyasamy:Validate", "3.3"}},
                            vdm::Reading::repaired}),
                judge_point_set)
          .clause;
  return clause;
}

PointSetVerdict judge_point_set(Operation operation, const Overlay& operands, const Solid& result,
                                const PointSetOptions& options) {
  const DefaultTolerance chosen = options.tolerance ? DefaultTolerance{*options.tolerance}
                                                    : default_tolerance(operands.solids, result.mesh().vertices);
  PointSetVerdict judged{vdm::verdict(point_set_clause(), true), chosen.distance, chosen.notes};
  judged.verdict.tolerances = {{"distance", judged.tolerance}};
  PointTable points;
  const Chain expected = negated_boundary(operation, operands, points);
  const auto first_movable = static_cast<VertexId>(points.size());
  Chain given = boundary(result, points);
  if (!close_up(given, points, judged)) {
    judged.verdict.status = vdm::Status::undecided;
    vdm::block(judged.verdict, unmet({"solid.closed", "solid.oriented"}, result.verdicts()));
    judged.notes.emplace_back(
        "the result has a gap, and so no winding number; a larger --tolerance fills wider cracks");
    return judged;
  }

  const Band band(operands.solids, judged.tolerance);
  std::optional<Chain> exact_surplus;
  const auto exactly = [&]() -> const Chain& {
    return exact_surplus ? *exact_surplus : exact_surplus.emplace(compacted(points, given + expected));
  };
  Chain surplus = judged.tolerance == 0 ? exactly() : reduced(given, expected, points, first_movable, operands, band);
  if (!surplus.empty() && exactly().size() < surplus.size()) surplus = exactly();

  const WrongPointSearch search =
      find_wrong_point({operation, operands.solids, band, points, given}, surplus, options.budget);
  if (search.found) {
    judged.verdict.status = vdm::Status::violated;
    judged.verdict.count = 1;
    judged.verdict.witnesses = {witness(operation, *search.found, search.clearance, judged.tolerance)};
  } else if (search.gave_up) {
    leave_undecided(judged, fmt::format("no wrong point was found in {} cells, but the search is not complete; a "
                                        "larger --tolerance makes it shorter",
                                        options.budget));
  } else if (const auto doubt = doubt_about(band, operands.solids, !options.tolerance); doubt && !exactly().empty()) {
    const std::string text =
        fmt::format("the tolerance {:.3g} {}, and the result is not exactly right: {}", judged.tolerance, doubt->reason,
                    doubt->empties_the_check ? tolerance_advice(operands.solids, result.mesh().vertices)
                                             : "choose a smaller one with --tolerance");
    if (doubt->empties_the_check) {
      leave_undecided(judged, text);
    } else {
      judged.notes.push_back(text);
    }
  }
  return judged;
}

PointSetVerdict judge_boolean(Operation operation, std::span<const Polyhedron> operands, const Solid& result,
                              const PointSetOptions& options) {
  return judge_point_set(operation, Overlay(operands.front(), operands.back()), result, options);
}

}  // namespace solidspec::solid
