#include "spec/boolean/same.hpp"

#include <fmt/format.h>

#include "geometry/overlay/tolerance.hpp"
#include "solidspec/support/words.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "spec/boolean/point_set.hpp"

namespace solidspec::solid {
namespace {

using deviation::InsideComparison;
using deviation::OneWay;
using deviation::SurfacePair;

struct SameLimits {
  /// Of A's diagonal. A default tolerance may not excuse a deviation beyond this, which could be seen.
  static constexpr double greatest_default_share = 1e-4;
  /// The exact search of cells, which is the last resort, gets slow beyond these.
  static constexpr std::size_t triangles_for_cells = 2000;
  static constexpr std::size_t cells = 20'000;
};

constexpr std::array<std::string_view, 2> revision_names{"A", "the result"};

struct Revisions {
  std::array<const Solid*, 2> solids;
  const SurfacePair& surfaces;
};

std::vector<vdm::Polyline> outline_of_facet(const Mesh& mesh, FacetId facet) {
  vdm::Polyline outline;
  for (const VertexId v : mesh.facet(facet)) outline.push_back(mesh.vertices[v].at);
  outline.push_back(outline[0]);
  return {outline};
}

vdm::Witness greatest_change(const Revisions& pair, std::size_t from) {
  const OneWay& way = pair.surfaces.one_ways()[from];
  const Mesh& source = pair.solids[from]->mesh();
  const Mesh& target = pair.solids[1 - from]->mesh();
  vdm::Witness witness{
      .message = fmt::format("{} has no surface, but {} has", revision_names[1 - from], revision_names[from]),
      .points = {way.from.at},
      .tolerance = pair.surfaces.tolerance(),
      .flags = {{"from_result", from == 1}}};
  if (!std::isfinite(way.distance) && pair.solids[1 - from]->surface().size() == 0) return witness;
  witness.message = fmt::format("a point on facet {} of {} is {:.4g} from {}, which is nearest on its facet {}",
                                source.number(way.from_facet), revision_names[from], way.distance,
                                revision_names[1 - from], target.number(way.to_facet));
  witness.points.push_back(way.to.at);
  witness.measurement = way.distance;
  witness.outlines = outline_of_facet(source, way.from_facet);
  return witness;
}

vdm::Answer stays_within_tolerance(const Revisions& pair) {
  const double tolerance = pair.surfaces.tolerance();
  const std::array<OneWay, 2>& ways = pair.surfaces.one_ways();
  const std::size_t farther = ways[1].distance >= ways[0].distance ? 1 : 0;
  vdm::Truth truth;
  std::vector<vdm::Witness> doubts;
  for (const std::size_t from : {farther, 1 - farther}) {
    const OneWay& way = ways[from];
    if (way.lower > tolerance || (tolerance == 0 && way.is_positive)) {
      truth.add_fault([&] { return greatest_change(pair, from); });
    } else if (way.upper > tolerance) {
      vdm::Witness& doubt = doubts.emplace_back(greatest_change(pair, from));
      doubt.message = fmt::format(
          "the distance from {} to {} is between {} and {}: {}", revision_names[from], revision_names[1 - from],
          way.lower, way.upper,
          way.is_within_budget ? "it equals the tolerance within rounding, so choose a slightly larger or smaller one"
                               : "the search used up its budget; a larger --tolerance makes it shorter");
    }
  }
  if (truth && !doubts.empty())
    return vdm::Answer::undecided(doubts, {{"distance", tolerance}, {"rounding", pair.surfaces.rounding()}});
  return {truth, {{"distance", tolerance}}};
}

vdm::Answer encloses_the_same(const InsideComparison& found, const SurfacePair& surfaces) {
  using Finding = InsideComparison::Finding;
  std::vector<vdm::Tolerance> used{{"distance", surfaces.tolerance()}};
  if (found.finding != Finding::identical) used.push_back({"rounding", surfaces.rounding()});
  if (const double crack = std::ranges::max(found.cracks); crack > 0) used.push_back({"crack", crack});
  if (found.finding == Finding::identical || found.finding == Finding::same) return {true, used};
  if (found.finding != Finding::different) {
    return vdm::Answer::undecided(
        {{fmt::format("no point that differs was found, but the search is not complete (its budget is {} pieces); "
                      "a larger --tolerance makes it shorter",
                      surfaces.budget())}},
        used);
  }
  const bool in_a = found.is_in_reference;
  vdm::Witness witness{.message = fmt::format("the point is {} A but {} the result", in_a ? "inside" : "outside",
                                              in_a ? "outside" : "inside"),
                       .points = {found.point.at},
                       .tolerance = surfaces.tolerance(),
                       .flags = {{"in_a", in_a}, {"in_result", !in_a}}};
  if (std::isfinite(found.distance)) {
    witness.message += fmt::format("; it lies {:.4g} from A's surface", found.distance);
    witness.measurement = found.distance;
  }
  vdm::Truth truth;
  truth.add_fault([&] { return witness; });
  return {truth, used};
}

const vdm::ClauseOn<Revisions>& same_surface_clause() {
  static const vdm::ClauseOn<Revisions> clause =
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"boolean.same-surface", "every point of each surface is within the tolerance of the other",
                            "(∀ p ∈ ∂A · distance(p, ∂R) ≤ tolerance) ∧ (∀ p ∈ ∂R · distance(p, ∂A) ≤ tolerance)"}),
                stays_within_tolerance);
  return clause;
}

