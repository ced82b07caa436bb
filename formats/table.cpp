#include "formats/table.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include <fast_float/fast_float.h>
#include <fcntl.h>
#include <fmt/format.h>

#include "formats/scanner.hpp"
#include "solidspec/files/descriptor.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/files/input_log.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

constexpr std::size_t longest_row = 1U << 20U;
constexpr std::uint64_t most_title_lines = 100;

/// Also of no-break spaces, and of the byte-order mark that joining two files leaves.
std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    if (before > 0 && text.front() > ' ' && text.back() > ' ') break;
    for (const std::string_view blank :
         {std::string_view(" "), {"\t"}, {"\xC2\xA0"}, {"\xEF\xBB\xBF"}, {"\x1A"}, {"\0", 1}}) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

/// Adds a line to the cells, the last of which it continues if `is_quoted`. Returns whether a quote is left open.
bool split(std::string_view line, char delimiter, bool is_quoted, std::vector<std::string>& cells) {
  if (!is_quoted) cells.emplace_back();
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"' && is_quoted && line.substr(i + 1).starts_with('"')) {
      cells.back() += line[i++];
    } else if (line[i] == '"' && (is_quoted || trimmed(cells.back()).empty())) {
      is_quoted = !is_quoted;
    } else if (line[i] == delimiter && !is_quoted) {
      cells.emplace_back();
    } else {
      cells.back() += line[i];
    }
  }
  return is_quoted;
}

void trim(std::vector<std::string>& cells) {
  for (std::string& cell : cells) {
    if (const std::string_view core = trimmed(cell); core.size() != cell.size()) cell = std::string(core);
  }
}

std::vector<std::size_t> positions_of(const std::string& name, const std::vector<std::string>& heading) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  std::vector<std::size_t> exact;
  std::vector<std::size_t> loose;
  for (std::size_t i = 0; i < heading.size(); ++i) {
    if (std::ranges::equal(heading[i], name, {}, lower, lower)) (heading[i] == name ? exact : loose).push_back(i);
  }
  return exact.empty() ? loose : exact;
}

int opened_table(const std::string& path) {
  InputLog::before_opening(path);
  return path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
}

}  // namespace

/// Ended by LF, CR or both. Only UTF-16 and UTF-32 are held whole, to be converted.
class Table::Lines {
 public:
  explicit Lines(const std::string& path) : file_(opened_table(path)) {
    if (!file_.is_open()) throw InputError("cannot be opened: " + std::generic_category().message(errno));
    OutputGuard::require_no_output(file_.number());
    InputLog::after_opening(path, file_.number());
    if (fstat(file_.number(), &opened_) != 0) opened_.st_mode = 0;
    while (buffer_.size() < 8 && fill()) {
    }
    if (buffer_.substr(0, 8).find('\0') == std::string::npos && !buffer_.starts_with("\xFF\xFE") &&
        !buffer_.starts_with("\xFE\xFF"))
      return;
    if (!looks_like_text(buffer_.substr(0, buffer_.size() / 4 * 4)))
      throw InputError("is no text; save the sheet as CSV");
    while (fill()) {
      if (buffer_.size() > longest_stream)
        throw InputError("is past the limit of 1 GiB for a table in UTF-16 or UTF-32");
    }
    std::string storage;
    buffer_ = std::string(decoded(buffer_, storage));
  }

  std::uint64_t count() const { return count_; }

  /// Valid until the next call.
  std::optional<std::string_view> next() {
    std::size_t length = 0;
    const auto has = [&](std::size_t offset) {
      return start_ + offset < buffer_.size() || (fill() && start_ + offset < buffer_.size());
    };
    if (!has(0)) return std::nullopt;
    while (has(length) && buffer_[start_ + length] != '\n' && buffer_[start_ + length] != '\r') {
      if (++length > longest_row) throw InputError::at_line(count_ + 1, "the row is past the limit of 1 MiB");
    }
    const bool is_pair = has(length + 1) && buffer_.compare(start_ + length, 2, "\r\n") == 0;
    const std::string_view line = std::string_view(buffer_).substr(start_, length);
    start_ = std::min(buffer_.size(), start_ + length + (is_pair ? 2 : 1));
    ++count_;
    return line;
  }

 private:
  bool fill() {
    constexpr std::size_t block = 1U << 16U;
    if (is_done_) return false;
    buffer_.erase(0, std::exchange(start_, 0));
    const std::size_t size = buffer_.size();
    buffer_.resize(size + block);
    ssize_t got = 0;
    do {
      got = read(file_.number(), buffer_.data() + size, block);
    } while (got < 0 && errno == EINTR);
    if (got < 0) throw InputError("cannot be read: " + std::generic_category().message(errno));
    buffer_.resize(size + static_cast<std::size_t>(got));
    is_done_ = got == 0;
    if (is_done_) require_not_cut(file_.number(), opened_);
    return !is_done_;
  }

