#include "formats/synthesis/key_matrix.hpp"

#include <fmt/core.h>

#include "formats/scanner.hpp"
#include "formats/table.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/record_json.hpp"

namespace solidspec::formats {
namespace {

using Cells = std::vector<std::string>;

constexpr std::size_t most_keys = 5000;
constexpr std::size_t most_locks = 5000;

/// "Y" and "N" are names of doors too, so a matrix is read both without them as marks, and with them.
enum class Marks : std::uint8_t { plain, with_letters_and_ticks };

/// A mark's kind is the first of its spellings.
struct Mark {
  bool opens;
  std::string_view kind;
};

/// 0 or 1 as programs write a real number, such as 1.0 or 0.000e+00.
bool is_real_mark(std::string_view cell) {
  if (cell.size() < 3 || (cell[0] != '0' && cell[0] != '1')) return false;
  cell.remove_prefix(1);
  const auto take_zeros_after = [&](std::string_view start) {
    if (!cell.starts_with(start) || !cell.substr(start.size()).starts_with('0')) return;
    cell.remove_prefix(std::min(cell.size(), cell.find_first_not_of('0', start.size())));
  };
  for (const std::string_view start : {".", ",", "e+", "E+"}) take_zeros_after(start);
  return cell.empty();
}

std::optional<Mark> mark_among(Marks marks, std::string_view cell) {
  if (cell == "0" || cell == "1") return Mark{cell == "1", "1"};
  if (cell.ends_with("\uFE0F")) cell.remove_suffix(3);  // It asks for the look of an emoji.
  const auto among = [&](bool opens, std::initializer_list<std::string_view> spellings) -> std::optional<Mark> {
    if (std::ranges::none_of(spellings, [&](std::string_view each) { return is_keyword(cell, each); }))
      return std::nullopt;
    return Mark{opens, *spellings.begin()};
  };
  if (is_real_mark(cell)) return Mark{cell[0] == '1', "x"};
  if (const auto no = among(false, {"", "no", "false"})) return no;
  if (marks == Marks::plain) return among(true, {"x", "yes", "true"});
  // Beside a tick, an x would mean no.
  for (const auto& mark : {among(true, {"x", "×"}), among(true, {"y", "yes", "true"}),
                           among(true, {"✓", "✔", "☑", "✅", "√", "🗸", "●", "•"}),
                           among(false, {"n", "o", "-", "–", "—", "✗", "✘", "❌", "☐", "○"})}) {
    if (mark) return mark;
  }
  return std::nullopt;
}

/// What people write above the names of the keys.
bool is_corner(std::string_view cell) {
  if (cell.ends_with('.') || cell.ends_with(':')) cell.remove_suffix(1);
  constexpr std::array words{"key",        "keys",   "key no",    "key nr", "key id", "key #",    "key name",
                             "key number", "no",     "nr",        "#",      "id",     "index",    "name",
                             "number",     "holder", "keyholder", "person", "staff",  "employee", "unnamed: 0"};
  const bool has_both_axes =
      is_keyword(cell.substr(0, 3), "key") && cell.find_first_of("\\/") != std::string_view::npos;
  return has_both_axes || std::ranges::any_of(words, [&](std::string_view word) { return is_keyword(cell, word); });
}

bool is_numeral(const std::string& cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789") == std::string::npos;
}

bool are_distinct(std::span<const std::string> cells) {
  return std::set(cells.begin(), cells.end()).size() == cells.size();
}

/// A row as read: what might be its name, and the marks after that.
struct Row {
  std::uint64_t line;
  std::string first;
  synthesis::Locks rest;
};

class MatrixReader {
 public:
  explicit MatrixReader(Marks marks) : marks_(marks) {}

