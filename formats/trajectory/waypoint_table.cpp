#include "formats/trajectory/waypoint_table.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "formats/trajectory/joint_state_log.hpp"
#include "formats/trajectory/waypoint_columns.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

using trajectory::PlanningScene;

std::string first_few_of(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  return fmt::format("{}{}", fmt::join(std::span(names).first(std::min(names.size(), most)), ", "),
                     names.size() > most ? fmt::format(" and {} more", names.size() - most) : "");
}

/// Each is told once, of the first row that shows it.
void add_notes_on_values(const PlanningScene& planning, const trajectory::Path& path, std::vector<std::string>& notes) {
  constexpr double least_in_degrees = 15;
  constexpr double long_segment = 100;
  std::string degrees;
  std::string long_way;
  for (std::size_t w = 0; w < path.waypoints.size(); ++w) {
    for (std::size_t v = 0; v < planning.variables; ++v) {
      const robot::ChainJoint& joint = planning.joints[v];
      const double value = path.waypoints[w][v];
      if (!joint.turns) continue;
      if (degrees.empty() && joint.is_limited && std::abs(value) >= least_in_degrees &&
          (value < joint.low || value > joint.high)) {
        degrees = fmt::format("line {0}: {1} for '{2}' looks like degrees; if it is, call the column '{2} (deg)'",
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
    if (!note.empty()) notes.push_back(note);
  }
  if (path.times.size() < 2) return;
  if (const double mean = (path.times.back() - path.times[0]) / static_cast<double>(path.times.size() - 1);
      mean >= long_segment)
    notes.push_back(fmt::format(
        "a segment lasts {:.4g} s on average; if the times are in milliseconds, call the column 'time (ms)'", mean));
}

class WaypointReader {
 public:
  WaypointReader(const std::string& path, const PlanningScene& planning)
      : planning_(planning),
        names_(planning),
        table_(
            path, [&](const std::string& cell) { return marks_heading(cell); }, wanted()),
        log_(JointStateLog::of(table_)),
        columns_(planning.joints.size()) {}

  WaypointTable read(const collision::Configuration& rest, const std::vector<std::size_t>& meant_to_rest) {
    assign_columns();
    for (std::size_t v = 0; v < planning_.variables; ++v) {
      made_.has_column.push_back(columns_[v].has_value());
      if (!columns_[v] && std::ranges::count(meant_to_rest, v) == 0) lacking_.push_back(planning_.joints[v].name);
    }
    for (const std::size_t column : unknown_) require_no_misspelling(column);
    add_mimic_columns();
    if (std::ranges::count(made_.has_column, true) == 0)
      throw InputError::at_line(table_.line(), fmt::format("expected {}, but none is there", wanted()));
    read_rows(rest);
    made_.notes = table_.notes();
    if (!ignored_.empty()) made_.notes.push_back("these columns are not read: " + first_few_of(ignored_));
    if (other_topics_ > 0)
      made_.notes.push_back(fmt::format("{} no joint's value", counted(other_topics_, "row has", "rows have")));
    if (time_) made_.unread_clock.reset();
    if (std::vector<double>& times = made_.path.times; log_ && times.size() > 1 && times.back() == 0) {
      made_.notes.emplace_back("every message has the stamp 0, so velocities are not judged");
      times.clear();
    }
    add_notes_on_values(planning_, made_.path, made_.notes);
    return std::move(made_);
  }

 private:
  using Kind = ColumnMeaning::Kind;

  struct Column {
    std::size_t number;
    double unit;
  };

  bool marks_heading(const std::string& cell) const {
    return names_.meaning_of(cell).kind == Kind::joint || JointStateLog::is_first_position(cell);
  }

  std::string wanted() const {
    if (planning_.variables == 0) throw InputError("the robot has no joint that moves");
    std::vector<std::string> names(planning_.variables);
    for (std::size_t v = 0; v < names.size(); ++v) names[v] = planning_.joints[v].name;
    return fmt::format("the names of joints ({})", first_few_of(names));
  }

  bool is_logged_position(std::size_t column) const { return log_ && !log_->joints()[column].empty(); }
  const std::string& name_of(std::size_t column) const {
    return log_ && is_logged_position(column) ? log_->joints()[column] : table_.heading()[column];
  }

  [[noreturn]] void refuse(std::size_t column, std::string_view cause) const {
    const std::string& name = name_of(column);
    throw InputError::at_line(
        table_.line(),
        fmt::format("column {}: {}", name.empty() ? std::to_string(column + 1) : formats::quoted(name), cause));
  }

  void take(std::optional<Column>& place, const Column& column) {
    if (place) {
      refuse(column.number,
             fmt::format("column {} is for the same thing as column {}", column.number + 1, place->number + 1));
    }
    place = column;
    table_.need(column.number);
  }

  void assign_columns() {
    std::vector<ColumnMeaning> meanings;
    WaypointClock best = WaypointClock::receipt;
    for (std::size_t c = 0; c < table_.heading().size(); ++c) {
      const ColumnMeaning& meaning = meanings.emplace_back(names_.meaning_of(name_of(c)));
      if (meaning.kind == Kind::time || meaning.kind == Kind::nanoseconds) best = std::max(best, meaning.clock);
    }
    for (std::size_t c = 0; c < meanings.size(); ++c) {
      const auto [kind, joint, clock, unit] = meanings[c];
      const std::string& name = name_of(c);
      if (kind == Kind::joint) {
        take(columns_[joint], {c, unit});
      } else if ((kind == Kind::time || kind == Kind::nanoseconds) && clock == best) {
        take(kind == Kind::time ? time_ : nanoseconds_, {c, unit});
      } else if (log_ && !is_logged_position(c)) {
        continue;
      } else if (name.empty()) {
        nameless_.push_back(c);
      } else {
        ignored_.push_back(kind == Kind::fixed_joint ? name + " (a fixed joint)" : name);
        if (kind == Kind::unknown) unknown_.push_back(c);
        if (!made_.unread_clock && tells_of_time(name)) made_.unread_clock = name;
      }
    }
    if (!time_) std::swap(time_, nanoseconds_);
  }

  [[noreturn]] void refuse_as_stray(std::size_t column, std::string_view what) const {
    const std::string advice = suggestion_for(name_of(column), lacking_);
    refuse(column,
           fmt::format("{}, and there is no column for {}{}", what, first_few_of(lacking_),
                       advice.empty() ? "; rename or remove the column, or state where those joints stay" : advice));
  }

  void require_no_misspelling(std::size_t column) const {
    const std::string& cell = name_of(column);
    if (!time_ && is_a_slip_from(cell, "time")) refuse(column, "the robot has no such joint; did you mean 'time'?");
    if (cell.ends_with("/theta") || cell.ends_with("/trans_x"))
      refuse(column, "the robot has no such joint; if it is a virtual one, give the SRDF file that has it");
    const auto is_slip = [&](const std::string& name) { return is_a_slip_from(cell, name); };
    if (std::ranges::any_of(lacking_, is_slip)) refuse_as_stray(column, "the robot has no such joint");
    for (const std::string& name : lacking_) {
      if (!mentions_name(cell, name)) continue;
      refuse(column,
             fmt::format("this is not read as the position of {}, which has no other column; expected its name, "
                         "alone or with a unit: rad or deg for a turn, and m, cm or mm for a slide",
                         formats::quoted(name)));
    }
    if (!lacking_.empty() && (is_logged_position(column) || !tells_of_no_position(cell)))
      refuse_as_stray(column, "the robot has no such joint");
  }

  void add_mimic_columns() {
    for (std::size_t j = planning_.variables; j < columns_.size(); ++j) {
      const std::optional<Column>& column = columns_[j];
      if (!column) continue;
      const std::size_t driver = planning_.joints[j].variable;
      if (!columns_[driver]) {
        refuse(column->number, fmt::format("the joint only mimics {}, which needs a column too",
                                           formats::quoted(planning_.joints[driver].name)));
      }
      made_.path.mimics.emplace_back(j, std::vector<double>());
    }
  }

  void read_rows(const collision::Configuration& rest) {
    const std::size_t most_rows = std::min(most_waypoints, most_waypoint_values / planning_.joints.size());
    // PlotJuggler gives the messages of each topic their own rows.
    const bool is_sparse = table_.heading()[0] == "__time";
    const auto is_empty = [&](const std::optional<Column>& each) { return !each || table_.text(each->number).empty(); };
    for (bool has_row = log_ || table_.next(); has_row; has_row = table_.next()) {
      if (made_.path.waypoints.size() == most_rows)
        throw InputError::at_line(table_.line(), fmt::format("the table is past the limit of {} rows", most_rows));
      if (log_) log_->require_same_joints(table_);
      mind_nameless_columns();
      if (is_sparse && std::ranges::all_of(columns_, is_empty)) {
        ++other_topics_;
      } else {
        read_row(rest);
      }
    }
    if (made_.path.waypoints.empty()) throw InputError("the table has a heading but no rows");
  }

  /// Spreadsheets leave empty ones, and pandas numbers the rows in the first.
  void mind_nameless_columns() {
    std::erase_if(nameless_, [&](std::size_t column) {
      if (table_.text(column).empty()) return false;
      if (column > 0 && !lacking_.empty()) refuse_as_stray(column, "it has values but no name");
      ignored_.push_back(fmt::format("column {}, which has no name", column + 1));
      return true;
    });
  }

  double value_in(const Column& column) {
    const double value = table_.number(column.number);
    if (!std::isfinite(value)) refuse(column.number, "expected a finite number");
    return value * column.unit;
  }

  double joint_value(const Column& column) {
    const double value = value_in(column);
    if (std::abs(value) > greatest_joint_value) {
      refuse(column.number,
             fmt::format("{} is past the limit of {:g} for a joint's value", value, greatest_joint_value));
    }
    return value;
  }

  void read_row(collision::Configuration values) {
    trajectory::Path& path = made_.path;
    auto mimic = path.mimics.begin();
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const std::optional<Column>& column = columns_[j];
      if (!column) continue;
      (j < planning_.variables ? values[j] : (mimic++)->second.emplace_back()) = joint_value(*column);
    }
    path.waypoints.push_back(std::move(values));
    path.lines.push_back(table_.line());
    if (time_) read_time(*time_);
  }

  void read_time(const Column& column) {
    double time = value_in(column);
    if (const std::optional<Column> rest = nanoseconds_) {
      const double fraction = value_in(*rest);
      if (fraction < 0 || fraction >= 1) refuse(rest->number, "expected the nanoseconds beyond the whole seconds");
      time += fraction;
    }
    std::vector<double>& times = made_.path.times;
    if (!times.empty() && time < times.back())
      refuse(column.number, fmt::format("times must not decrease, but {} s follows {} s", time, times.back()));
    if (!times.empty() && !std::isfinite(time - times.front())) refuse(column.number, "the time is too large");
    times.push_back(time);
  }

  const PlanningScene& planning_;
  ColumnNames names_;
  Table table_;
  std::optional<JointStateLog> log_;
  std::vector<std::optional<Column>> columns_;  ///< By joint.
  std::optional<Column> time_;
  std::optional<Column> nanoseconds_;
  std::vector<std::size_t> unknown_;
  std::vector<std::size_t> nameless_;  ///< Those that have had no value so far.
  std::vector<std::string> lacking_;   ///< Variables that have neither a column nor a stated value.
  std::vector<std::string> ignored_;
  std::size_t other_topics_ = 0;
  WaypointTable made_;
};

}  // namespace

WaypointTable read_waypoints(const std::string& path, const PlanningScene& planning,
                             const collision::Configuration& rest, const std::vector<std::size_t>& meant_to_rest) {
  return WaypointReader(path, planning).read(rest, meant_to_rest);
}

}  // namespace solidspec::formats
