#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace solidspec::formats {

using RowVisitor = std::function<void(std::uint64_t line, const std::vector<std::string>& cells)>;

/// The rows of a table that may have no heading, but for blank lines and comments. The first sets the delimiter.
/// Throws InputError.
void for_each_row(const std::string& path, const RowVisitor& visit);

/// A table of named columns as spreadsheets save it, read a row at a time. Everything here throws InputError.
class Table {
 public:
  /// The heading is the first line that has all of `required`, with commas, semicolons, tabs or bars between them.
  /// Lines above it are passed over. "-" is standard input.
  Table(const std::string& path, const std::vector<std::string>& required);
  /// The heading is the first line with a cell that `is_wanted`. In a message, `wanted` says what such a cell is.
  Table(const std::string& path, const std::function<bool(const std::string&)>& is_wanted, std::string_view wanted);
  ~Table();
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  /// By its name, or failing that by its name in another letter case.
  std::optional<std::size_t> column(const std::string& name) const;

  const std::vector<std::string>& heading() const { return heading_; }
  /// Says that every row has a number in this column, which tells rows from comments.
  void need(std::size_t column);
  /// Says that what was taken for the heading is the first row, which becomes the present one.
  void take_heading_as_row(std::vector<std::string> heading) { cells_ = std::exchange(heading_, std::move(heading)); }

  /// Goes to the next row that is not blank, a comment or the heading again. False at the end, which is where
  /// a table is refused whose commas may all be separators of thousands.
  bool next();

  /// The row's number as a spreadsheet counts it, and the line on which it starts.
  std::uint64_t row() const { return row_; }
  std::uint64_t line() const { return line_; }

  /// Empty if the row stops short of it.
  std::string_view text(std::size_t column) const {
    return column < cells_.size() ? std::string_view(cells_[column]) : std::string_view();
  }
  /// With a decimal point or comma, but the same throughout the table. It may be infinite or not a number.
  double number(std::size_t column);

  /// What was passed over so far that might have been a row.
  std::vector<std::string> notes() const;

 private:
  friend void for_each_row(const std::string& path, const RowVisitor& visit);

  class Lines;

  struct Tally {
    std::uint64_t count = 0;
    std::uint64_t first_line = 0;

    void add(std::uint64_t line) { first_line = count++ == 0 ? line : first_line; }
  };

  bool is_comment(std::string_view line);
  std::optional<std::string_view> next_title_line();
  void split_heading(std::string_view line, char delimiter);
  void find_heading(const std::vector<std::string>& required);
  [[noreturn]] void refuse(std::size_t column, std::string_view cause) const;

  std::unique_ptr<Lines> lines_;
  char delimiter_ = ',';
  char decimal_mark_ = 0;
  bool is_mark_certain_ = false;  ///< Some number has it where no separator of thousands can be.
  std::optional<std::pair<std::uint64_t, std::string>> ambiguous_;  ///< The first with a mark, and its line.
  std::vector<std::string> heading_;
  std::vector<std::string> cells_;
  std::uint64_t row_ = 0;
  std::uint64_t line_ = 0;
  std::size_t needed_width_ = 0;
  bool starts_with_number_ = false;
  Tally comments_;
  Tally long_rows_;
};

}  // namespace solidspec::formats
