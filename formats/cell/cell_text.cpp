#include <algorithm>

#include <fmt/format.h>

#include "formats/cell/cell_file.hpp"
#include "spec/cell/wording.hpp"

namespace solidspec::formats {
namespace {

class CellWriter {
 public:
  std::string written(const cell::Description& cell) {
    put("format", std::string(cell_format));
    text_ += fmt::format("version = {}\n", cell_version);
    if (cell.margin > 0) put("margin", cell.margin);
    add_robot(cell.robot);
    if (!cell.tool.link.empty()) add_tool(cell.tool);
    for (const cell::ItemEntry& each : cell.fixtures) add_item("[[fixture]]", each);
    for (const cell::ItemEntry& each : cell.parts) add_item("[[part]]", each);
    for (const cell::ContactEntry& each : cell.contacts) add_contact(each);
    for (const cell::Step& step : cell.steps) {
      start("[[step]]");
      if (!step.name.empty()) put("name", step.name);
      std::visit([&](const auto& action) { add(action); }, step.action);
      put("margin", step.margin);
    }
    return std::move(text_);
  }

 private:
  static std::string literal(double value) { return fmt::format("{}", value + 0.0); }
  static std::string literal(const std::string& text) { return cell::in_quotes(text); }

  static std::string literal(const cell::JointValues& values) {
    std::vector<std::string> entries;
    for (const auto& [joint, value] : values) entries.push_back(literal(joint) + " = " + literal(value));
    return fmt::format("{{ {} }}", fmt::join(entries, ", "));
  }

  template <std::ranges::range List>
  static std::string literal(const List& list) {
    std::vector<std::string> elements(list.size());
    std::ranges::transform(list, elements.begin(), [](const auto& each) { return literal(each); });
    return fmt::format("[{}]", fmt::join(elements, ", "));
  }

  void start(std::string_view heading) { text_ += fmt::format("\n{}\n", heading); }

  template <class Value>
  void put(std::string_view key, const Value& value) {
    text_ += fmt::format("{} = {}\n", key, literal(value));
  }

  template <class Value>
  void put(std::string_view key, const std::optional<Value>& value) {
    if (value) put(key, *value);
  }

  void add_pose(const robot::Pose& pose) {
    if (pose.position != robot::Xyz{}) put("position", pose.position);
    if (pose.xyzw != robot::Pose::identity().xyzw) put("quaternion_xyzw", pose.xyzw);
  }

  void add_robot(const cell::RobotEntry& robot) {
    start("[robot]");
    put("urdf", robot.urdf);
    put("srdf", robot.srdf);
    if (!robot.package_paths.empty()) put("package_paths", robot.package_paths);
    if (robot.uses_visuals) put("visuals", std::string(*robot.uses_visuals ? "use" : "ignore"));
    add_pose(robot.pose);
    if (!robot.start.empty()) put("start", robot.start);
  }

  void add_tool(const cell::ToolEntry& tool) {
    start("[tool]");
    put("link", tool.link);
    if (!tool.fingers.empty()) put("fingers", tool.fingers);
    add_pose(tool.centre);
    if (tool.shape) add_item("[tool.shape]", *tool.shape);
  }

  void add_item(std::string_view heading, const cell::ItemEntry& item) {
    start(heading);
    if (heading != "[tool.shape]") put("name", item.name);
    put("file", item.file);
    put("part", item.part);
    if (const auto* const unit = std::ranges::find(cell_units, item.unit.value_or(0), &LengthUnit::metres);
        unit != cell_units.end()) {
      put("unit", std::string(unit->name));
    } else {
      put("unit", item.unit);
    }
    add_pose(item.pose);
    put("on", item.on);
  }

  void add_contact(const cell::ContactEntry& contact) {
    start("[[contact]]");
    put("between", contact.between);
    put("depth", contact.depth);
    std::vector<std::size_t> numbers = contact.steps;
    for (std::size_t& each : numbers) ++each;
    if (!numbers.empty()) text_ += fmt::format("steps = [{}]\n", fmt::join(numbers, ", "));
  }

  void add(const cell::TableMove& move) { put("move", move.file); }
  void add(const cell::JointMove& move) { put("move.joints", move.waypoints); }

  void add(const cell::LineMove& move) {
    put("move.position", move.position);
    put("move.offset", move.offset);
    put("move.quaternion_xyzw", move.xyzw);
    put("move.frame", move.frame);
  }

  void add(const cell::Pick& pick) {
    put("pick", pick.part);
    if (pick.tolerance != cell::usual_tolerance) put("tolerance", pick.tolerance);
  }

  void add(const cell::Place& place) {
    put("place", place.part);
    put("on", place.on);
    std::vector<std::string> mates;
    mates.reserve(place.mates.size());
    for (const auto& [own, other] : place.mates) mates.push_back(fmt::format("{}={}", own, other));
    if (!mates.empty()) put("mates", mates);
    if (place.play > 0) put("play", place.play);
    if (place.tolerance != cell::usual_tolerance) put("tolerance", place.tolerance);
  }

  std::string text_;
};

}  // namespace

std::string cell_text(const cell::Description& description) { return CellWriter().written(description); }

}  // namespace solidspec::formats
