#include "formats/trajectory/joint_state_log.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <ranges>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

/// The 3 of "field.position3" or "position_3".
std::optional<std::size_t> index_in_field(std::string_view cell, std::string_view field) {
  constexpr std::string_view rostopic_prefix = "field.";
  if (cell.starts_with(rostopic_prefix)) cell.remove_prefix(rostopic_prefix.size());
  if (!cell.starts_with(field)) return std::nullopt;
  cell.remove_prefix(field.size());
  if (cell.starts_with('_')) cell.remove_prefix(1);
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), index);
  return error == std::errc() && end == cell.data() + cell.size() ? std::optional(index) : std::nullopt;
}

/// ROS 2 prints no heading: a stamp in two parts, a frame, the names, as many positions, and then whatever else is
/// known.
std::optional<std::vector<std::string>> heading_for_echo(const std::vector<std::string>& row) {
  std::vector<std::string> heading{"header.stamp.sec", "header.stamp.nanosec", "header.frame_id"};
  const auto is_number = [](const std::string& cell) {
    return !cell.empty() && cell[0] != 'e' && cell.find_first_not_of("0123456789+-.e") == std::string::npos;
  };
  if (row.size() <= heading.size() || !is_number(row[0]) || !is_number(row[1]) || is_number(row[2]))
    return std::nullopt;
  const auto names = row.begin() + std::ssize(heading);
  const auto positions = std::find_if(names, row.end(), is_number);
  if (positions == names || row.end() - positions < positions - names) return std::nullopt;
  for (const char* const field : {"name", "position"}) {
    for (std::ptrdiff_t i = 0; i < positions - names; ++i) heading.push_back(fmt::format("{}{}", field, i));
  }
  heading.resize(row.size());
  return heading;
}

/// From "['a', 'b']".
std::map<std::size_t, std::string> names_in_list(const std::string& list) {
  std::map<std::size_t, std::string> names;
  for (const auto part : std::views::split(list, ',')) {
    constexpr std::string_view wrapping = "[]()'\" ";
    std::string name(part.begin(), part.end());
    name.erase(name.find_last_not_of(wrapping) + 1);
    names.emplace(names.size(), name.erase(0, name.find_first_not_of(wrapping)));
  }
  return names;
}

}  // namespace

bool JointStateLog::is_first_position(const std::string& cell) { return index_in_field(cell, "position") == 0U; }

std::optional<JointStateLog> JointStateLog::of(Table& table) {
  const std::vector<std::string>& heading = table.heading();
  const auto is_naming = [](const std::string& cell) { return cell == "name" || index_in_field(cell, "name"); };
  if (auto made_up = heading_for_echo(heading)) {
    table.take_heading_as_row(std::move(*made_up));
  } else if (std::ranges::none_of(heading, is_first_position) || std::ranges::none_of(heading, is_naming)) {
    return std::nullopt;
  } else if (!table.next()) {
    throw InputError("the table has a heading but no rows");
  }
  JointStateLog log;
  std::map<std::size_t, std::string> names;
  for (std::size_t c = 0; c < heading.size(); ++c) {
    if (!is_naming(heading[c])) continue;
    const std::string& text = log.naming_cells_.emplace_back(c, table.text(c)).second;
    if (const auto index = index_in_field(heading[c], "name")) {
      names[*index] = text;
    } else {
      names.merge(names_in_list(text));
    }
  }
  log.joints_.resize(heading.size());
  for (std::size_t c = 0; c < heading.size(); ++c) {
    const auto index = index_in_field(heading[c], "position");
    if (!index) continue;
    log.joints_[c] = names[*index];
    if (log.joints_[c].empty()) {
      throw InputError::at_line(table.line(),
                                fmt::format("the row names no joint for the column {}", formats::quoted(heading[c])));
    }
  }
  return log;
}

void JointStateLog::require_same_joints(const Table& table) const {
  for (const auto& [column, text] : naming_cells_) {
    if (table.text(column) == text) continue;
    throw InputError::at_line(
        table.line(),
        fmt::format("the row has {} where the first has {}; keep only the messages that name the same joints",
                    formats::quoted(table.text(column)), formats::quoted(text)));
  }
}

}  // namespace solidspec::formats
