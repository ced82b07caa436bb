#include <fmt/core.h>

#include "spec/brep/predicates.hpp"
#include "spec/brep/tolerances.hpp"

// The loops of a face wind once round its points, which are connected, and round no others.

namespace solidspec::brep {
namespace {

using Level = std::pair<const int, chart::Stretch>;

double deepest_overlap(const Winding& winding) {
  return std::max(winding.slack, Tolerances::overlap_share * winding.gap / 2);
}

bool has_face_on_left(const Winding& winding, std::size_t loop) {
  const auto& stretches = winding.sides[loop].stretches;
  return stretches.contains(1) && stretches.at(1).depth > winding.slack;
}

/// The deepest stretch that has the wrong winding number beside it. A loop may overlap a little; but one that is
/// wrong throughout is so however narrow it is.
const Level* wrong_stretch(const Winding& winding, std::size_t loop) {
  double depth = has_face_on_left(winding, loop) ? deepest_overlap(winding) : winding.slack;
  const Level* deepest = nullptr;
  for (const Level& each : winding.sides[loop].stretches) {
    if (each.first == 1 || each.second.depth <= depth) continue;
    deepest = &each;
    depth = each.second.depth;
  }
  return deepest;
}

/// Other loops of the face are right, and this one has nothing of it on its left.
bool lies_outside(const Winding& winding, const Level& wrong) {
  for (std::size_t i = 0; i < winding.sides.size(); ++i) {
    if (wrong.first <= 0 && has_face_on_left(winding, i)) return true;
  }
  return false;
}

vdm::Witness crossing_witness(const Winding& winding, std::size_t loop, const chart::Stretch& stretch) {
  const std::vector<chart::Crossing>& crossings = winding.sides[loop].crossings;
  vdm::Witness witness{.message = fmt::format("loop #{} of face #{} crosses itself or another",
                                              winding.face->loops[loop].entity, winding.face->entity),
                       .points = {stretch.point.at},
                       .measurement = 2 * stretch.depth,
                       .tolerance = 2 * deepest_overlap(winding)};
  if (!crossings.empty()) {
    const chart::Crossing nearest = std::ranges::min(
        crossings, {}, [&](const chart::Crossing& each) { return length(each.point - stretch.point); });
    witness.message += fmt::format(" where edges #{} and #{} meet", nearest.edges[0], nearest.edges[1]);
    witness.points.insert(witness.points.begin(), nearest.point.at);
  }
  witness.message +=
      fmt::format(", and edge #{} lies at least {:.3g} mm beyond; trim the face anew", stretch.edge, 2 * stretch.depth);
  return witness;
}

}  // namespace

std::vector<Winding> windings_of(const Boundary& boundary, double gap) {
  // An edge that is off one of its faces may be out of place by as much in the other.
  std::vector<double> offsets(boundary.edges.size());
  for (const Face* face : faces_of(boundary)) {
    for (const Loop& loop : face->loops) {
      for (const EdgeUse& use : loop.uses) offsets[use.edge] = std::max(offsets[use.edge], use.farthest.distance);
    }
  }
  std::vector<Winding> windings;
  for (const Face* face : faces_of(boundary)) {
    double slack = slack_of(boundary, *face);
    for (const Loop& loop : face->loops) {
      for (const EdgeUse& use : loop.uses) slack = std::max(slack, offsets[use.edge]);
    }
    Winding& winding = windings.emplace_back(Winding{face, gap, slack + 10 * Tolerances::noise, {}});
    if (face->chart_doubt.empty() && is_bounded(face->chart))
      winding.sides = sides_of(face->chart, deepest_overlap(winding));
  }
  return windings;
}

vdm::Answer loops_are_simple(const std::vector<Winding>& windings, double gap) {
  vdm::Truth truth;
  std::vector<vdm::Witness> doubts;
  for (const Winding& winding : windings) {
    const Face& face = *winding.face;
    if (!face.chart_doubt.empty())
      doubts.push_back({fmt::format("the loops of face #{} cannot be followed: {}", face.entity, face.chart_doubt),
                        {face.point.at}});
    for (std::size_t i = 0; i < winding.sides.size(); ++i) {
      const Level* wrong = wrong_stretch(winding, i);
      const auto is_another = [&](const Level& each) { return &each != wrong && each.second.depth > winding.slack; };
      if (wrong == nullptr || std::ranges::none_of(winding.sides[i].stretches, is_another)) continue;
      truth.add_fault([&] { return crossing_witness(winding, i, wrong->second); });
      break;
    }
  }
  return answer_of(truth, doubts, {{"gap", gap}});
}

vdm::Answer faces_are_on_the_left(const std::vector<Winding>& windings, double gap) {
  vdm::Truth truth;
  for (const Winding& winding : windings) {
    const Face& face = *winding.face;
    const bool has_edges = std::ranges::any_of(face.loops, [](const Loop& each) { return !each.uses.empty(); });
    if (!is_bounded(face.chart) || (!has_edges && face.chart.base == 0))
      truth.add_fault([&] {
        return vdm::Witness{
            fmt::format("the loops of face #{} bound no finite part of surface #{}; one is missing or reversed",
                        face.entity, face.surface.entity),
            {face.point.at}};
      });
    for (std::size_t i = 0; i < winding.sides.size(); ++i) {
      const Level* wrong = wrong_stretch(winding, i);
      if (wrong == nullptr || lies_outside(winding, *wrong)) continue;
      truth.add_fault([&] {
        return vdm::Witness{fmt::format("loop #{} runs the wrong way for face #{}, as at edge #{}; turn round the "
                                        "face's same_sense, or the bound's orientation",
                                        face.loops[i].entity, face.entity, wrong->second.edge),
                            {wrong->second.point.at}};
      });
      break;
    }
  }
  return {truth, {{"gap", gap}}};
}

vdm::Answer loops_are_nested(const std::vector<Winding>& windings, double gap) {
  vdm::Truth truth;
  for (const Winding& winding : windings) {
    const Face& face = *winding.face;
    for (std::size_t i = 0; i < winding.sides.size(); ++i) {
      const Level* wrong = wrong_stretch(winding, i);
      if (wrong == nullptr) continue;
      truth.add_fault([&] {
        return vdm::Witness{fmt::format("inner loop #{} lies outside face #{}, as at edge #{}; move or remove it",
                                        face.loops[i].entity, face.entity, wrong->second.edge),
                            {wrong->second.point.at}};
      });
    }
    if (const int regions = count_regions(face.chart, 2 * winding.slack); regions > 1)
      truth.add_fault([&] {
        return vdm::Witness{
            fmt::format("the loops of face #{} bound {} separate regions; make a face of each", face.entity, regions),
            {face.point.at}};
      });
  }
  return {truth, {{"gap", gap}}};
}

}  // namespace solidspec::brep
