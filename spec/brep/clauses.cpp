#include "spec/brep/clauses.hpp"

#include <fmt/core.h>

#include "spec/brep/faces_apart.hpp"
#include "spec/brep/predicates.hpp"
#include "spec/brep/tolerances.hpp"

namespace solidspec::brep {
namespace {

using vdm::Basis;

struct BoundaryClauses {
  using OnBoundary = vdm::ClauseOn<Boundary, Allowances>;
  using OnWindings = vdm::ClauseOn<std::vector<Winding>, double>;

  OnBoundary loop_closed;
  OnBoundary vertex_on_curve;
  OnBoundary edge_sense;
  OnBoundary edge_on_surface;
  OnBoundary shell_closed;
  OnBoundary shell_oriented;
  OnWindings loops_simple;
  OnWindings face_sense;
  OnWindings loops_nested;
  OnBoundary outward;
  OnBoundary cavity_inside;
};

const BoundaryClauses& boundary_clauses() {
  static const BoundaryClauses all{
      vdm::rule(
          with_basis(Basis::toleranced,
                     {"brep.loop-closed", "each edge of a loop starts where the one before it ends, within the gap",
                      "∀ loop, i · |end(eᵢ) − start(eᵢ₊₁)| ≤ gap"}),
          loops_are_closed),
      vdm::rule(with_basis(Basis::toleranced,
                           {"brep.vertex-on-curve", "both vertices of an edge lie on its curve, within the gap",
                            "∀ e, v ∈ ends(e) · distance(v, curve(e)) ≤ gap"}),
                vertices_are_on_curves),
      vdm::rule(
          with_basis(Basis::toleranced, {"brep.edge-sense", "an edge runs along its curve in the sense that it states",
                                         "∀ e · same_sense(e) ⇔ parameter(start(e)) < parameter(end(e))"}),
          edges_follow_curves),
      vdm::rule(
          with_basis(Basis::sampled, {"brep.edge-on-surface", "the edges of a face lie on its surface, within the gap",
                                      "∀ f, e ∈ edges(f), p ∈ samples(e) · distance(p, surface(f)) ≤ gap"}),
          edges_are_on_surfaces),
      vdm::rule({"brep.shell-closed", "a shell has faces, each once, and they use each of its edges exactly twice",
                 "∀ shell, e ∈ edges(shell) · card uses(e) = 2"},
                shells_are_closed),
      vdm::rule({"brep.shell-oriented", "the faces of a shell use each edge once in each direction",
                 "∀ shell, e ∈ edges(shell) · card forward(e) = card backward(e)"},
                shells_are_oriented),
      vdm::rule(with_basis(Basis::sampled,
                           {"brep.loops-simple",
                            "the loops of a face cross neither themselves nor each other, beyond what gaps explain",
                            "∀ loop · card {winding(p) | p just left of loop} = 1"}),
                loops_are_simple),
      vdm::rule(
          with_basis(Basis::sampled,
                     {"brep.face-sense",
                      "seen from the side that same_sense calls outside, a face is bounded and lies left of its loops",
                      "∀ f, loop ∈ loops(f), p just left of loop · winding(p) = 1"}),
          faces_are_on_the_left),
      vdm::rule(
          with_basis(Basis::sampled,
                     {"brep.loops-nested", "the inner loops of a face lie inside its outer loop and outside each other",
                      "∀ f · (∀ p · winding(p) ∈ {0, 1}) ∧ connected({p | winding(p) = 1})"}),
          loops_are_nested),
      vdm::rule(
          with_basis(Basis::toleranced,
                     {"brep.outward", "the outer shell encloses a positive volume, and each cavity a negative one",
                      "volume(outer) > 0 ∧ ∀ s ∈ voids · volume(s) < 0"}),
          shells_face_out),
      vdm::rule(with_basis(Basis::sampled, {"brep.cavity-inside",
                                            "each cavity lies inside the outer shell and outside the other cavities",
                                            "∀ s ∈ voids, p ∈ samples(s) · winding(shells − {s}, p) = 1"}),
                cavities_are_inside)};
  return all;
}

double perimeter_of(const Boundary& boundary, const Face& face) {
  double sum = 0;
  for (const Loop& loop : face.loops) {
    for (const EdgeUse& use : loop.uses) sum += std::abs(boundary.edges[use.edge].length);
  }
  return sum;
}

}  // namespace

std::vector<vdm::Clause> clauses() {
  const BoundaryClauses& all = boundary_clauses();
  return {all.loop_closed,  all.vertex_on_curve, all.edge_sense,    all.edge_on_surface,
          all.shell_closed, all.shell_oriented,  all.loops_simple,  all.face_sense,
          all.loops_nested, all.outward,         all.cavity_inside, faces_apart_clause()};
}

std::vector<vdm::Verdict> judge(const Boundary& boundary, const Allowances& allowances) {
  const BoundaryClauses& all = boundary_clauses();
  std::vector<vdm::Verdict> verdicts;
  if (!boundary.doubt.empty() || boundary.shells.empty()) {
    const std::string why = boundary.doubt.empty() ? "OpenCASCADE cannot read it" : boundary.doubt;
    verdicts.push_back(
        vdm::undecided(all.loop_closed, {{fmt::format("solid #{} cannot be judged: {}", boundary.entity, why)}}));
    for (const vdm::Clause& clause : clauses()) {
      if (clause.id != all.loop_closed.id && clause.id != faces_apart_clause().id)
        verdicts.push_back(vdm::blocked(clause, {all.loop_closed.id}));
    }
    return verdicts;
  }
  const auto add = [&](const auto& clause, const std::vector<std::string>& needed, const auto&... arguments) {
    std::vector<std::string> failed = unmet(needed, verdicts);
    // Only the causes are named.
    if (std::ranges::any_of(failed, [&](const auto& id) { return verdict_for(verdicts, id).blocked_by.empty(); }))
      std::erase_if(failed, [&](const auto& id) { return !verdict_for(verdicts, id).blocked_by.empty(); });
    verdicts.push_back(failed.empty() ? clause.judge(arguments...) : vdm::blocked(clause, failed));
  };
  add(all.loop_closed, {}, boundary, allowances);
  add(all.vertex_on_curve, {}, boundary, allowances);
  add(all.edge_sense, {all.loop_closed.id, all.vertex_on_curve.id}, boundary, allowances);
  add(all.edge_on_surface, {all.loop_closed.id, all.vertex_on_curve.id}, boundary, allowances);
  std::vector needed{all.loop_closed.id, all.vertex_on_curve.id, all.edge_sense.id, all.edge_on_surface.id};
  const std::vector<Winding> windings =
      unmet(needed, verdicts).empty() ? windings_of(boundary, allowances.gap) : std::vector<Winding>();
  add(all.shell_closed, {}, boundary, allowances);
  add(all.shell_oriented, {all.loop_closed.id, all.shell_closed.id}, boundary, allowances);
  for (const BoundaryClauses::OnWindings* clause : {&all.loops_simple, &all.face_sense, &all.loops_nested}) {
    add(*clause, needed, windings, allowances.gap);
    needed.push_back(clause->id);
  }
  needed.insert(needed.end(), {all.shell_closed.id, all.shell_oriented.id});
  add(all.outward, needed, boundary, allowances);
  needed.push_back(all.outward.id);
  add(all.cavity_inside, needed, boundary, allowances);
  return verdicts;
}

double default_gap(const Boundary& boundary) {
  if (boundary.size == 0) return Tolerances::usual_gap;
  return std::clamp(Tolerances::usual_gap, Tolerances::least_gap_share * boundary.size,
                    Tolerances::greatest_gap_share * boundary.size);
}

double greatest_gap(const Boundary& boundary) {
  double greatest = 0;
  for (const Face* face : faces_of(boundary)) greatest = std::max(greatest, slack_of(boundary, *face));
  return greatest;
}

std::optional<Objection> objection_to(const Boundary& boundary) {
  if (boundary.is_continuation) return std::nullopt;
  const auto fault_in = [&](const std::vector<vdm::Verdict>& verdicts) {
    const vdm::Verdict& worst =
        *std::ranges::max_element(verdicts, {}, [](const vdm::Verdict& each) { return vdm::outcome({&each, 1}); });
    const std::string message = worst.witnesses.empty() ? worst.clause.statement : worst.witnesses[0].message;
    return fmt::format("{} is {} for its solid #{}: {}", worst.clause.id, name(outcome(verdicts)), boundary.entity,
                       message.substr(0, message.find(';')));
  };
  double gap = default_gap(boundary);
  std::vector<vdm::Verdict> verdicts = judge(boundary, {gap, true});
  // An open surface claims to bound nothing.
  if (!boundary.is_solid && !verdict_for(verdicts, boundary_clauses().shell_closed.id).holds()) return std::nullopt;
  std::optional<Objection> objection;
  if (outcome(verdicts) != vdm::Outcome::holds) {
    objection = {fault_in(verdicts), false};
    gap = std::clamp(greatest_gap(boundary), gap, std::max(gap, Tolerances::greatest_gap_share * boundary.size));
    verdicts = judge(boundary, {gap, true, true});
    if (outcome(verdicts) == vdm::Outcome::violated)
      return Objection{fault_in(verdicts), true,
                       ids_of_violated(verdicts) == std::vector{boundary_clauses().shell_closed.id}};
    if (outcome(verdicts) == vdm::Outcome::undecided) return objection;
  }
  if (const auto witness = misreading(boundary, gap)) return Objection{witness->message, true};
  return objection;
}

void take_cavities_as_meant(Boundary& boundary) {
  Repair repair{"Cavity that is turned inward twice taken as a cavity", {}};
  for (Shell& shell : boundary.shells) {
    if (!shell.is_void || shell.pieces.size() != 1 || shell.pieces[0].volume <= 0 ||
        !std::ranges::all_of(shell.faces, &Face::is_reversed))
      continue;
    shell.pieces[0].volume = -shell.pieces[0].volume;
    for (Face& face : shell.faces) face.is_reversed = false;
    repair.entities.push_back(shell.entity);
  }
  if (!repair.entities.empty()) boundary.repairs.push_back(std::move(repair));
}

std::optional<vdm::Witness> misreading(const Boundary& boundary, double gap) {
  double volume = 0;
  double leeway = 0;
  for (const Face* face : faces_of(boundary)) {
    const double explained = Tolerances::reading_share * face->area + perimeter_of(boundary, *face) * gap;
    if (!(std::abs(face->built_area - face->area) <= explained))
      return vdm::Witness{fmt::format("face #{} has the area {:.4g} as written, but {:.4g} as OpenCASCADE builds it",
                                      face->entity, face->area, face->built_area),
                          {face->point.at}};
    leeway += perimeter_of(boundary, *face) * slack_of(boundary, *face) * boundary.size / 6;
  }
  for (const Shell& shell : boundary.shells) {
    for (const Piece& piece : shell.pieces) {
      volume += piece.volume;
      leeway += piece.volume_error;
    }
  }
  if (std::abs(boundary.built_volume - volume) <= Tolerances::reading_share * volume + std::min(leeway, volume / 2))
    return std::nullopt;
  return vdm::Witness{fmt::format("solid #{} has the volume {:.4g} as written, but {:.4g} as OpenCASCADE builds it",
                                  boundary.entity, volume, boundary.built_volume)};
}

}  // namespace solidspec::brep
