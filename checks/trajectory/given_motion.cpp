#include "checks/trajectory/given_motion.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::checks {

GivenMotion read_motion(const TrajectoryRequest& request, const trajectory::PlanningScene& planning) {
  collision::Configuration rest = planning.home();
  if (request.plan) return {{{}, std::vector(planning.variables, true)}, rest};
  std::vector<std::size_t> stated;
  for (const auto& [name, value] : request.joints) {
    const std::optional<std::size_t> variable = planning.variable_named(name);
    if (!variable) {
      const auto mimic = std::ranges::find(planning.joints, name, &robot::ChainJoint::name);
      std::vector<std::string> known(planning.variables);
      for (std::size_t v = 0; v < known.size(); ++v) known[v] = planning.joints[v].name;
      throw formats::InputError(
          mimic != planning.joints.end()
              ? fmt::format("--joints: '{}' mimics '{}', so give that a value", name, known[mimic->variable])
              : fmt::format("--joints: no joint {} moves{}", formats::quoted(name), suggestion_for(name, known)));
    }
    if (!std::isfinite(value) || std::abs(value) > formats::greatest_joint_value)
      throw formats::InputError(
          fmt::format("--joints: {} is past the limit of {:g}", value, formats::greatest_joint_value));
    rest[*variable] = value;
    stated.push_back(*variable);
  }
  formats::WaypointTable table =
      formats::from_file(request.table, [&] { return formats::read_waypoints(request.table, planning, rest, stated); });
  for (const std::size_t v : stated) {
    if (table.has_column[v])
      table.notes.push_back(
          fmt::format("'{}' has a column, so its value in --joints is not used", planning.joints[v].name));
  }
  return {std::move(table), std::move(rest)};
}

}  // namespace solidspec::checks
