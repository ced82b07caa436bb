#include <cmath>

#include <fmt/format.h>

#include "spec/trajectory/contract.hpp"

namespace solidspec::trajectory {
namespace {

using collision::Encounter;

std::string body_in_words(const PlanningScene& planning, std::size_t body) {
  return fmt::format("{}'{}'", body < planning.robot_bodies ? "link " : "", planning.scene.bodies[body].name);
}

std::string encounter_in_words(const Encounter& encounter, const collision::Pair& pair, double tolerance) {
  const double measure = encounter.measure;
  switch (encounter.kind) {
    case Encounter::Kind::crossing:
      return fmt::format("collide, at least {:.3g} m deep,", measure);
    case Encounter::Kind::inside:
      return fmt::format("collide, with a point of one at least {:.3g} m inside the other,", measure);
    case Encounter::Kind::enclosed:
      return fmt::format("collide, for the mesh of one surrounds the other in {:.0f}% of all directions,",
                         100 * measure);
    case Encounter::Kind::too_near:
      return fmt::format("are {:.6g} m apart, less than the margin of {} m,", measure, pair.margin);
    case Encounter::Kind::too_deep:
      return fmt::format("overlap by at least {:.3g} m, where {:.3g} m is allowed,", measure, pair.depth.value_or(0));
    case Encounter::Kind::graze:
      return fmt::format("{}, within {:.3g} m,",
                         pair.depth > 0                   ? "just reach the depth that is allowed"
                         : !pair.depth && pair.margin > 0 ? "just reach the margin"
                                                          : "graze",
                         tolerance);
    case Encounter::Kind::half_enclosed:
      return "may collide, for one is within a mesh of the other that is open or faces inward,";
    case Encounter::Kind::unsettled:
      return "are not shown to be apart, for the search ended";
    case Encounter::Kind::nearest:
      break;
  }
  return fmt::format("are {:.6g} m apart", measure);
}

/// Rounded down, so that it also serves for how far a motion is free.
double percent_of(double share) { return std::floor(share * 1e4) / 100; }

std::string moment_in_words(const Path& path, const collision::Moment& moment) {
  if (!path.place.empty()) return path.place;
  const std::size_t from = moment.segment + 1;
  std::string words =
      moment.share == 0 || path.waypoints.size() < 2
          ? fmt::format("at waypoint {}", from)
          : fmt::format("{}% of the way from waypoint {} to {}", percent_of(moment.share), from, from + 1);
  if (path.waypoints.size() > 1) words = fmt::format("in segment {}, {}", from, words);
  if (const auto time = path.time_at(moment)) words += fmt::format(", at {} s", std::round(*time * 1e4) / 1e4);
  return words;
}

/// Nine decimals move no point of a robot by as much as the graze.
std::string values_in_words(const PlanningScene& planning, const collision::Pair& pair,
                            const collision::Configuration& values) {
  std::string words;
  const std::vector<collision::Body>& bodies = planning.scene.bodies;
  for (const std::size_t v : planning.variables_between(bodies[pair.first].link, bodies[pair.second].link)) {
    if (v >= values.size()) continue;
    words += fmt::format("{}{}={}", words.empty() ? ", with " : ", ", planning.joints.at(v).name,
                         std::round(values[v] * 1e9) / 1e9 + 0.0);
  }
  return words;
}

}  // namespace

vdm::Witness witness_of(const PlanningScene& planning, std::span<const collision::Pair> pairs, const Path& path,
                        const Encounter& encounter, double graze) {
  const collision::Pair& pair = pairs[encounter.pair];
  const std::vector<collision::Body>& bodies = planning.scene.bodies;
  const double tolerance = graze + bodies[pair.first].shape->error() + bodies[pair.second].shape->error();
  vdm::Witness witness{.message = fmt::format(
                           "{} and {} {} {}{}", body_in_words(planning, pair.first),
                           body_in_words(planning, pair.second), encounter_in_words(encounter, pair, tolerance),
                           moment_in_words(path, encounter.moment), values_in_words(planning, pair, encounter.values)),
                       .tolerance = tolerance,
                       .part = bodies[pair.first].name};
  if (const collision::Moment& free = encounter.free_until; free != collision::Moment{}) {
    witness.message +=
        fmt::format("; they are clear until {}% of segment {}", percent_of(free.share), free.segment + 1);
  }
  for (const std::size_t waypoint : {encounter.moment.segment, encounter.moment.segment + 1}) {
    if (waypoint < path.lines.size()) witness.lines.push_back(path.lines[waypoint]);
  }
  if (encounter.kind == Encounter::Kind::unsettled) return witness;
  witness.measurement = encounter.measure;
  witness.points = {encounter.points[0].at};
  if (encounter.points[1] != encounter.points[0]) witness.points.push_back(encounter.points[1].at);
  return witness;
}

}  // namespace solidspec::trajectory
