#include "solidspec/report/text/lines.hpp"

#include <algorithm>
#include <numeric>

namespace solidspec::cli::text {
namespace {

/// In characters, without colour codes.
std::size_t width_of(std::string_view words) {
  std::size_t count = 0;
  bool is_in_code = false;
  for (const char c : words) {
    is_in_code = is_in_code || c == '\x1b';
    if (!is_in_code && (static_cast<unsigned char>(c) & 0xC0U) != 0x80) ++count;
    is_in_code = is_in_code && c != 'm';
  }
  return count;
}

std::string padded(const std::string& cell, std::size_t width, bool is_right_aligned = false) {
  const std::string padding(width - width_of(cell), ' ');
  return is_right_aligned ? padding + cell : cell + padding;
}

/// Where a line with room for this many characters should end: after a clause if one ends late, or else after a word.
std::size_t break_in(std::string_view words, std::size_t room) {
  std::size_t end = 0;
  for (std::size_t count = 0; end < words.size() && count <= room; ++end) count += width_of(words.substr(end, 1));
  if (end == words.size() && width_of(words) <= room) return end;
  const std::string_view start = words.substr(0, end);
  const std::size_t space = start.rfind(' ');
  if (space == std::string_view::npos || space == 0) return std::min(words.find(' ', end), words.size());
  for (std::size_t i = space; i > room * 2 / 3; --i) {
    if (start[i] == ' ' && (start[i - 1] == ',' || start[i - 1] == ';')) return i;
  }
  return space;
}

}  // namespace

Colour colour_of(vdm::Outcome outcome) {
  if (outcome == vdm::Outcome::holds) return Colour::green;
  return outcome == vdm::Outcome::violated ? Colour::red : Colour::yellow;
}

std::string Lines::painted(std::string_view words, Colour colour) const {
  return has_colour_ ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(colour), words) : std::string(words);
}

void Lines::add_wrapped(std::string_view lead, std::string_view words) {
  if (words.find(": solidspec ") != std::string_view::npos) return add("{}{}", lead, words);
  const std::string indent(std::min(width_of(lead), width / 2), ' ');
  do {
    const std::size_t end = break_in(words, width - indent.size());
    add("{}{}", std::exchange(lead, indent), words.substr(0, end));
    words.remove_prefix(std::min(end + 1, words.size()));
  } while (!words.empty());
}

void Lines::add_entries(std::span<const FactSheet::Entry> entries, std::size_t indent) {
  std::size_t longest = 0;
  for (const FactSheet::Entry& entry : entries) longest = std::max(longest, width_of(entry.name));
  for (const auto& [name, value] : entries) add_wrapped(std::string(indent, ' ') + padded(name, longest + 2), value);
}

void Lines::add_table(const FactSheet::Table& table) {
  add("\n  {} ({})", table.name, table.count);
  std::vector<std::string> headings;
  std::vector<std::size_t> widths;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    widths.push_back(width_of(headings.emplace_back(table.columns[i].heading)));
    for (const std::vector<std::string>& row : table.rows) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  const auto add_row = [&](const std::vector<std::string>& cells) {
    std::string line = "  ";
    for (std::size_t i = 0; i < cells.size(); ++i)
      line += "  " + padded(cells[i], widths[i], table.columns[i].is_numeric);
    add("{}", line.substr(0, line.find_last_not_of(' ') + 1));
  };
  if (std::reduce(widths.begin(), widths.end(), 2 + 2 * widths.size()) <= width) {
    add_row(headings);
    std::ranges::for_each(table.rows, add_row);
  } else {
    // Too wide for columns, so each record gets a paragraph.
    for (const std::vector<std::string>& row : table.rows) {
      if (&row != table.rows.data()) add("");
      std::vector<FactSheet::Entry> entries;
      for (std::size_t i = 0; i < row.size(); ++i) {
        if (!row[i].empty()) entries.push_back({headings[i], row[i]});
      }
      add_entries(entries, 4);
    }
  }
  if (table.count > table.rows.size()) add("    and {} more, which --verbose lists", table.count - table.rows.size());
}

void Lines::add_facts(const FactSheet& sheet) {
  std::vector<FactSheet::Entry> entries = sheet.entries;
  std::vector<std::string> unlisted;
  for (const FactSheet::Table& table : sheet.tables) {
    if (table.rows.empty()) unlisted.push_back(fmt::format("{} ({})", table.name, table.count));
  }
  if (!unlisted.empty()) entries.push_back({"more", fmt::format("--verbose lists {}", fmt::join(unlisted, ", "))});
  if (!entries.empty()) add("");
  add_entries(entries, 2);
  for (const FactSheet::Table& table : sheet.tables) {
    if (!table.rows.empty()) add_table(table);
  }
}

}  // namespace solidspec::cli::text
