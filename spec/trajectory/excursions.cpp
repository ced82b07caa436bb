#include "spec/trajectory/excursions.hpp"

#include <cmath>

#include <fmt/core.h>

namespace solidspec::trajectory {
namespace {

std::string joint_in_words(const PlanningScene& planning, const robot::ChainJoint& joint) {
  const std::string& driver = planning.joints[joint.variable].name;
  return fmt::format("joint '{}'{}", joint.name,
                     driver == joint.name ? "" : fmt::format(", which mimics '{}',", driver));
}

}  // namespace

void Excursions::add(std::size_t joint, std::size_t step, double measure) {
  if (!is_under_way(joint, step)) {
    all_.push_back({joint, step, step, step, measure});
    latest_[joint] = all_.size();
  }
  Excursion& own = all_[latest_[joint] - 1];
  own.last = step;
  if (measure <= own.measure) return;
  own.worst = step;
  own.measure = measure;
}

std::vector<std::uint64_t> lines_from(const Path& path, std::size_t waypoint, std::size_t count) {
  if (path.lines.empty()) return {};
  const auto lines = std::span(path.lines).subspan(waypoint, count);
  return {lines.begin(), lines.end()};
}

vdm::Witness trespass_of(const PlanningScene& planning, const Path& path, const Excursion& excursion,
                         const robot::Tolerance& tolerance) {
  const auto& [number, first, last, worst, excess] = excursion;
  const robot::ChainJoint& joint = planning.joints[number];
  return {.message = fmt::format(
              "{} is {:.10g} at waypoint {}, outside its limits of {} to {}{}", joint_in_words(planning, joint),
              joint.value(path.waypoints[worst]), worst + 1, joint.low, joint.high,
              first == last ? "" : fmt::format("; it is outside from waypoint {} to {}", first + 1, last + 1)),
          .lines = lines_from(path, worst, 1),
          .measurement = excess,
          .tolerance = tolerance.of_joint(joint.turns),
          .part = joint.name};
}

double way_in_segment(const robot::ChainJoint& joint, const Path& path, std::size_t from) {
  return std::abs(joint.value(path.waypoints[from + 1]) - joint.value(path.waypoints[from]));
}

double velocity_limit_of(const PlanningScene& planning, std::size_t joint) {
  return joint < planning.velocities.size() ? planning.velocities[joint].value_or(Box::far) : Box::far;
}

vdm::Witness speeding_of(const PlanningScene& planning, const Path& path, const Excursion& excursion) {
  const auto& [number, first, last, from, speed] = excursion;
  const robot::ChainJoint& joint = planning.joints[number];
  const double way = way_in_segment(joint, path, from);
  const double limit = velocity_limit_of(planning, number);
  const char* const unit = joint.turns ? "rad" : "m";
  const std::string place = fmt::format("in segment {}, from waypoint {} to {}", from + 1, from + 1, from + 2);
  vdm::Witness witness{
      .message = joint_in_words(planning, joint), .lines = lines_from(path, from, 2), .part = joint.name};
  witness.measurement = std::isfinite(speed) ? speed : way;
  witness.message += std::isfinite(speed)
                         ? fmt::format(
                               " moves at {0:.6g} {1}/s {2}, above its limit of {3} {1}/s; it needs {4:.6g} s there, "
                               "and has {5:.6g} s",
                               speed, unit, place, limit, way / limit, path.times[from + 1] - path.times[from])
                         : fmt::format(" jumps by {:.6g} {} in no time {}", way, unit, place);
  if (first != last) witness.message += fmt::format("; it is too fast from waypoint {} to {}", first + 1, last + 2);
  return witness;
}

}  // namespace solidspec::trajectory
