#include "formats/trajectory/waypoint_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include <fmt/format.h>

#include "formats/table.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::formats {
namespace {

using trajectory::PlanningScene;

std::string in_lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::string first_few_of(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  return fmt::format("{}{}", fmt::join(std::span(names).first(std::min(names.size(), most)), ", "),
                     names.size() > most ? fmt::format(" and {} more", names.size() - most) : "");
}

/// What a cell of the heading stands for.
struct ColumnMeaning {
  enum class Kind : std::uint8_t { unknown, joint, fixed_joint, time };

  Kind kind = Kind::unknown;
  std::size_t joint = 0;
  std::string unit = {};  ///< As in "elbow (rad)".
};

class ColumnNames {
 public:
  explicit ColumnNames(const PlanningScene& planning) {
    for (std::size_t j = 0; j < planning.joints.size(); ++j) add(planning.joints[j].name, {Kind::joint, j});
    for (const std::string& name : planning.fixed_joints) add(name, {Kind::fixed_joint});
  }

  ColumnMeaning meaning_of(const std::string& cell) const {
    if (ColumnMeaning whole = without_unit(cell); whole.kind != Kind::unknown) return whole;
    const std::size_t bracket = cell.find_last_of("([");
    if (bracket == std::string::npos || bracket == 0 || (!cell.ends_with(')') && !cell.ends_with(']'))) return {};
    ColumnMeaning found = without_unit(cell.substr(0, cell.find_last_not_of(' ', bracket - 1) + 1));
    found.unit = in_lower_case(cell.substr(bracket + 1, cell.size() - bracket - 2));
    return found;
  }

 private:
  using Kind = ColumnMeaning::Kind;

  void add(const std::string& name, const ColumnMeaning& meaning) {
    exact_.emplace(name, meaning);
    // Where two names differ only in their case, no other spelling can mean either.
    if (const auto [place, is_new] = loose_.emplace(in_lower_case(name), meaning); !is_new) place->second = {};
  }

  ColumnMeaning joint_named(const std::string& name) const {
    if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
    const auto found = loose_.find(in_lower_case(name));
    return found == loose_.end() ? ColumnMeaning() : found->second;
  }

  ColumnMeaning without_unit(const std::string& name) const {
    if (ColumnMeaning joint = joint_named(name); joint.kind != Kind::unknown) return joint;
    const std::string lower = in_lower_case(name);
    if (is_any_of(lower, {"time", "t", "time_from_start"})) return {Kind::time};
    if (lower.starts_with("joint:")) return joint_named(name.substr(lower.find(':') + 1));
    const std::size_t last = lower.find_last_of("./_: ");
    const bool is_position = last != std::string::npos && is_any_of(lower.substr(last + 1), {"position", "pos"});
    return is_position ? joint_named(name.substr(0, last)) : ColumnMeaning();
  }

