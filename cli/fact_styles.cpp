#include "cli/fact_styles.hpp"

#include <algorithm>
#include <array>

#include "solidspec/vdm/fault_record.hpp"

namespace solidspec::cli {
namespace {

// Each list has a space at either end. A name applies wherever it stands, `owner.name` only within that list or
// record, and `.name` only to a fact of the result itself.

constexpr std::string_view lengths =
    " size bounds distance tolerance gap radius major_radius height centre point points position nearest clearance"
    " clearances deflection deviation deviation_at_least deviation_at_most a_to_result result_to_a on_a on_result weld"
    " planarity joint_gap position_error position_tolerance withdrawal_within witness_clearance least_tolerance"
    " failing_tolerance play margin ";
constexpr std::array<std::pair<std::string_view, std::string_view>, 3> fixed_units{
    {{" angle_error angle_tolerance ", "rad"}, {" time duration ", "s"}, {" mass ", "kg"}}};

/// Settings that the clauses' tolerances repeat, what a witness says already, and what few need.
constexpr std::string_view details =
    " .format .unit .file_unit .vertices .bounds .gap .tolerance .joint_gap .mimic_tolerance .position_tolerance"
    " .angle_tolerance .rotation_error evaluator .joints_with_geometry .deviation_at_least .deviation_at_most"
    " .first_collision .free_until .replacements .primitive .compound .match .patch .lost nearest.joints nearest.points"
    " nearest.share configuration.compound configuration.mates configuration.clearances"
    " configuration.withdrawal_direction configuration.withdrawal_within configuration.withdrawal_reason"
    " configuration.group .contacts .position_error .angle_error place.mating place.consequent ";
/// `run features` is asked for these, and `check` for a verdict.
constexpr std::string_view details_of_check = " .part .hole .feature .healed ";

constexpr std::string_view lower_bounds = " .distance .deviation_at_least ";
constexpr std::string_view upper_bounds = " .deviation_at_most .least_tolerance withdrawal_within ";
constexpr std::string_view errors = " position_error angle_error rotation_error gap tolerance ";
constexpr std::string_view directions = " axis normal withdrawal_direction configuration.quaternion_xyzw ";

/// Empty where the file does not say.
std::string length_unit_of(const vdm::Result& result) {
  const auto fact = std::ranges::find(result.facts, "unit", &vdm::Fact::name);
  if (const auto* const unit = fact == result.facts.end() ? nullptr : std::get_if<std::string>(&fact->value))
    return *unit == "millimetre" ? "mm" : *unit == "metre" ? "m" : *unit;
  constexpr std::array in_metres{"robot.", "forward.", "inverse.", "trajectory.", "cell."};
  const auto is_in_metres = [&](const std::string& id) {
    return std::ranges::any_of(in_metres, [&](const char* start) { return id.starts_with(start); });
  };
  const bool is_of_robot =
      std::ranges::any_of(result.verdicts, [&](const vdm::Verdict& each) { return is_in_metres(each.clause.id); }) ||
      std::ranges::any_of(result.skipped, [&](const vdm::Skipped& each) {
        return each.reason.starts_with(vdm::left_out) && is_in_metres(each.name);
      });
  return is_of_robot ? "m" : "";
}

}  // namespace

FactStyles fact_styles(const std::string& command, const vdm::Result& result) {
  return [length = length_unit_of(result), is_check = command == "check"](std::string_view owner,
                                                                          std::string_view name) -> FactStyle {
    // The fields of these have the user's own names.
    if (owner == "joints" || owner == "resting_joints" || owner == "properties" || owner == "wires") return {};
    const std::string alone = ' ' + std::string(name) + ' ';
    const std::string owned = ' ' + std::string(owner) + '.' + alone.substr(1);
    const auto is_among = [&](std::string_view names) {
      return names.find(alone) != std::string_view::npos || names.find(owned) != std::string_view::npos;
    };
    FactStyle style{.is_detail =
                        is_among(details) || name.starts_with("class.") || (is_check && is_among(details_of_check))};
    if (is_among(lengths)) style.unit = length;
    if (!length.empty() && is_among(" area volume ")) style.unit = length + (name == "area" ? "²" : "³");
    for (const auto& [names, unit] : fixed_units) {
      if (is_among(names)) style.unit = unit;
    }
    if (is_among(lower_bounds)) style.rounding = Rounding::down;
    if (is_among(upper_bounds)) style.rounding = Rounding::up;
    if (is_among(errors) || is_among(directions)) style.digits = 4;
    if (is_among(" path.value ")) style.noise = 1e-12;
    return style;
  };
}

}  // namespace solidspec::cli
