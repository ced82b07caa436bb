#include "formats/scanner.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include "solidspec/files/encoding.hpp"

namespace solidspec::formats {
namespace {

bool ends_line(char c) { return c == '\n' || c == '\r'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Bytes that belong to a word whatever follows them.
constexpr auto plain = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = '!'; c < 0x7F; ++c) table[c] = c != '#' && c != '\\';
  return table;
}();

std::string_view without_plus(std::string_view word) {
  return word.size() > 1 && word[0] == '+' && word[1] != '-' ? word.substr(1) : word;
}

std::optional<double> parse_real(std::string_view word, char decimal_point) {
  word = without_plus(word);
  double value = 0;
  const char* const last = word.data() + word.size();
  const auto [end, error] = fast_float::from_chars_advanced(
      word.data(), last, value, fast_float::parse_options(fast_float::chars_format::general, decimal_point));
  if (end != last || error == std::errc::invalid_argument) return std::nullopt;
  return value;
}

}  // namespace

bool may_be_thousands(std::string_view word) {
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  const std::size_t mark = word.find_first_of(".,");
  return mark >= 1 && mark <= 3 && word[0] != '0' && word.size() == mark + 4 &&
         std::ranges::all_of(word.substr(mark + 1), is_digit);
}

std::string ambiguous_comma(std::string_view word) {
  return fmt::format(
      "the comma in {} may be a decimal comma or a thousands separator; write numbers with a decimal point and no "
      "separators",
      quoted(word));
}

Scanner::Scanner(std::string_view text, Syntax syntax)
    : text_(text), syntax_(syntax), padding_(text.find_last_not_of(padding_bytes) + 1) {}

std::optional<std::int64_t> parse_integer(std::string_view word) {
  word = without_plus(word);
  std::int64_t value = 0;
  const char* const last = word.data() + word.size();
  const auto [end, error] = std::from_chars(word.data(), last, value);
  if (end != last || error != std::errc()) return std::nullopt;
  return value;
}

/// The length of the blank that starts here, or 0. No-break spaces come with pasted text, byte-order marks with files
/// that were joined, and final zeros or Ctrl-Z from old programs.
std::size_t Scanner::blank_at(std::size_t at) const {
  const char c = text_[at];
  if (c == ' ' || c == '\t' || c == '\v' || c == '\f') return 1;
  if ((c == '\0' || c == '\x1A') && at >= padding_) return 1;
  if (c == '\xC2' && text_.substr(at).starts_with("\xC2\xA0")) return 2;
  return c == '\xEF' && text_.substr(at).starts_with("\xEF\xBB\xBF") ? 3 : 0;
}

bool Scanner::continues_at(std::size_t at) const {
  if (!syntax_.backslash_continues || text_[at] != '\\') return false;
  const std::size_t after = text_.find_first_not_of(" \t", at + 1);
  return after != std::string_view::npos && ends_line(text_[after]);
}

std::string_view Scanner::word() {
  if (at_ < text_.size() && text_[at_] == '\n') return text_.substr(at_, 0);
  const auto is_plain = [&] { return plain[static_cast<unsigned char>(text_[at_])]; };
  while (at_ < text_.size() && !is_plain()) {
    if (const std::size_t blank = blank_at(at_)) {
      at_ += blank;
    } else if (continues_at(at_)) {
      next_line();
    } else {
      break;
    }
  }
  const std::size_t start = at_;
  for (; at_ < text_.size(); ++at_) {
    if (is_plain()) continue;
    const char c = text_[at_];
    if (c == ' ' || ends_line(c) || (c == '#' && syntax_.hash_comments) || blank_at(at_) > 0 || continues_at(at_))
      break;
  }
  return text_.substr(start, at_ - start);
}

std::string_view Scanner::any_word() {
  std::string_view found = word();
  while (found.empty() && next_line()) found = word();
  return found;
}

bool Scanner::next_line() {
  while (at_ < text_.size() && !ends_line(text_[at_])) ++at_;
  if (at_ == text_.size()) return false;
  at_ += text_.substr(at_).starts_with("\r\n") ? 2U : 1U;
  if (at_ < text_.size()) ++line_;
  return true;
}

void Scanner::skip_statement(bool (*starts_statement)(std::string_view)) {
  for (bool continues = true; continues;) {
    const std::size_t start = at_;
    if (!next_line()) return;
    std::string_view rest = text_.substr(start, at_ - start);
    rest = rest.substr(0, rest.find_last_not_of(" \t\r\n") + 1);
    continues =
        rest.ends_with('\\') && rest.find('#') == std::string_view::npos && !starts_statement(Scanner(*this).word());
  }
}

