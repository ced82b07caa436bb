#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats {

std::optional<std::int64_t> parse_integer(std::string_view word);

/// Whether the mark could separate thousands, as in 1,234 or 1.234.
bool may_be_thousands(std::string_view word);
/// The cause for which such a number is refused.
std::string ambiguous_comma(std::string_view word);

/// Splits text into words and lines, and reads numbers in any locale. Lines end with LF, CRLF or CR.
/// Everything that fails throws an InputError with the line.
class Scanner {
 public:
  struct Syntax {
    bool hash_comments = false;
    bool backslash_continues = false;
  };

  Scanner(std::string_view text, Syntax syntax);

  /// The next word of this line; empty at its end.
  std::string_view word();
  /// The next word of this line or a later one; empty at the end of the text.
  std::string_view any_word();
  /// Drops the rest of the line. False if there is no line after it.
  bool next_line();
  /// Drops the rest of the line and any that continue it. A name may end in a backslash, so here one does not continue
  /// the line if the next starts a statement.
  void skip_statement(bool (*starts_statement)(std::string_view));

  std::size_t line() const { return line_; }
  std::size_t offset() const { return at_; }
  std::size_t remaining() const { return text_.size() - at_; }

  [[noreturn]] void fail(std::string_view cause) const { throw InputError::at_line(line_, cause); }
  /// `found` is the word that stood there instead, or empty.
  [[noreturn]] void fail_expecting(std::string_view wanted, std::string_view found) const;

  /// The nearest double, which must be finite.
  double coordinate(std::string_view word);
  /// Whether the word is a number of any kind, for values that are not used.
  static bool is_number(std::string_view word);
  std::int64_t index(std::string_view word) const;
  std::uint64_t count(std::string_view word, std::string_view of_what) const;

  enum class Reach : std::uint8_t { this_line, any_line };

  /// The same for the next word. They are quicker, since plain numbers between spaces are read in one pass.
  double next_coordinate(Reach reach = Reach::this_line);
  std::int64_t next_index(Reach reach = Reach::this_line);
  std::uint64_t next_count(Reach reach, std::string_view of_what);

  /// To be called at the end: notes decimal commas, or refuses them if they may be thousands separators.
  void settle_commas(std::vector<std::string>& notes) const;

 private:
  struct Sighting {
    std::size_t line;
    std::string_view word;
  };

  std::string_view next_word(Reach reach) { return reach == Reach::this_line ? word() : any_word(); }
  void skip_spaces(Reach reach);
  bool is_plain_end(std::size_t at) const;
  std::optional<std::int64_t> take_digits(Reach reach);
  std::size_t blank_at(std::size_t at) const;
  bool continues_at(std::size_t at) const;
  double with_comma(std::string_view word);

  std::string_view text_;
  Syntax syntax_;
  std::size_t padding_;  ///< Where the padding at the end starts.
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  std::optional<Sighting> first_point_;
  std::optional<Sighting> first_comma_;
  bool comma_is_decimal_ = false;
};

}  // namespace solidspec::formats