  std::map<std::string, ColumnMeaning> exact_;
  std::map<std::string, ColumnMeaning> loose_;
};

/// The runs of letters in it, in lower case.
std::vector<std::string> words_of_column(const std::string& cell) {
  std::vector<std::string> words(1);
  for (const char c : in_lower_case(cell)) {
    if (c >= 'a' && c <= 'z') {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

bool tells_of_time(const std::string& word) {
  return is_any_of(word, {"time", "times", "timestamp", "stamp", "sec", "secs", "seconds", "nsec", "nanosec", "dt"});
}

/// What logs have beside the positions.
bool tells_of_no_position(const std::string& word) {
  return tells_of_time(word) ||
         is_any_of(word,
                   {"velocity", "velocities", "vel",     "speed",  "acceleration", "accelerations", "acc",     "accel",
                    "jerk",     "effort",     "efforts", "torque", "tau",          "force",         "current", "qd",
                    "qdd",      "dq",         "ddq",     "dot"});
}

bool only_labels_rows(const std::string& cell) {
  return is_any_of(in_lower_case(cell), {"", "#", "id", "index", "row", "step", "seq", "waypoint", "point", "name",
                                         "label", "note", "notes", "comment", "comments", "unnamed: 0"});
}

class WaypointReader {
 public:
  WaypointReader(const std::string& path, const PlanningScene& planning)
      : planning_(planning),
        names_(planning),
        table_(
            path, [&](const std::string& cell) { return names_.meaning_of(cell).kind == Kind::joint; }, wanted()),
        columns_(planning.joints.size()) {}

  WaypointTable read(const collision::Configuration& rest, const std::vector<std::size_t>& meant_to_rest) {
    assign_columns();
    for (std::size_t v = 0; v < planning_.variables; ++v) made_.has_column.push_back(columns_[v].has_value());
    require_no_misspelling(meant_to_rest);
    for (std::size_t j = planning_.variables; j < columns_.size(); ++j) {
      if (!columns_[j]) continue;
      const std::size_t driver = planning_.joints[j].variable;
      if (!columns_[driver]) {
        refuse(*columns_[j], fmt::format("the joint only mimics {}, which needs a column too",
                                         formats::quoted(planning_.joints[driver].name)));
      }
      made_.path.mimics.emplace_back(j, std::vector<double>());
    }
    const std::size_t most_rows = std::min(most_waypoints, most_waypoint_values / planning_.joints.size());
    while (table_.next()) {
      if (made_.path.waypoints.size() == most_rows)
        throw InputError::at_line(table_.line(), fmt::format("the table is past the limit of {} rows", most_rows));
      read_row(rest);
    }
    if (made_.path.waypoints.empty()) throw InputError("the table has a heading but no rows");
    made_.notes = table_.notes();
    if (!ignored_.empty()) made_.notes.push_back("these columns are not read: " + first_few_of(ignored_));
    if (time_) made_.unread_clock.reset();
    add_notes_on_values();
    return std::move(made_);
  }

 private:
  using Kind = ColumnMeaning::Kind;

  std::string wanted() const {
    if (planning_.variables == 0) throw InputError("the robot has no joint that moves");
    std::vector<std::string> names(planning_.variables);
    for (std::size_t v = 0; v < names.size(); ++v) names[v] = planning_.joints[v].name;
    return fmt::format("the names of joints ({})", first_few_of(names));
  }

  [[noreturn]] void refuse(std::size_t column, std::string_view cause) const {
    throw InputError::at_line(table_.line(),
                              fmt::format("column {}: {}", formats::quoted(table_.heading()[column]), cause));
  }

  void take(std::optional<std::size_t>& place, std::size_t column, const std::string& unit,
            std::initializer_list<std::string_view> units) {
    if (place) refuse(column, fmt::format("column {} is for the same thing as column {}", column + 1, *place + 1));
    if (!unit.empty() && !is_any_of(unit, units))
      refuse(column, fmt::format("the values must be in {}", *units.begin()));
    place = column;
    table_.need(column);
  }

  void assign_columns() {
    for (std::size_t c = 0; c < table_.heading().size(); ++c) {
      const std::string& cell = table_.heading()[c];
      const auto [kind, joint, unit] = names_.meaning_of(cell);
      if (kind == Kind::time) {
        take(time_, c, unit, {"seconds", "s", "sec"});
      } else if (kind == Kind::joint && planning_.joints[joint].turns) {
        take(columns_[joint], c, unit, {"radians", "rad"});
      } else if (kind == Kind::joint) {
        take(columns_[joint], c, unit, {"metres", "meters", "m"});
      } else if (kind == Kind::fixed_joint) {
        ignored_.push_back(cell + " (a fixed joint)");
      } else {
        if (!cell.empty()) ignored_.push_back(cell);
        const std::vector<std::string> words = words_of_column(cell);
        if (!made_.unread_clock && std::ranges::any_of(words, tells_of_time)) made_.unread_clock = cell;
        unknown_.emplace_back(c, only_labels_rows(cell) || std::ranges::any_of(words, tells_of_no_position));
      }
    }
  }

  void require_no_misspelling(const std::vector<std::size_t>& meant_to_rest) const {
    std::vector<std::string> resting;
    for (std::size_t v = 0; v < planning_.variables; ++v) {
      if (!columns_[v] && std::ranges::count(meant_to_rest, v) == 0) resting.push_back(planning_.joints[v].name);
    }
    for (const auto& [column, seems_harmless] : unknown_) {
      const std::string& cell = table_.heading()[column];
      if (resting.empty() || cell.empty()) continue;
      const auto is_a_slip_from = [&](const std::string& name) {
        return name.size() > 3 && edits_between(in_lower_case(cell), in_lower_case(name)) <= 1;
      };
      if (seems_harmless && std::ranges::none_of(resting, is_a_slip_from)) continue;
      const std::string advice = suggestion_for(cell, resting);
      refuse(column,
             fmt::format("the robot has no such joint, and there is no column for {}{}", first_few_of(resting),
                         advice.empty() ? "; rename or remove the column, or give those joints values" : advice));
    }
  }

  double finite_number(std::size_t column) {
    const double value = table_.number(column);
    if (!std::isfinite(value)) refuse(column, "expected a finite number");
    return value;
  }

  double joint_value(std::size_t joint) {
    const std::size_t column = columns_[joint].value_or(0);
    const double value = finite_number(column);
    if (std::abs(value) > greatest_joint_value)
      refuse(column, fmt::format("{} is past the limit of {:g} for a joint's value", value, greatest_joint_value));
    return value;
  }

  void read_row(collision::Configuration values) {
    trajectory::Path& path = made_.path;
    for (std::size_t v = 0; v < planning_.variables; ++v) {
      if (columns_[v]) values[v] = joint_value(v);
    }
    for (auto& [joint, stated] : path.mimics) stated.push_back(joint_value(joint));
    path.waypoints.push_back(std::move(values));
    path.lines.push_back(table_.line());
    if (!time_) return;
    const double time = finite_number(*time_);
    if (!path.times.empty() && time < path.times.back())
      refuse(*time_, fmt::format("times must not decrease, but {} follows {}", time, path.times.back()));
    path.times.push_back(time);
  }

  /// Each is told once, of the first row that shows it.
  void add_notes_on_values() {
    constexpr double least_in_degrees = 15;
    constexpr double long_segment = 100;
    const trajectory::Path& path = made_.path;
    std::string degrees;
    std::string long_way;
    for (std::size_t w = 0; w < path.waypoints.size(); ++w) {
      for (std::size_t v = 0; v < planning_.variables; ++v) {
        const robot::ChainJoint& joint = planning_.joints[v];
        const double value = path.waypoints[w][v];
        if (!joint.turns) continue;
        if (degrees.empty() && joint.is_limited && std::abs(value) >= least_in_degrees &&
            (value < joint.low || value > joint.high)) {
          degrees = fmt::format("line {}: {} for '{}' looks like degrees, but the table must be in radians",
                                path.lines[w], value, joint.name);
        }
        const double step = w == 0 ? 0 : std::abs(value - path.waypoints[w - 1][v]);
        if (long_way.empty() && !joint.is_limited && step > std::numbers::pi) {
          long_way = fmt::format(
              "line {}: '{}' turns by {:.4g} rad, as written; some controllers take the short way round, which is not "
              "judged",
              path.lines[w], joint.name, step);
        }
      }
    }
    for (const std::string& note : {degrees, long_way}) {
      if (!note.empty()) made_.notes.push_back(note);
    }
    if (path.times.size() < 2) return;
    if (const double mean = (path.times.back() - path.times[0]) / static_cast<double>(path.times.size() - 1);
        mean >= long_segment)
      made_.notes.push_back(
          fmt::format("times are taken as seconds, so that a segment lasts {:.4g} s on average", mean));
  }

  const PlanningScene& planning_;
  ColumnNames names_;
  Table table_;
  std::vector<std::optional<std::size_t>> columns_;  ///< By joint.
  std::optional<std::size_t> time_;
  std::vector<std::pair<std::size_t, bool>> unknown_;  ///< Columns, and whether their names tell of something else.
  std::vector<std::string> ignored_;
  WaypointTable made_;
};

}  // namespace

WaypointTable read_waypoints(const std::string& path, const PlanningScene& planning,
                             const collision::Configuration& rest, const std::vector<std::size_t>& meant_to_rest) {
  return WaypointReader(path, planning).read(rest, meant_to_rest);
}

}  // namespace solidspec::formats
