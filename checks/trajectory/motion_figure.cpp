#include "checks/trajectory/motion_figure.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "checks/trajectory/figure_bodies.hpp"
#include "checks/trajectory/figure_clearances.hpp"
#include "checks/trajectory/figure_timeline.hpp"
#include "solidspec/vdm/playback.hpp"

namespace solidspec::checks {
namespace drawn {
namespace {

using vdm::BodyMotion;
using EncounterKind = collision::Encounter::Kind;
using MarkKind = BodyMotion::Mark::Kind;

void add_links(const collision::Scene& scene, std::span<const std::string> names, std::size_t variables,
               BodyMotion& motion) {
  for (std::size_t i = 0; i < variables; ++i) motion.variables.push_back({i < names.size() ? names[i] : "", ""});
  for (const collision::Link& link : scene.links) {
    const bool turns = link.joint == collision::JointKind::turns;
    const bool slides = link.joint == collision::JointKind::slides;
    motion.links.push_back({link.parent, pose_of(link.mount),
                            turns    ? BodyMotion::Joint::turns
                            : slides ? BodyMotion::Joint::slides
                                     : BodyMotion::Joint::fixed,
                            link.axis.at, link.variable, link.multiplier, link.offset});
    // A mimic may be of another kind than the joint that it follows.
    if ((turns || slides) && link.multiplier == 1 && link.offset == 0 && motion.variables[link.variable].unit.empty())
      motion.variables[link.variable].unit = turns ? "rad" : "m";
  }
}

std::pair<MarkKind, std::string> meaning_of(const collision::Encounter& encounter) {
  const double millimetres = 1000 * encounter.measure;
  const std::string apart = millimetres < 1000 ? fmt::format("are {:.4g} mm apart", millimetres)
                                               : fmt::format("are {:.4g} m apart", encounter.measure);
  switch (encounter.kind) {
    case EncounterKind::crossing:
    case EncounterKind::inside:
      return {MarkKind::fault, "collide"};
    case EncounterKind::enclosed:
      return {MarkKind::fault, "collide: one is inside the other"};
    case EncounterKind::too_near:
      return {MarkKind::fault, apart + ", less than the margin"};
    case EncounterKind::too_deep:
      return {MarkKind::fault, "reach into each other further than is allowed"};
    case EncounterKind::graze:
      return {MarkKind::doubt, "are too near the limit to tell"};
    case EncounterKind::half_enclosed:
      return {MarkKind::doubt, "may collide: one is mostly inside an open mesh"};
    case EncounterKind::unsettled:
      return {MarkKind::doubt, "were not decided"};
    case EncounterKind::nearest:
      break;
  }
  return {MarkKind::nearest, apart};
}

BodyMotion::Mark encounter_mark(const Episode& episode, const Approach& approach) {
  const auto [kind, words] = meaning_of(approach.encounter);
  BodyMotion::Mark mark{kind,
                        approach.moment,
                        fmt::format("{} {}", names_of(episode.scene, approach.pair), words),
                        {approach.pair.first, approach.pair.second}};
  if (approach.encounter.kind != EncounterKind::unsettled)
    mark.points = {approach.encounter.points[0].at, approach.encounter.points[1].at};
  return mark;
}

BodyMotion::Mark witness_mark(const Episode& episode, std::size_t step, const vdm::Witness& witness, MarkKind kind) {
  const auto row = witness.lines.empty() ? episode.lines.end() : std::ranges::find(episode.lines, witness.lines[0]);
  const std::size_t last = episode.waypoints.size() - 1;
  const std::size_t waypoint =
      row == episode.lines.end() ? last : std::min(static_cast<std::size_t>(row - episode.lines.begin()), last);
  const BodyMotion::Moment moment{step, waypoint == 0 ? 0 : waypoint - 1, waypoint == 0 ? 0.0 : 1.0};
  BodyMotion::Mark mark{kind, moment, witness.message, {}, witness.points};
  const std::vector<collision::Body>& bodies = episode.scene.bodies;
  const auto part = std::ranges::find(bodies, witness.part, &collision::Body::name);
  if (!witness.part.empty() && part != bodies.end()) mark.bodies = {static_cast<std::size_t>(part - bodies.begin())};
  return mark;
}

/// The first few hundred, which have all that a report lists.
std::vector<BodyMotion::Mark> marks_of(std::span<const Episode> episodes) {
  constexpr std::size_t most_of_a_kind = 200;
  std::vector<BodyMotion::Mark> all;
  for (std::size_t i = 0; i < episodes.size(); ++i) {
    for (const collision::Encounter& fault : episodes[i].faults) {
      const Approach approach{{i, fault.moment.segment, fault.moment.share}, episodes[i].pairs[fault.pair], fault};
      all.push_back(encounter_mark(episodes[i], approach));
    }
    for (const vdm::Witness& witness : episodes[i].witnesses)
      all.push_back(witness_mark(episodes[i], i, witness, MarkKind::fault));
    for (const vdm::Witness& witness : episodes[i].doubts)
      all.push_back(witness_mark(episodes[i], i, witness, MarkKind::doubt));
  }
  std::ranges::stable_sort(all, {}, [](const BodyMotion::Mark& mark) { return std::pair(mark.kind, mark.moment); });
  std::vector<BodyMotion::Mark> first;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (i < most_of_a_kind || all[i - most_of_a_kind].kind != all[i].kind) first.push_back(all[i]);
  }
  return first;
}

}  // namespace
}  // namespace drawn

std::shared_ptr<const vdm::Figure> motion_figure(std::span<const Episode> episodes, std::size_t robot_bodies,
                                                 std::span<const std::string> variable_names, std::size_t budget,
                                                 const std::atomic<bool>* interrupted) {
  if (episodes.empty() || std::ranges::any_of(episodes, [](const Episode& e) { return e.waypoints.empty(); }))
    return {};
  vdm::BodyMotion motion;
  drawn::add_links(episodes[0].scene, variable_names, episodes[0].waypoints[0].size(), motion);
  drawn::lay_out(episodes, motion);
  motion.marks = drawn::marks_of(episodes);
  const auto nearest = drawn::add_clearances(episodes, motion, interrupted);
  if (nearest && motion.marks.empty())
    motion.marks.push_back(drawn::encounter_mark(episodes[nearest->moment.step], *nearest));
  vdm::Figure figure = drawn::draw_bodies(episodes, robot_bodies, budget, motion);
  figure.caption += drawn::thin_out(motion);
  figure.playbacks.push_back(std::make_shared<const vdm::Playback>(
      vdm::Playback{.title = {}, .frames = {}, .motion = std::make_shared<const vdm::BodyMotion>(std::move(motion))}));
  return std::make_shared<const vdm::Figure>(std::move(figure));
}

}  // namespace solidspec::checks
