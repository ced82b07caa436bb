#include "solidspec/model/formats/key_matrix.hpp"

#include <fmt/core.h>

#include "solidspec/model/formats/encoding.hpp"
#include "solidspec/model/formats/record_json.hpp"
#include "solidspec/model/formats/scanner.hpp"
#include "solidspec/model/formats/table.hpp"

namespace solidspec::formats {
namespace {

using Cells = std::vector<std::string>;

constexpr std::size_t most_keys = 5000;
constexpr std::size_t most_locks = 5000;

std::optional<bool> mark_in(std::string_view cell) {
  if (cell == "0" || cell == "1") return cell == "1";
  for (const std::string_view yes : {"x", "yes", "true", "1.0", "1.00", "1,0", "1,00"}) {
    if (is_keyword(cell, yes)) return true;
  }
  for (const std::string_view no : {"", "no", "false", "0.0", "0.00", "0,0", "0,00"}) {
    if (is_keyword(cell, no)) return false;
  }
  return std::nullopt;
}

/// Doors and keys may be numbered 1, 2, 3, but a mistyped mark must not make a row into names.
bool are_names(std::span<const std::string> cells, bool has_corner) {
  const auto is_number = [](const std::string& cell) {
    return cell.find_first_not_of("0123456789") == std::string::npos;
  };
  const auto is_name = [](const std::string& cell) { return !mark_in(cell); };
  if (std::ranges::none_of(cells, is_name) || (!has_corner && !std::ranges::all_of(cells, is_name) && cells.size() < 4))
    return false;
  const bool has_digit_marks = std::ranges::count(cells, "0") + std::ranges::count(cells, "1") > 0;
  return !has_digit_marks || (std::set(cells.begin(), cells.end()).size() == cells.size() &&
                              (cells.size() > 3 || std::ranges::all_of(cells, is_number)));
}

/// A row as read: what might be its name, and the marks after that.
struct Row {
  std::uint64_t line;
  std::string first;
  synthesis::Locks rest;
};

class MatrixReader {
 public:
  void add(std::uint64_t line, Cells cells) {
    if (cells.size() > most_locks + 1 || rows_.size() > most_keys)
      throw InputError::at_line(
          line, fmt::format("the matrix is past the limit of {} keys and {} locks", most_keys, most_locks));
    if (std::ranges::all_of(cells, &std::string::empty)) {
      if (!rows_.empty() && empty_row_ == 0) empty_row_ = line;
      return;
    }
    if (heading_.empty() && has_only_titles_ && is_taken_for_heading(cells)) return;
    for (std::size_t i = 0; i < unnamed_columns_ && cells.size() > 1 && cells.back().empty(); ++i) cells.pop_back();
    has_only_titles_ =
        has_only_titles_ && !mark_in(cells[0]) && std::ranges::all_of(std::span(cells).subspan(1), &std::string::empty);
    Row& row = rows_.emplace_back(Row{line, cells[0], synthesis::Locks(cells.size() - 1)});
    for (std::size_t j = 1; j < cells.size(); ++j) row.rest[j - 1] = required_mark(line, j, cells[j]);
    if (row.rest.size() != rows_[0].rest.size())
      throw InputError::at_line(line, fmt::format("the row has {} cells, but line {} has {}", cells.size(),
                                                  rows_[0].line, rows_[0].rest.size() + 1));
  }