  Descriptor file_;
  struct stat opened_{};
  std::string buffer_;
  std::size_t start_ = 0;
  std::uint64_t count_ = 0;
  bool is_done_ = false;
};

Table::Table(const std::string& path, const std::vector<std::string>& required)
    : lines_(std::make_unique<Lines>(path)) {
  find_heading(required);
  std::vector<std::optional<std::size_t>> taken;
  taken.reserve(required.size());
  for (const std::string& name : required) {
    if (std::ranges::count(taken, column(name)) > 0)
      throw InputError::at_line(
          line_, fmt::format("one column cannot serve both as {} and as another", formats::quoted(name)));
    taken.push_back(column(name));
    needed_width_ = std::max(needed_width_, taken.back().value_or(0) + 1);
  }
}

Table::Table(const std::string& path, const std::function<bool(const std::string&)>& is_wanted, std::string_view wanted)
    : lines_(std::make_unique<Lines>(path)) {
  std::string first;
  while (const std::optional<std::string_view> line = next_title_line()) {
    const auto wanted_with = [&](char delimiter) {
      split_heading(*line, delimiter);
      return std::ranges::count_if(heading_, is_wanted);
    };
    if (wanted_with(std::ranges::max({',', ';', '\t', '|'}, {}, wanted_with)) > 0) return;
    if (first.empty()) first = trimmed(*line);
  }
  if (first.empty()) throw InputError("the table is empty");
  throw InputError(
      fmt::format("expected a heading with {}, but the table starts with {}", wanted, formats::quoted(first)));
}

Table::~Table() = default;

void Table::need(std::size_t column) {
  needed_width_ = std::max(needed_width_, column + 1);
  starts_with_number_ = starts_with_number_ || column == 0;
}

void for_each_row(const std::string& path, const RowVisitor& visit) {
  Table::Lines lines(path);
  std::optional<char> delimiter;
  while (std::optional<std::string_view> text = lines.next()) {
    const std::uint64_t line = lines.count();
    if (line == 1 && text->starts_with("PK\x03\x04")) throw InputError("is a workbook; save the sheet as CSV");
    const std::string_view core = trimmed(*text);
    const auto width_with = [&](char each) {
      std::vector<std::string> cells;
      split(*text, each, false, cells);
      return cells.size();
    };
    if (!delimiter && core.size() == 5 && core.starts_with("sep=")) {
      delimiter = core.back();
      continue;
    }
    const char own = delimiter ? *delimiter : std::ranges::max({';', '\t', '|', ','}, {}, width_with);
    if (core.empty() || (core.starts_with('#') && (core.starts_with("# ") || width_with(own) == 1))) continue;
    delimiter = own;
    std::vector<std::string> cells;
    for (bool is_open = split(*text, own, false, cells); is_open; is_open = split(*text, own, true, cells)) {
      text = lines.next();
      if (!text || cells.back().size() > longest_row) throw InputError::at_line(line, "a quote is not closed");
      cells.back() += '\n';
    }
    trim(cells);
    visit(line, cells);
  }
}

std::optional<std::string_view> Table::next_title_line() {
  std::optional<std::string_view> line = lines_->count() < most_title_lines ? lines_->next() : std::nullopt;
  if (!line) return line;
  if (lines_->count() == 1 && line->starts_with("PK\x03\x04")) throw InputError("is a workbook; save the sheet as CSV");
  row_ = line_ = lines_->count();
  if (line->starts_with("\xEF\xBB\xBF")) line->remove_prefix(3);
  if (line->starts_with('#')) line->remove_prefix(1);
  return line;
}

void Table::split_heading(std::string_view line, char delimiter) {
  heading_.clear();
  split(line, delimiter, false, heading_);
  trim(heading_);
  delimiter_ = delimiter;
}

void Table::find_heading(const std::vector<std::string>& required) {
  std::vector<std::string> least_missing = required;
  std::uint64_t best_line = 1;
  while (const std::optional<std::string_view> line = next_title_line()) {
    for (const char delimiter : {',', ';', '\t', '|'}) {
      split_heading(*line, delimiter);
      std::vector<std::string> missing;
      std::ranges::copy_if(required, std::back_inserter(missing),
                           [&](const std::string& name) { return positions_of(name, heading_).empty(); });
      if (missing.empty()) return;
      if (missing.size() >= least_missing.size()) continue;
      least_missing = std::move(missing);
      best_line = line_;
    }
  }
  throw InputError::at_line(
      best_line, fmt::format("expected a heading with every column, but it lacks {}", fmt::join(least_missing, ", ")));
}