const vdm::ClauseOn<InsideComparison, SurfacePair>& same_inside_clause() {
  static const vdm::ClauseOn<InsideComparison, SurfacePair> clause = vdm::rule(
      with_basis(vdm::Basis::toleranced,
                 {"boolean.same-inside",
                  "farther than the tolerance from A's surface, the result contains a point exactly when A does",
                  "∀ p ∈ ℝ³ · distance(p, ∂A) > tolerance ⇒ (winding(R, p) > 0 ⇔ winding(A, p) > 0)"}),
      encloses_the_same);
  return clause;
}

/// A is its own union with nothing, so for small meshes the search of boolean.point-set can show that the clause holds.
bool cells_agree(const Revisions& pair) {
  const Solid& a = *pair.solids[0];
  if (!a.is_valid() || pair.surfaces.guessed_polygons(1) > 0 ||
      a.surface().size() + pair.solids[1]->surface().size() > SameLimits::triangles_for_cells)
    return false;
  const std::array<Polyhedron, 2> operands{a, Solid()};
  return judge_boolean(Operation::unite, operands, *pair.solids[1],
                       {.tolerance = pair.surfaces.tolerance(), .budget = SameLimits::cells})
      .verdict.holds();
}

std::vector<std::string> causes_of_gaps(const Solid& solid) {
  return unmet({"solid.closed", "solid.oriented"}, solid.verdicts());
}

void judge_insides(const Revisions& pair, Sameness& judged) {
  using Finding = InsideComparison::Finding;
  InsideComparison found = pair.surfaces.compare_insides({pair.solids[0]->is_valid(), pair.solids[1]->is_valid()});
  if ((found.finding == Finding::other_strays || found.finding == Finding::gave_up) && cells_agree(pair))
    found.finding = Finding::same;
  for (std::size_t side = 0; side < 2; ++side) {
    if (found.cracks[side] == 0) continue;
    judged.notes.push_back(fmt::format("{} has cracks of up to about {:.2g}; its inside is judged with them filled",
                                       revision_names[side], found.cracks[side]));
  }
  if (found.finding == Finding::reference_has_none) {
    judged.skipped.push_back(
        {same_inside_clause().id, "A has a gap or facets that face opposite ways, and so no inside"});
  } else if (found.finding == Finding::other_has_none) {
    judged.verdicts.push_back(blocked(same_inside_clause(), causes_of_gaps(*pair.solids[1])));
    judged.notes.emplace_back("the result has a gap or facets that face opposite ways, and so no inside");
  } else if (found.finding == Finding::other_strays) {
    judged.verdicts.push_back(blocked(same_inside_clause(), {same_surface_clause().id}));
  } else {
    judged.verdicts.push_back(same_inside_clause().judge(found, pair.surfaces));
  }
}

/// The default grows with the distance from the origin, and must not hide a small part.
void doubt_wide_default(const Solid& a, Sameness& judged) {
  vdm::Verdict& surface = judged.verdicts[0];
  const double found = judged.one_ways[judged.farther()].distance;
  if (!surface.holds() || found == 0 ||
      found <= SameLimits::greatest_default_share * length(a.mesh().vertices.bounds().size()))
    return;
  surface.status = vdm::Status::undecided;
  surface.witnesses = {{.message = fmt::format("the deviation {:.3g} is within the default tolerance only because the "
                                               "part is far from the origin: choose one with --tolerance",
                                               found),
                        .measurement = found,
                        .tolerance = judged.tolerance}};
}

}  // namespace

std::vector<vdm::Clause> same_clauses() { return {same_surface_clause(), same_inside_clause()}; }

Sameness judge_same(const Solid& a, const Solid& result, const SameOptions& options) {
  const DefaultTolerance chosen = options.tolerance
                                      ? DefaultTolerance{*options.tolerance}
                                      : default_tolerance(std::array<Polyhedron, 1>{a}, result.mesh().vertices);
  const SurfacePair surfaces(a, result, chosen.distance, options.budget);
  const Revisions pair{{&a, &result}, surfaces};
  Sameness judged{{same_surface_clause().judge(pair)}, {}, chosen.distance, surfaces.one_ways(), chosen.notes};
  if (!options.tolerance) doubt_wide_default(a, judged);
  if (!options.tolerance && judged.verdicts[0].status == vdm::Status::violated)
    judged.notes.emplace_back(
        "the default tolerance allows only for rounding; say with --tolerance how much may change");
  if (!std::ranges::all_of(judged.one_ways, &OneWay::is_within_budget)) {
    judged.notes.push_back(fmt::format(
        "the search used up its budget of {} pieces, so the bounds on the deviation may be more than 1% apart",
        surfaces.budget()));
  }
  for (std::size_t side = 0; side < 2; ++side) {
    if (const std::size_t count = surfaces.guessed_polygons(side); count > 0) {
      judged.notes.push_back(fmt::format("{} has {} warped or not simple; one triangulation of each is measured",
                                         revision_names[side], counted(count, "polygon that is", "polygons that are")));
    }
  }
  judge_insides(pair, judged);
  return judged;
}

}  // namespace solidspec::solid
