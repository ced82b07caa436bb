#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

#include "solidspec/report/fact_sheet.hpp"

namespace solidspec::cli::text {

enum class Colour : std::uint8_t { red = 31, green = 32, yellow = 33 };

Colour colour_of(vdm::Outcome outcome);

/// The text of a report, as it grows. It is the same on every terminal and in a pipe.
class Lines {
 public:
  static constexpr std::size_t width = 120;

  explicit Lines(bool has_colour) : has_colour_(has_colour) {}

  bool empty() const { return text_.empty(); }
  std::string take() { return std::move(text_); }
  std::string painted(std::string_view words, Colour colour) const;

  template <class... Arguments>
  void add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    text_ += fmt::format(format, std::forward<Arguments>(arguments)...) + '\n';
  }
  /// Breaks the words at spaces, into lines that start under the end of `lead`. A command to paste is kept whole.
  void add_wrapped(std::string_view lead, std::string_view words);
  void add_facts(const FactSheet& sheet);

 private:
  void add_table(const FactSheet::Table& table);
  void add_entries(std::span<const FactSheet::Entry> entries, std::size_t indent);

  bool has_colour_;
  std::string text_;
};

/// The clauses of one result, worst first, and what it skipped. `in_full` includes those that hold. If `is_brief`,
/// clauses with nothing to tell apart are counted.
void add_clauses(Lines& lines, const vdm::Result& result, bool in_full, bool is_brief);

}  // namespace solidspec::cli::text
