#include "formats/trajectory/waypoint_columns.hpp"

#include <algorithm>
#include <numbers>

#include "solidspec/support/spelling.hpp"

namespace solidspec::formats {
namespace {

constexpr std::string_view name_separators = "./_: ";

std::string in_lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_word_for_position(const std::string& word) { return is_any_of(in_lower_case(word), {"position", "pos"}); }

/// "elbow (deg)", "elbow[deg]" or "elbow_deg". The unit is in lower case, and empty if the cell has only one word.
std::pair<std::string, std::string> name_and_unit(const std::string& cell) {
  const bool is_bracketed = cell.ends_with(')') || cell.ends_with(']');
  const std::size_t mark = cell.find_last_of(is_bracketed ? "([" : name_separators);
  if (mark == std::string::npos || mark == 0) return {cell, ""};
  return {cell.substr(0, cell.find_last_not_of(' ', mark - 1) + 1),
          in_lower_case(cell.substr(mark + 1, cell.size() - mark - (is_bracketed ? 2 : 1)))};
}

std::optional<double> radians_in(std::string_view unit) {
  if (is_any_of(unit, {"rad", "radian", "radians"})) return 1;
  // The degree sign in UTF-8 and in Latin-1.
  if (is_any_of(unit, {"deg", "degree", "degrees", "\xC2\xB0", "\xB0"})) return std::numbers::pi / 180;
  return std::nullopt;
}

std::optional<double> metres_in(std::string_view unit) {
  if (is_any_of(unit, {"m", "metres", "meters"})) return 1;
  if (unit == "cm") return 1e-2;
  if (unit == "mm") return 1e-3;
  return std::nullopt;
}

bool is_ros_word_for_nanoseconds(std::string_view unit) { return is_any_of(unit, {"nanosec", "nsec", "nsecs"}); }

std::optional<double> seconds_in(std::string_view unit) {
  if (is_any_of(unit, {"s", "sec", "secs", "seconds"})) return 1;
  if (is_any_of(unit, {"ms", "msec"})) return 1e-3;
  if (is_any_of(unit, {"us", "usec", "\xC2\xB5s"})) return 1e-6;
  if (unit == "ns" || is_ros_word_for_nanoseconds(unit)) return 1e-9;
  return std::nullopt;
}

/// A stamp may be in any unit, so it counts only with one. Taking milliseconds for seconds would pass any speed.
ColumnMeaning clock_named(const std::string& lower) {
  using Kind = ColumnMeaning::Kind;
  using enum WaypointClock;
  if (is_any_of(lower, {"time", "times", "t"})) return {Kind::time};
  if (lower == "time_from_start") return {Kind::time, 0, from_start};
  // PlotJuggler writes seconds, and rostopic nanoseconds.
  if (lower == "__time") return {Kind::time, 0, receipt};
  if (lower == "%time") return {Kind::time, 0, receipt, 1e-9};
  if (lower == "field.header.stamp") return {Kind::time, 0, stamp, 1e-9};
  auto [name, unit] = name_and_unit(lower);
  if (unit.empty() && name.find("sec") != std::string::npos) unit = std::exchange(name, "time");
  const std::optional<double> seconds = seconds_in(unit);
  if (!seconds) return {};
  const Kind kind = is_ros_word_for_nanoseconds(unit) ? Kind::nanoseconds : Kind::time;
  if (is_any_of(name, {"time", "t", "timestamp"})) return {kind, 0, plain, *seconds};
  if (is_any_of(name, {"stamp", "header.stamp", "header_stamp"})) return {kind, 0, stamp, *seconds};
  return name == "time_from_start" ? ColumnMeaning{kind, 0, from_start, *seconds} : ColumnMeaning();
}

/// Whether one of its runs of letters is among the words.
bool has_any_word(const std::string& cell, std::initializer_list<std::string_view> words) {
  std::string word;
  for (const char c : in_lower_case(cell) + ' ') {
    if (c >= 'a' && c <= 'z') {
      word += c;
    } else if (is_any_of(std::exchange(word, ""), words)) {
      return true;
    }
  }
  return false;
}

}  // namespace

ColumnNames::ColumnNames(const trajectory::PlanningScene& planning) : planning_(planning) {
  for (std::size_t j = 0; j < planning.joints.size(); ++j)
    add(planning.joints[j].name, {ColumnMeaning::Kind::joint, j});
  for (const std::string& name : planning.fixed_joints) add(name, {ColumnMeaning::Kind::fixed_joint});
}

void ColumnNames::add(const std::string& name, const ColumnMeaning& meaning) {
  exact_.emplace(name, meaning);
  // Where two names differ only in their case, no other spelling can mean either.
  if (const auto [place, is_new] = loose_.emplace(in_lower_case(name), meaning); !is_new) place->second = {};
}

ColumnMeaning ColumnNames::joint_named(const std::string& name) const {
  if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
  const auto found = loose_.find(in_lower_case(name));
  return found == loose_.end() ? ColumnMeaning() : found->second;
}

ColumnMeaning ColumnNames::position_named(const std::string& name) const {
  std::vector<std::string> spellings{name};
  if (const std::size_t first = name.find_first_of(name_separators); first != std::string::npos) {
    if (is_word_for_position(name.substr(0, first)) || in_lower_case(name).starts_with("joint:"))
      spellings.push_back(name.substr(first + 1));
  }
  if (const auto [start, last] = name_and_unit(name); is_word_for_position(last)) {
    spellings.push_back(start);
    // After a ROS topic, as in /joint_states/elbow/position. A joint's own name may have slashes too.
    constexpr std::size_t most_spellings = 16;
    for (std::size_t slash = start.find('/'); slash != std::string::npos && spellings.size() < most_spellings;
         slash = start.find('/', slash + 1))
      spellings.push_back(start.substr(slash + 1));
  }
  for (const std::string& each : spellings) {
    if (const ColumnMeaning found = joint_named(each); found.kind != ColumnMeaning::Kind::unknown) return found;
  }
  return {};
}

ColumnMeaning ColumnNames::meaning_of(const std::string& cell) const {
  using Kind = ColumnMeaning::Kind;
  if (const ColumnMeaning whole = position_named(cell); whole.kind != Kind::unknown) return whole;
  if (const ColumnMeaning clock = clock_named(in_lower_case(cell)); clock.kind != Kind::unknown) return clock;
  const auto [name, unit] = name_and_unit(cell);
  ColumnMeaning found = position_named(name);
  if (found.kind != Kind::joint) return {};
  const std::optional<double> factor = planning_.joints[found.joint].turns ? radians_in(unit) : metres_in(unit);
  found.unit = factor.value_or(1);
  return factor ? found : ColumnMeaning();
}

bool tells_of_time(const std::string& cell) {
  // Elsewhere a t may be the argument of a position, as in q(t).
  return has_any_word(cell.substr(0, 2), {"t"}) ||
         has_any_word(cell, {"time", "times", "timestamp", "stamp", "sec", "secs", "seconds", "nsec", "nanosec", "ms",
                             "dt", "duration"});
}

bool tells_of_no_position(const std::string& cell) {
  return tells_of_time(cell) ||
         is_any_of(in_lower_case(cell), {"#", "id", "index", "row", "step", "seq", "waypoint", "point", "name", "label",
                                         "note", "notes", "comment", "comments", "unnamed: 0"}) ||
         has_any_word(cell, {"velocity", "velocities", "vel",    "speed",   "acceleration", "accelerations", "acc",
                             "accel",    "jerk",       "effort", "efforts", "torque",       "tau",           "force",
                             "current",  "qd",         "qdd",    "dq",      "ddq",          "dot",           "header"});
}

bool mentions_name(const std::string& cell, const std::string& name) {
  const std::string text = ' ' + in_lower_case(cell) + ' ';
  const std::string word = in_lower_case(name);
  const auto is_in_a_word = [](char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); };
  for (std::size_t at = text.find(word, 1); at != std::string::npos && at + word.size() < text.size();
       at = text.find(word, at + 1)) {
    if (!is_in_a_word(text[at - 1]) && !is_in_a_word(text[at + word.size()])) return true;
  }
  return false;
}

bool is_a_slip_from(const std::string& cell, const std::string& name) {
  // Any two short names are a slip apart.
  constexpr std::size_t shortest = 4;
  return name.size() >= shortest && cell.size() <= name.size() + 1 &&
         edits_between(in_lower_case(cell), in_lower_case(name)) <= 1;
}

}  // namespace solidspec::formats
