#include <fmt/core.h>

#include "spec/brep/predicates.hpp"
#include "spec/brep/tolerances.hpp"

// Vertices on curves, edges on surfaces, and loops that close.

namespace solidspec::brep {
namespace {

const Vertex& start_of(const Boundary& boundary, const EdgeUse& use) {
  return boundary.edges[use.edge].ends[use.is_forward ? 0 : 1];
}

const Vertex& end_of(const Boundary& boundary, const EdgeUse& use) {
  return boundary.edges[use.edge].ends[use.is_forward ? 1 : 0];
}

bool is_within(const Offset& offset, double gap) { return offset.distance <= std::max(gap, Tolerances::noise); }

vdm::Witness gap_witness(const std::string& what, const Offset& offset, double gap) {
  return {.message = what + "; mend it in the modeller, or raise --gap",
          .points = {offset.point.at, offset.foot.at},
          .measurement = offset.distance,
          .tolerance = gap};
}

/// Whether it was measured. If not, that is a fault or a doubt.
bool admit(const Geometry& geometry, std::string_view kind, std::string_view owner, Entity entity, const Vec3& near,
           vdm::Truth& truth, std::vector<vdm::Witness>& doubts) {
  if (geometry.is_measured()) return true;
  const std::string name = fmt::format("{} #{} of {} #{}", kind, geometry.entity, owner, entity);
  if (geometry.is_malformed) {
    truth.add_fault([&] { return vdm::Witness{name + " is malformed: mend its radii, angle or axis", {near.at}}; });
  } else {
    doubts.push_back({fmt::format("{} cannot be measured: {}", name, geometry.doubt), {near.at}});
  }
  return false;
}

}  // namespace

std::vector<const Face*> faces_of(const Boundary& boundary) {
  std::vector<const Face*> faces;
  for (const Shell& shell : boundary.shells) {
    for (const Face& face : shell.faces) faces.push_back(&face);
  }
  return faces;
}

std::vector<Offset> joints_of(const Boundary& boundary, const Loop& loop) {
  std::vector<Offset> joints;
  for (std::size_t i = 0; i < loop.uses.size(); ++i) {
    const Vec3& end = end_of(boundary, loop.uses[i]).point;
    const Vec3& start = start_of(boundary, loop.uses[(i + 1) % loop.uses.size()]).point;
    joints.push_back({length(start - end), end, start});
  }
  return joints;
}

double slack_of(const Boundary& boundary, const Face& face) {
  double slack = 0;
  for (const Loop& loop : face.loops) {
    slack = std::max(slack, loop.offset.distance);
    for (const Offset& joint : joints_of(boundary, loop)) slack = std::max(slack, joint.distance);
    for (const EdgeUse& use : loop.uses) {
      const auto& [start, end] = boundary.edges[use.edge].offsets;
      slack = std::max({slack, use.farthest.distance, start.distance, end.distance});
    }
  }
  return slack;
}

vdm::Answer answer_of(vdm::Truth truth, std::vector<vdm::Witness> doubts, std::vector<vdm::Tolerance> used) {
  vdm::Answer answer(std::move(truth), std::move(used));
  doubts.resize(std::min(doubts.size(), vdm::Truth::max_witnesses));
  if (!doubts.empty()) answer.doubts = std::move(doubts);
  return answer;
}

vdm::Answer loops_are_closed(const Boundary& boundary, const Allowances& allowances) {
  vdm::Truth truth;
  for (const Face* face : faces_of(boundary)) {
    for (const Loop& loop : face->loops) {
      if (loop.uses.empty() && !loop.vertex)
        truth.add_fault(
            [&] { return vdm::Witness{fmt::format("loop #{} of face #{} has no edges", loop.entity, face->entity)}; });
      for (const EdgeUse& use : loop.uses) {
        if (!use.is_turned || allowances.may_turn_edges) continue;
        truth.add_fault([&] {
          const Edge& edge = boundary.edges[use.edge];
          return vdm::Witness{
              .message = fmt::format("in loop #{} of face #{}, edge #{} runs from vertex #{} to #{}, against the edges "
                                     "before and after it; turn round its orientation, or exchange its vertices",
                                     loop.entity, face->entity, edge.entity, end_of(boundary, use).entity,
                                     start_of(boundary, use).entity),
              .points = {end_of(boundary, use).point.at, start_of(boundary, use).point.at},
              .measurement = length(edge.ends[1].point - edge.ends[0].point)};
        });
      }
      const std::vector<Offset> joints = joints_of(boundary, loop);
      for (std::size_t i = 0; i < joints.size(); ++i) {
        if (is_within(joints[i], allowances.gap)) continue;
        truth.add_fault([&] {
          const EdgeUse& use = loop.uses[i];
          const EdgeUse& after = loop.uses[(i + 1) % joints.size()];
          return vdm::Witness{
              .message = fmt::format(
                  "in loop #{} of face #{}, edge #{} ends at vertex #{}, but edge #{} starts at #{}, {:.4g} mm away; "
                  "an edge is missing or out of order",
                  loop.entity, face->entity, boundary.edges[use.edge].entity, end_of(boundary, use).entity,
                  boundary.edges[after.edge].entity, start_of(boundary, after).entity, joints[i].distance),
              .points = {joints[i].point.at, joints[i].foot.at},
              .measurement = joints[i].distance,
              .tolerance = allowances.gap};
        });
      }
    }
  }
  return {truth, {{"gap", allowances.gap}}};
}

vdm::Answer vertices_are_on_curves(const Boundary& boundary, const Allowances& allowances) {
  vdm::Truth truth;
  std::vector<vdm::Witness> doubts;
  for (const Edge& edge : boundary.edges) {
    if (!admit(edge.curve, "curve", "edge", edge.entity, edge.middle, truth, doubts)) continue;
    for (const std::size_t i : {0U, 1U}) {
      if (is_within(edge.offsets[i], allowances.gap)) continue;
      truth.add_fault([&] {
        return gap_witness(fmt::format("vertex #{} is {:.4g} mm off curve #{} of edge #{}", edge.ends[i].entity,
                                       edge.offsets[i].distance, edge.curve.entity, edge.entity),
                           edge.offsets[i], allowances.gap);
      });
      if (edge.ends[0].entity == edge.ends[1].entity) break;
    }
  }
  return answer_of(truth, doubts, {{"gap", allowances.gap}});
}

vdm::Answer edges_follow_curves(const Boundary& boundary, const Allowances& allowances) {
  vdm::Truth truth;
  for (const Edge& edge : boundary.edges) {
    // The gaps at its ends may turn a very short edge round.
    if (-edge.length <= edge.offsets[0].distance + edge.offsets[1].distance + Tolerances::noise) continue;
    truth.add_fault([&] {
      return vdm::Witness{
          .message = fmt::format(
              "edge #{} runs {:.4g} mm the other way along curve #{} than its same_sense says; turn that round",
              edge.entity, -edge.length, edge.curve.entity),
          .points = {edge.ends[0].point.at, edge.ends[1].point.at},
          .measurement = -edge.length};
    });
  }
  return {truth, {{"gap", allowances.gap}}};
}

vdm::Answer edges_are_on_surfaces(const Boundary& boundary, const Allowances& allowances) {
  vdm::Truth truth;
  std::vector<vdm::Witness> doubts;
  std::uint64_t samples = 0;
  for (const Face* face : faces_of(boundary)) {
    if (!admit(face->surface, "surface", "face", face->entity, face->point, truth, doubts)) continue;
    const auto require = [&](std::string_view kind, Entity entity, const Offset& offset) {
      if (is_within(offset, allowances.gap)) return;
      truth.add_fault([&] {
        return gap_witness(fmt::format("{} #{} is {:.4g} mm off surface #{} of face #{}", kind, entity, offset.distance,
                                       face->surface.entity, face->entity),
                           offset, allowances.gap);
      });
    };
    for (const Loop& loop : face->loops) {
      if (loop.vertex) require("vertex", loop.vertex->entity, loop.offset);
      for (const EdgeUse& use : loop.uses) {
        require("edge", boundary.edges[use.edge].entity, use.farthest);
        samples += use.samples;
      }
    }
  }
  vdm::Answer answer = answer_of(truth, doubts, {{"gap", allowances.gap}});
  answer.samples = samples;
  return answer;
}

}  // namespace solidspec::brep