  synthesis::Masterkeying finished(std::vector<std::string>& notes) {
    // One column can only be a lock.
    if (!rows_.empty() && rows_[0].rest.empty() && !mark_in(rows_[0].first)) {
      heading_ = {rows_[0].first};
      rows_.erase(rows_.begin());
    }
    if (rows_.empty()) throw InputError("the matrix has no keys");
    Cells firsts(rows_.size());
    std::ranges::transform(rows_, firsts.begin(), &Row::first);
    const std::size_t rest = rows_[0].rest.size();
    const bool has_names = rest > 0 && (are_names(firsts, !heading_.empty()) ||
                                        (!heading_.empty() && (heading_[0].empty() || heading_.size() == rest)));
    if (!heading_.empty() && heading_.size() != rest + 1 && heading_.size() != rest)
      throw InputError::at_line(rows_[0].line,
                                fmt::format("the row has {} cells, but the heading has {}", rest + 1, heading_.size()));
    synthesis::Masterkeying made;
    for (Row& row : rows_) {
      if (!has_names) {
        row.rest.resize(rest + 1);
        (row.rest <<= 1)[0] = required_mark(row.line, 0, row.first);
      }
      made.matrix.push_back(std::move(row.rest));
    }
    if (has_zero_ && blank_line_ != 0) throw InputError::at_line(blank_line_, "a cell is empty, though others have 0");
    if (has_names) std::ranges::transform(firsts, std::back_inserter(made.key_names), as_utf8);
    if (!heading_.empty())
      std::ranges::transform(std::span(heading_).last(made.lock_count()), std::back_inserter(made.lock_names), as_utf8);
    if (empty_row_ != 0 && (empty_row_ < rows_.back().line || !has_zero_))
      notes.push_back(fmt::format("rows of empty cells are no keys; the first is line {}", empty_row_));
    if (has_title_) notes.emplace_back("what is above the names of the locks is taken for a title");
    if (has_names) notes.emplace_back("the first column is taken for the names of the keys");
    if (!heading_.empty()) notes.emplace_back("the first row is taken for the names of the locks");
    return made;
  }

 private:
  /// What came before it were titles, and empty cells at its end are no locks.
  bool is_taken_for_heading(Cells cells) {
    const std::size_t width = cells.size();
    while (cells.back().empty()) cells.pop_back();
    const bool has_corner = cells[0].empty() || !mark_in(cells[0]);
    if (cells.size() < 2 || !are_names(std::span(cells).subspan(has_corner ? 1 : 0), has_corner)) return false;
    unnamed_columns_ = width - cells.size();
    heading_ = std::move(cells);
    has_title_ = !rows_.empty();
    rows_.clear();
    empty_row_ = blank_line_ = 0;
    return true;
  }

  bool required_mark(std::uint64_t line, std::size_t column, const std::string& cell) {
    const std::optional<bool> mark = mark_in(cell);
    if (!mark)
      throw InputError::at_line(
          line, fmt::format("column {}: expected 0 or 1, but found {}", column + 1, formats::quoted(cell)));
    if (*mark && (cell == "1") != is_marked_by_one_.value_or(cell == "1"))
      throw InputError::at_line(line, fmt::format("column {}: {} is another kind of mark than those before it",
                                                  column + 1, formats::quoted(cell)));
    if (*mark) is_marked_by_one_ = cell == "1";
    has_zero_ = has_zero_ || (!*mark && !cell.empty());
    if (cell.empty() && blank_line_ == 0) blank_line_ = line;
    return *mark;
  }

  Cells heading_;
  std::size_t unnamed_columns_ = 0;
  std::vector<Row> rows_;
  bool has_only_titles_ = true;
  bool has_title_ = false;
  std::optional<bool> is_marked_by_one_;
  std::uint64_t empty_row_ = 0;
  bool has_zero_ = false;
  std::uint64_t blank_line_ = 0;
};

}  // namespace

synthesis::Masterkeying read_key_matrix(const std::string& path, std::vector<std::string>& notes) {
  MatrixReader reader;
  for_each_row(path, [&](std::uint64_t line, const Cells& cells) { reader.add(line, cells); });
  return reader.finished(notes);
}

synthesis::Implementation read_bittings(const std::string& path) {
  Json json = read_json(path, "list of bittings", 64);
  if (const Json::json_pointer facts("/results/0/facts"); json.contains(facts)) json = Json(json[facts]);
  if (!json.contains("keys") || !json.contains("locks")) throw InputError("expected a JSON object with keys and locks");
  synthesis::Implementation made{from_json<std::vector<synthesis::Bitting>>(json["keys"], "keys"), {}};
  for (const auto& chambers : from_json<std::vector<std::vector<std::vector<int>>>>(json["locks"], "locks")) {
    synthesis::BittingArray& lock = made.locks.emplace_back();
    for (const std::vector<int>& levels : chambers) lock.emplace_back(levels.begin(), levels.end());
  }
  return made;
}

}  // namespace solidspec::formats