  void add(std::uint64_t line, Cells cells) {
    if (cells.size() > most_locks + 1 || rows_.size() > most_keys)
      throw InputError::at_line(
          line, fmt::format("the matrix is past the limit of {} keys and {} locks", most_keys, most_locks));
    // Dashes without a name, just below the heading, are a rule, or a row for units.
    const bool is_unnamed = rows_.empty() && !heading_.empty() && cells[0].empty();
    const auto is_filler = [&](const std::string& cell) { return cell.empty() || (cell == "-" && is_unnamed); };
    if (std::ranges::all_of(cells, is_filler)) {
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
    const bool is_numbered = !heading_.empty() && are_distinct(firsts) && std::ranges::all_of(firsts, is_numeral);
    const bool has_names =
        rest > 0 && (are_names(firsts, !heading_.empty()) || (is_numbered && is_corner(heading_[0])) ||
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
    if (has_zero_ && blank_line_ != 0)
      throw InputError::at_line(blank_line_, "a cell is empty, though others have a mark for no, such as 0");
    if (has_names) std::ranges::transform(firsts, std::back_inserter(made.key_names), as_utf8);
    if (!heading_.empty())
      std::ranges::transform(std::span(heading_).last(made.lock_count()), std::back_inserter(made.lock_names), as_utf8);
    if (empty_row_ != 0 && (empty_row_ < rows_.back().line || !has_zero_))
      notes.push_back(fmt::format("rows of empty cells are no keys; the first is line {}", empty_row_));
    if (has_title_) notes.emplace_back("what is above the names of the locks is taken for a title");
    if (is_numbered && !has_names && rest > 0)
      notes.push_back(fmt::format("the column {} is taken for a lock; if it numbers the keys, call it Key",
                                  formats::quoted(heading_[0])));
    if (heading_.empty() && has_names && made.lock_count() == 2 && !made.matrix[0][0] && made.matrix[0][1])
      notes.push_back(fmt::format("the row {} is taken for a key; if it numbers the locks, call it Key",
                                  formats::quoted(firsts[0])));
    if (has_names) notes.emplace_back("the first column is taken for the names of the keys");
    if (!heading_.empty()) notes.emplace_back("the first row is taken for the names of the locks");
    return made;
  }

 private:
  std::optional<Mark> mark_in(std::string_view cell) const { return mark_among(marks_, cell); }

  /// Doors and keys may be numbered 1, 2, 3, but a mistyped mark must not make a row into names.
  bool are_names(std::span<const std::string> cells, bool has_corner) const {
    const auto is_name = [&](const std::string& cell) { return !mark_in(cell); };
    if (std::ranges::none_of(cells, is_name) ||
        (!has_corner && !std::ranges::all_of(cells, is_name) && cells.size() < 4))
      return false;
    const bool has_digit_marks = std::ranges::count(cells, "0") + std::ranges::count(cells, "1") > 0;
    return !has_digit_marks || (are_distinct(cells) && (cells.size() > 3 || std::ranges::all_of(cells, is_numeral)));
  }

  /// After such a corner, even 0 and 1 or X and Y name locks. But "No" may also start a row of marks.
  bool is_heading_by_its_corner(const Cells& cells) const {
    const auto rest = std::span(cells).subspan(1);
    if (!are_distinct(rest) || std::ranges::count(rest, "") > 0) return false;
    if (cells[0].empty()) return std::ranges::count(rest, "0") > 0 && std::ranges::all_of(rest, is_numeral);
    const auto is_worded_mark = [&](const std::string& cell) { return mark_in(cell) && !is_numeral(cell); };
    constexpr std::array for_locks{"door", "doors", "lock", "locks", "room", "rooms", "user"};
    const bool names_the_locks = std::ranges::any_of(for_locks, [&](auto word) { return is_keyword(cells[0], word); });
    return (is_corner(cells[0]) || names_the_locks) &&
           !(mark_in(cells[0]) && std::ranges::all_of(rest, is_worded_mark));
  }

  /// What came before it were titles, and empty cells at its end are no locks.
  bool is_taken_for_heading(Cells cells) {
    const std::size_t width = cells.size();
    while (cells.back().empty()) cells.pop_back();
    const bool has_corner = cells[0].empty() || !mark_in(cells[0]);
    if (cells.size() < 2 ||
        !(is_heading_by_its_corner(cells) || are_names(std::span(cells).subspan(has_corner ? 1 : 0), has_corner)))
      return false;
    unnamed_columns_ = width - cells.size();
    heading_ = std::move(cells);
    has_title_ = !rows_.empty();
    rows_.clear();
    empty_row_ = blank_line_ = 0;
    return true;
  }

  bool required_mark(std::uint64_t line, std::size_t column, const std::string& cell) {
    const std::optional<Mark> mark = mark_in(cell);
    if (!mark)
      throw InputError::at_line(
          line, fmt::format("column {}: expected 0 or 1, but found {}", column + 1, formats::quoted(cell)));
    if (mark->opens && mark->kind != kind_of_marks_.value_or(mark->kind))
      throw InputError::at_line(line, fmt::format("column {}: {} is another kind of mark than those before it",
                                                  column + 1, formats::quoted(cell)));
    if (mark->opens) kind_of_marks_ = mark->kind;
    has_zero_ = has_zero_ || (!mark->opens && !cell.empty());
    if (cell.empty() && blank_line_ == 0) blank_line_ = line;
    return mark->opens;
  }

  Marks marks_;
  Cells heading_;
  std::size_t unnamed_columns_ = 0;
  std::vector<Row> rows_;
  bool has_only_titles_ = true;
  bool has_title_ = false;
  std::optional<std::string_view> kind_of_marks_;
  std::uint64_t empty_row_ = 0;
  bool has_zero_ = false;
  std::uint64_t blank_line_ = 0;
};

}  // namespace

synthesis::Masterkeying read_key_matrix(const std::string& path, std::vector<std::string>& notes) {
  struct Attempt {
    MatrixReader reader;
    std::uint64_t last_line = 0;
    std::optional<std::string> error = {};
    synthesis::Masterkeying matrix = {};
    std::vector<std::string> notes = {};
  };
  std::array attempts{Attempt{MatrixReader(Marks::plain)}, Attempt{MatrixReader(Marks::with_letters_and_ticks)}};
  // The reading that came furthest has the error that helps.
  const auto best_error = [&] {
    return InputError(attempts[attempts[0].last_line > attempts[1].last_line ? 0 : 1].error.value_or(""));
  };
  for_each_row(path, [&](std::uint64_t line, const Cells& cells) {
    for (Attempt& each : attempts) {
      if (each.error) continue;
      each.last_line = line;
      try {
        each.reader.add(line, cells);
      } catch (const InputError& error) {
        each.error = error.what();
      }
    }
    if (attempts[0].error && attempts[1].error) throw best_error();
  });
  for (Attempt& each : attempts) {
    try {
      if (!each.error) each.matrix = each.reader.finished(each.notes);
    } catch (const InputError& error) {
      each.error = error.what();
      ++each.last_line;
    }
  }
  if (attempts[0].error && attempts[1].error) throw best_error();
  const auto are_marks = [](const std::vector<std::string>& names) {
    const auto is_mark = [](const std::string& name) {
      return mark_among(Marks::with_letters_and_ticks, name).has_value();
    };
    return !names.empty() && std::ranges::all_of(names, is_mark);
  };
  const bool took_marks_for_names = are_marks(attempts[0].matrix.lock_names) || are_marks(attempts[0].matrix.key_names);
  Attempt& chosen = attempts[attempts[0].error || (took_marks_for_names && !attempts[1].error) ? 1 : 0];
  std::ranges::move(chosen.notes, std::back_inserter(notes));
  return std::move(chosen.matrix);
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
