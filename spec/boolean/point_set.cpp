#include "spec/boolean/point_set.hpp"

#include <fmt/format.h>

#include "geometry/certificate/staged_surplus.hpp"
#include "geometry/deviation/remeshed_boolean.hpp"
#include "geometry/mesh/solid_angle.hpp"
#include "geometry/overlay/closure.hpp"
#include "geometry/overlay/tolerance.hpp"
#include "solidspec/vdm/rules.hpp"
#include "spec/boolean/point_witness.hpp"

namespace solidspec::solid {
namespace {

/// The share of the budget that one decision may take in the search for the least tolerance.
constexpr std::size_t retrials_to_a_budget = 20;

/// The meshes as they were given.
struct PointSetQuestion {
  Operation operation;
  std::span<const Polyhedron> operands;
  const Solid& result;
  const PointSetOptions& options;
  const Overlay* overlay = nullptr;  ///< If the operands are cut up already.
};

/// The same meshes, each with a winding number.
struct ClosedMeshes {
  std::vector<Polyhedron> operands;
  Polyhedron result;
  bool had_cracks = false;
};

void block_for_gap(const Polyhedron& mesh, const std::string& name, const Closure& closure, PointSetVerdict& judged) {
  const std::vector<OddEdge>& odd = mesh.examination().topology.odd_edges;
  std::vector<std::string> needed = judged.verdict.blocked_by;
  const auto need = [&](const std::string& id, bool is_unmet) {
    if (is_unmet && std::ranges::count(needed, id) == 0) needed.push_back(id);
  };
  need("solid.closed", std::ranges::any_of(odd, &OddEdge::is_open));
  need("solid.oriented", std::ranges::any_of(odd, &OddEdge::is_misoriented));
  judged.verdict.status = vdm::Status::undecided;
  vdm::block(judged.verdict, needed);
  if (judged.verdict.witnesses.size() >= vdm::Truth::max_witnesses) return;
  const auto& [from, to] = closure.gap;
  judged.verdict.witnesses.push_back({.message = name + " has an edge that no facet runs back along",
                                      .points = {from.at, to.at},
                                      .tolerance = judged.tolerance,
                                      .outlines = {{from.at, to.at}}});
  judged.notes.push_back(name + (std::ranges::any_of(odd, &OddEdge::is_open)
                                     ? " has a gap, and so no winding number; a larger --tolerance fills wider cracks"
                                     : " has neighbouring facets that face opposite ways, and so no winding number"));
}

/// Fills cracks within the tolerance, and says so. If a gap remains, the verdict is blocked.
std::optional<ClosedMeshes> closed_meshes(const PointSetQuestion& asked, PointSetVerdict& judged) {
  std::vector<Polyhedron> closed;
  double widest = 0;
  for (std::size_t i = 0; i <= asked.operands.size(); ++i) {
    const bool is_result = i == asked.operands.size();
    const Polyhedron& mesh = is_result ? asked.result : asked.operands[i];
    const auto name = [&] { return is_result ? "the result" : operand_in_words(i, asked.options.names); };
    const Closure closure = closure_of(mesh, judged.tolerance);
    if (!closure.closed) {
      block_for_gap(mesh, name(), closure, judged);
      continue;
    }
    closed.push_back(*closure.closed);
    widest = std::max(widest, closure.crack);
    if (closure.crack > 0)
      judged.notes.push_back(name() +
                             " has cracks of about the tolerance or less; its point set is judged with them filled");
    if (closure.has_fans)
      judged.notes.push_back(name() + " has a warped or crossed polygon, taken as the fan from its first corner");
  }
  if (widest > 0) judged.verdict.tolerances.push_back({"crack", widest});
  if (closed.size() <= asked.operands.size()) return std::nullopt;
  return ClosedMeshes{{closed.begin(), closed.end() - 1}, closed.back(), widest > 0};
}

StagedSurplus surplus_of(const PointSetQuestion& asked, const ClosedMeshes& meshes) {
  return {asked.operation, meshes.operands, meshes.result, asked.options.cutting_budget,
          asked.options.tries_certificate};
}

/// As `--tolerance` would have it decided, but on a part of the budget.
Retrial retried(const PointSetQuestion& asked, StagedSurplus& surplus, double tolerance) {
  const Band band(surplus.operands(), tolerance);
  std::size_t budget = asked.options.budget / retrials_to_a_budget;
  if (const auto doubt = doubt_about(band, surplus.operands(), false); doubt && doubt->empties_the_check)
    return {Retrial::End::empties_the_check};
  const WrongPointSearch search = surplus.search(band, budget);
  if (search.found) {
    const FilteredPoint far = surplus.far_point(band, search.found->query);
    return {Retrial::End::violated, {far.rough, band.fine_clearance(far)}};
  }
  return {search.gave_up ? Retrial::End::gave_up : Retrial::End::holds};
}

LeastTolerance least_tolerance(const PointSetQuestion& asked, StagedSurplus& surplus, bool had_cracks,
                               const FarPoint& known) {
  return bracket_tolerance(known, asked.options.allowance, [&](double given) -> Retrial {
    PointSetVerdict wider{.verdict = {point_set_clause()}, .tolerance = given + asked.options.allowance};
    if (!had_cracks) return retried(asked, surplus, wider.tolerance);
    // A wider tolerance fills them in another way.
    const std::optional<ClosedMeshes> meshes = closed_meshes(asked, wider);
    if (!meshes) return {Retrial::End::gave_up};
    StagedSurplus refilled = surplus_of(asked, *meshes);
    return retried(asked, refilled, wider.tolerance);
  });
}

void leave_undecided(PointSetVerdict& judged, const std::string& why) {
  judged.verdict.status = vdm::Status::undecided;
  judged.verdict.witnesses = {{.message = why, .tolerance = judged.tolerance}};
  judged.notes.push_back(why);
}

/// No point outside the band is wrong. That says little if the band hides the operands, unless the result `is_exact`.
void mind_doubts(const PointSetQuestion& asked, const Band& band, FunctionRef<bool()> is_exact,
                 PointSetVerdict& judged) {
  const auto doubt = doubt_about(band, band.operands(), !asked.options.tolerance, asked.options.by_winding);
  if (!doubt || is_exact()) return;
  const std::string text =
      fmt::format("the tolerance {:.3g} {}, and the result is not exactly right: {}", judged.tolerance, doubt->reason,
                  doubt->empties_the_check ? tolerance_advice(band.operands(), asked.result.mesh().vertices)
                                           : "choose a smaller one with --tolerance");
  if (doubt->empties_the_check) {
    leave_undecided(judged, text);
  } else {
    judged.notes.push_back(text);
  }
}

/// Whether most of some triangles of a large result lie along no single triangle of an operand.
bool seems_remeshed(const Polyhedron& result, const Band& band) {
  constexpr std::size_t least_triangles = 1000;
  constexpr std::size_t samples = 16;
  if (result.surface().size() < least_triangles) return false;
  std::size_t foreign = 0;
  for (std::size_t i = 0; i < samples; ++i) {
    std::vector<FilteredPoint> corners;
    for (const VertexId v : result.surface().triangle((2 * i + 1) * result.surface().size() / (2 * samples)))
      corners.emplace_back(result.mesh().vertices, v);
    foreign += band.tube_round(corners) ? 0U : 1U;
  }
  return 2 * foreign > samples;
}

/// Nothing of a remeshed result cancels, so cells cannot settle it. The offsets of the operands can.
WrongPointSearch searched(const PointSetQuestion& asked, StagedSurplus& surplus, const Band& band) {
  constexpr std::size_t least_budget = 1000;
  constexpr std::size_t pieces_to_a_cell = 15;
  const auto is_right_by_offsets = [&] {
    return asked.options.budget >= least_budget &&
           deviation::is_right_beyond(asked.operation, band.operands(), surplus.result(), band.tolerance(),
                                      pieces_to_a_cell * asked.options.budget);
  };
  const bool is_remeshed = band.tolerance() > 0 && seems_remeshed(surplus.result(), band);
  if (is_remeshed && is_right_by_offsets()) return {};
  std::size_t budget = asked.options.budget;
  WrongPointSearch search = surplus.search(band, budget);
  if (search.gave_up && !search.found && !is_remeshed && is_right_by_offsets()) return {};
  return search;
}

/// The slivers that fill a crack can fold, and enclose points that the mesh as it was given puts on the other side.
bool is_owed_to_filling(const PointSetQuestion& asked, const WrongPoint& wrong) {
  const auto disagrees = [&](const Polyhedron& given, bool is_inside) {
    return !given.examination().topology.odd_edges.empty() &&
           (generalised_winding_number(given.mesh(), wrong.query.rough) > 0.5) != is_inside;
  };
  for (std::size_t i = 0; i < asked.operands.size(); ++i) {
    if (disagrees(asked.operands[i], wrong.in_operands[i])) return true;
  }
  return disagrees(asked.result, wrong.in_result);
}

void block_for_crack(const WrongPoint& wrong, PointSetVerdict& judged) {
  const std::string why =
      "a crack is too wide for the points beside it to be judged; a larger --tolerance leaves them out";
  judged.verdict.status = vdm::Status::undecided;
  vdm::block(judged.verdict, {"solid.closed"});
  judged.verdict.witnesses = {{.message = why, .points = {wrong.query.rough.at}, .tolerance = judged.tolerance}};
  judged.notes.push_back(why);
}

void decide_point_set(const PointSetQuestion& asked, StagedSurplus surplus, bool had_cracks, PointSetVerdict& judged) {
  const Band band(surplus.operands(), judged.tolerance);
  WrongPointSearch search = searched(asked, surplus, band);
  move_well_inside(surplus.comparison(band), search);
  if (search.found && had_cracks && is_owed_to_filling(asked, *search.found)) {
    block_for_crack(*search.found, judged);
  } else if (search.found) {
    judged.verdict.status = vdm::Status::violated;
    judged.verdict.count = 1;
    judged.verdict.witnesses = {
        point_witness(surplus.comparison(band), *search.found, search.clearance, asked.options.names)};
    judged.clearance = search.clearance;
    if (!asked.options.finds_least_tolerance) return;
    const FilteredPoint far = surplus.far_point(band, search.found->query);
    judged.least = least_tolerance(asked, surplus, had_cracks, {far.rough, band.fine_clearance(far)});
    judged.notes.push_back(judged.least->description());
  } else if (search.gave_up && surplus.is_too_tangled()) {
    leave_undecided(judged,
                    "the facets cross each other too often for their exact arrangement to be made; verify fewer "
                    "operands at a time, or simpler ones");
  } else if (search.gave_up) {
    leave_undecided(judged, fmt::format("no wrong point was found in {} cells, but the search is not complete; a "
                                        "larger --tolerance makes it shorter",
                                        asked.options.budget));
  } else {
    mind_doubts(asked, band, [&] { return surplus.is_zero(); }, judged);
  }
}

PointSetVerdict answer_at(const PointSetQuestion& asked, double tolerance, std::vector<std::string> notes = {}) {
  PointSetVerdict judged{vdm::verdict(point_set_clause(), true), tolerance, std::move(notes)};
  judged.verdict.tolerances = {{"distance", tolerance}};
  const std::optional<ClosedMeshes> meshes = closed_meshes(asked, judged);
  if (!meshes) return judged;
  StagedSurplus surplus = surplus_of(asked, *meshes);
  if (asked.overlay != nullptr) surplus.use(arranged(asked.operation, *asked.overlay));
  decide_point_set(asked, std::move(surplus), meshes->had_cracks, judged);
  return judged;
}

PointSetVerdict answer(const PointSetQuestion& asked) {
  if (asked.options.tolerance) return answer_at(asked, *asked.options.tolerance);
  const DefaultTolerance chosen = default_tolerance(asked.operands, asked.result.mesh().vertices);
  PointSetVerdict judged = answer_at(asked, chosen.distance, chosen.notes);
  if (judged.verdict.status != vdm::Status::undecided) return judged;
  // Few digits may widen the tolerance until it hides too much, though the result does not need all of it.
  PointSetOptions brief = asked.options;
  brief.finds_least_tolerance = false;
  for (const double narrower : chosen.narrower) {
    PointSetVerdict again = answer_at({asked.operation, asked.operands, asked.result, brief, asked.overlay}, narrower);
    if (again.verdict.holds()) return again;
  }
  return judged;
}

}  // namespace

const vdm::Clause& point_set_clause() {
  static const vdm::Clause clause =
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"boolean.point-set",
                            "farther than the tolerance from the operands' boundaries, the result contains a "
                            "point exactly when the regularised operation does",
                            "∀ p ∈ ℝ³ · distance(p, ∂A ∪ ∂B ∪ …) > tolerance ⇒ (p ∈ R ⇔ p ∈ A op* B op* …)",
                            {{"periyasamy:BOOLEAN-SOLIDS", "3.3"}, {"periyasamy:Validate", "3.3"}},
                            vdm::Reading::repaired}),
                judge_boolean)
          .clause;
  return clause;
}

PointSetVerdict judge_boolean(Operation operation, std::span<const Polyhedron> operands, const Solid& result,
                              const PointSetOptions& options) {
  return answer({operation, operands, result, options});
}

PointSetVerdict judge_point_set(Operation operation, const Overlay& operands, const Solid& result,
                                const PointSetOptions& options) {
  return answer({operation, operands.solids, result, options, &operands});
}

}  // namespace solidspec::solid