std::optional<std::size_t> Table::column(const std::string& name) const {
  const std::vector<std::size_t> found = positions_of(name, heading_);
  if (found.size() > 1)
    throw InputError(fmt::format("the heading has {} as column {} and as column {}", formats::quoted(name),
                                 found[0] + 1, found[1] + 1));
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

/// A row may start with # too, as an id or as #N/A, so a comment must stop short of a needed column.
bool Table::is_comment(std::string_view line) {
  if (!line.starts_with('#')) return false;
  cells_.clear();
  split(line.substr(1), delimiter_, false, cells_);
  trim(cells_);
  if (cells_ == heading_) return true;
  constexpr std::array spreadsheet_errors{"REF!", "N/A", "VALUE!", "DIV/0!", "NAME?", "NUM!", "NULL!"};
  if (std::ranges::count(spreadsheet_errors, cells_[0]) > 0) return false;
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  if (!starts_with_number_ && cells_.size() >= needed_width_) return false;
  comments_.add(line_);
  return true;
}

std::vector<std::string> Table::notes() const {
  std::vector<std::string> all;
  const auto add = [&](const Tally& tally, std::string_view one, std::string_view many) {
    if (tally.count > 0)
      all.push_back(fmt::format("{}, the first at line {}", counted(tally.count, one, many), tally.first_line));
  };
  add(comments_, "line is taken for a comment", "lines are taken for comments");
  add(long_rows_, "row has a quoted cell that spans lines", "rows have quoted cells that span lines");
  if (!is_mark_certain_ && delimiter_ != ',' && ambiguous_)
    all.push_back(fmt::format("line {}: the mark in {} is taken for a decimal one, not for one of thousands",
                              ambiguous_->first, formats::quoted(ambiguous_->second)));
  return all;
}

bool Table::next() {
  while (std::optional<std::string_view> text = lines_->next()) {
    ++row_;
    line_ = lines_->count();
    if (is_comment(*text)) continue;
    cells_.clear();
    std::size_t length = text->size();
    for (bool is_open = split(*text, delimiter_, false, cells_); is_open;
         is_open = split(*text, delimiter_, true, cells_)) {
      text = lines_->next();
      length += text.value_or("").size() + 1;
      if (!text || length > longest_row) throw InputError::at_line(line_, "a quote is not closed");
      cells_.back() += '\n';
    }
    if (lines_->count() > line_) long_rows_.add(line_);
    trim(cells_);
    if (cells_ == heading_ || std::ranges::all_of(cells_, &std::string::empty)) continue;
    while (cells_.size() > heading_.size() && cells_.back().empty()) cells_.pop_back();
    if (cells_.size() <= heading_.size()) return true;
    throw InputError::at_line(
        line_, fmt::format("the row has {} cells, but the heading has {}", cells_.size(), heading_.size()));
  }
  // Spreadsheets with a decimal comma put semicolons between their cells.
  if (!is_mark_certain_ && delimiter_ != ';' && decimal_mark_ == ',' && ambiguous_)
    throw InputError::at_line(ambiguous_->first, ambiguous_comma(ambiguous_->second));
  return false;
}

void Table::refuse(std::size_t column, std::string_view cause) const {
  throw InputError::at_line(line_, fmt::format("column {}: {}", formats::quoted(heading_[column]), cause));
}

double Table::number(std::size_t column) {
  if (column >= cells_.size() || cells_[column].empty()) refuse(column, "expected a number, but there is none");
  std::string text = cells_[column];
  if (text.starts_with("\xE2\x88\x92")) text.replace(0, 3, "-");
  if (text.starts_with('+') && !text.starts_with("+-")) text.erase(0, 1);
  const std::size_t at = text.find_first_of(".,");
  if (at != std::string::npos && !is_mark_certain_) {
    is_mark_certain_ = !may_be_thousands(text);
    if (!ambiguous_) ambiguous_ = {line_, cells_[column]};
  }
  const char mark = at == std::string::npos ? decimal_mark_ : std::exchange(text[at], '.');
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size())
    refuse(column, "expected a number, but found " + formats::quoted(cells_[column]));
  // One of the two may then be grouping thousands, and nothing tells which.
  if (decimal_mark_ != 0 && mark != decimal_mark_)
    refuse(column,
           fmt::format("{} has another decimal mark than the numbers before it", formats::quoted(cells_[column])));
  decimal_mark_ = mark;
  return value;
}

}  // namespace solidspec::formats
