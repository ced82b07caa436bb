#include "checks/cell/programme.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "model/cell/seating.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"
#include "spec/cell/wording.hpp"

namespace solidspec::checks {
namespace {

[[noreturn]] void refuse_joint(const trajectory::PlanningScene& planning, const std::string& name, std::uint64_t line) {
  std::vector<std::string> known(planning.variables);
  for (std::size_t v = 0; v < known.size(); ++v) known[v] = planning.joints[v].name;
  const auto mimic = std::ranges::find(planning.joints, name, &robot::ChainJoint::name);
  throw formats::InputError::at_line(
      line,
      mimic != planning.joints.end()
          ? fmt::format("joint '{}' mimics '{}', so give that a value", name, known[mimic->variable])
          : fmt::format("the robot has no joint {} that moves{}", formats::quoted(name), suggestion_for(name, known)));
}

/// A length that was meant in millimetres would let anything pass.
void require_small(std::string_view key, double value, const cell::Item& part, std::uint64_t line) {
  std::array sides = part.shape->bounds().size().at;
  std::ranges::sort(sides);
  if (value <= cell::usual_tolerance || 2 * value < sides[1]) return;
  throw formats::InputError::at_line(
      line, fmt::format("a {} of {} m means nothing for {}, which is only {:.3g} m wide; lengths are in metres", key,
                        value, formats::quoted(part.name), sides[1]));
}

void require_feature(const cell::Item& item, const std::string& name, std::uint64_t line) try {
  cell::feature_named(item, name);
} catch (const formats::InputError& error) {
  throw formats::InputError::at_line(line, error.what());
}

void require_fingers(const cell::Layout& layout) {
  const cell::ToolEntry& tool = layout.description().tool;
  if (has_unknown_finger(layout)) return;
  for (const std::string& finger : tool.fingers) {
    if (std::ranges::none_of(layout.grippers(), [&](const auto& each) { return each.second == finger; }))
      throw formats::InputError::at_line(tool.line, fmt::format("the finger {} has no shape", formats::quoted(finger)));
  }
  if (!layout.grippers().empty()) return;
  throw formats::InputError::at_line(
      tool.line, fmt::format("the link {} has no shape to grip with; give [tool] its 'fingers', or a [tool.shape]",
                             formats::quoted(tool.link)));
}

void require_meaningful(const cell::Layout& layout, const cell::Step& step) {
  if (const auto* const move = std::get_if<cell::JointMove>(&step.action)) {
    const collision::Configuration any(layout.planning().variables);
    for (const cell::JointValues& each : move->waypoints) with_joint_values(layout.planning(), any, each, step.line);
  } else if (const auto* const pick = std::get_if<cell::Pick>(&step.action)) {
    require_fingers(layout);
    require_small("tolerance", pick->tolerance, layout.item(layout.item_named(pick->part)), step.line);
  } else if (const auto* const place = std::get_if<cell::Place>(&step.action)) {
    const cell::Item& part = layout.item(layout.item_named(place->part));
    require_small("tolerance", place->tolerance, part, step.line);
    require_small("play", place->play, part, step.line);
    for (const auto& [own, other] : place->mates) {
      require_feature(part, own, step.line);
      require_feature(layout.item(layout.item_named(place->on)), other, step.line);
    }
  }
}

}  // namespace

collision::Configuration with_joint_values(const trajectory::PlanningScene& planning, collision::Configuration values,
                                           const cell::JointValues& given, std::uint64_t line) {
  for (const auto& [name, value] : given) {
    const std::optional<std::size_t> variable = planning.variable_named(name);
    if (!variable) refuse_joint(planning, name, line);
    values[*variable] = value;
  }
  return values;
}

void require_meaningful_steps(const cell::Layout& layout) {
  const std::vector<cell::Step>& steps = layout.description().steps;
  for (std::size_t i = 0; i < steps.size(); ++i)
    formats::from_file(cell::label_of(steps[i], i), [&] { require_meaningful(layout, steps[i]); });
}

bool has_unknown_finger(const cell::Layout& layout) {
  const trajectory::PlanningScene& planning = layout.planning();
  return std::ranges::any_of(planning.unknown_shapes, [&](const auto& unknown) {
    return layout.grips_with(planning.link_named(unknown.link).value_or(0));
  });
}

}  // namespace solidspec::checks