void Scanner::fail_expecting(std::string_view wanted, std::string_view found) const {
  if (!found.empty()) fail(fmt::format("expected {}, but found {}", wanted, quoted(found)));
  const bool is_over = Scanner(*this).any_word().empty();
  fail(fmt::format("expected {}, but {}", wanted, is_over ? "the file ends: it is truncated" : "the line ends"));
}

double Scanner::with_comma(std::string_view word) {
  const auto value = parse_real(word, ',');
  if (!value) fail_expecting("a coordinate", word);
  if (!first_comma_) first_comma_ = {line_, word};
  comma_is_decimal_ = comma_is_decimal_ || !may_be_thousands(word);
  return *value;
}

double Scanner::coordinate(std::string_view word) {
  const auto parsed = parse_real(word, '.');
  const double value = parsed ? *parsed : with_comma(word);
  if (std::isnan(value)) fail(fmt::format("the coordinate {} is not a number (NaN)", quoted(word)));
  if (std::isinf(value)) fail(fmt::format("the coordinate {} is infinite, or too large for a double", quoted(word)));
  if (!first_point_ && word.find('.') != std::string_view::npos) first_point_ = {line_, word};
  return value;
}

bool Scanner::is_number(std::string_view word) { return parse_real(word, '.') || parse_real(word, ','); }

std::int64_t Scanner::index(std::string_view word) const {
  const auto value = parse_integer(word);
  if (!value) fail_expecting("a vertex index", word);
  return *value;
}

std::uint64_t Scanner::count(std::string_view word, std::string_view of_what) const {
  const auto value = parse_integer(word);
  if (value && *value >= 0) return static_cast<std::uint64_t>(*value);
  if (!word.empty() && std::ranges::all_of(word, is_digit)) {
    fail(fmt::format("the count of {}, {}, is past every limit", of_what, quoted(word)));
  }
  fail_expecting(fmt::format("the count of {}", of_what), word);
}

void Scanner::skip_spaces(Reach reach) {
  for (; at_ < text_.size(); ++at_) {
    if (text_[at_] == ' ') continue;
    if (text_[at_] != '\n' || reach == Reach::this_line || at_ + 1 == text_.size()) return;
    ++line_;
  }
}

bool Scanner::is_plain_end(std::size_t at) const {
  return at < text_.size() && (text_[at] == ' ' || ends_line(text_[at]));
}

std::optional<std::int64_t> Scanner::take_digits(Reach reach) {
  skip_spaces(reach);
  const std::size_t last = std::min(text_.size(), at_ + std::numeric_limits<std::int64_t>::digits10);
  std::int64_t value = 0;
  std::size_t end = at_;
  for (; end < last && is_digit(text_[end]); ++end) value = 10 * value + (text_[end] - '0');
  if (end == at_ || !is_plain_end(end)) return std::nullopt;
  at_ = end;
  return value;
}

double Scanner::next_coordinate(Reach reach) {
  skip_spaces(reach);
  double value = 0;
  const auto [last, error] = fast_float::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
  const auto end = static_cast<std::size_t>(last - text_.data());
  // Until a decimal point has been seen, the slow way looks out for one.
  if (!first_point_ || error != std::errc() || !is_plain_end(end) || !std::isfinite(value))
    return coordinate(next_word(reach));
  at_ = end;
  return value;
}

std::int64_t Scanner::next_index(Reach reach) {
  const std::optional<std::int64_t> value = take_digits(reach);
  return value ? *value : index(next_word(reach));
}

std::uint64_t Scanner::next_count(Reach reach, std::string_view of_what) {
  const std::optional<std::int64_t> value = take_digits(reach);
  return value ? static_cast<std::uint64_t>(*value) : count(next_word(reach), of_what);
}

void Scanner::settle_commas(std::vector<std::string>& notes) const {
  if (!first_comma_) return;
  const auto [line, word] = *first_comma_;
  if (first_point_) {
    throw InputError::at_line(line, fmt::format("{} has a comma, but {} on line {} has a decimal point; write all "
                                                "numbers with a decimal point and no separators",
                                                quoted(word), quoted(first_point_->word), first_point_->line));
  }
  if (!comma_is_decimal_) throw InputError::at_line(line, ambiguous_comma(word));
  notes.push_back(fmt::format("decimal commas were read as decimal points, first {} on line {}", quoted(word), line));
}

}  // namespace solidspec::formats
