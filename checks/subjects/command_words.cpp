#include "checks/subjects/command_words.hpp"

#include <stdexcept>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::checks {
namespace {

constexpr std::string_view spaces = " \t\r\n";

/// The word that starts at `at`, which is left after it.
std::string take_word(std::string_view command, std::size_t& at) {
  std::string word;
  char quote = 0;
  for (; at < command.size() && (quote != 0 || spaces.find(command[at]) == std::string_view::npos); ++at) {
    const char c = command[at];
    const char next = at + 1 < command.size() ? command[at + 1] : '\0';
    if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '\'' || c == '"')) {
      quote = c;
    } else if (c == '\\' && next != 0 && (quote == 0 || (quote == '"' && (next == '"' || next == '\\')))) {
      word += command[++at];
    } else {
      word += c;
    }
  }
  if (quote != 0) throw formats::InputError(fmt::format("the command has a {} that is never closed", quote));
  return word;
}

}  // namespace

std::vector<std::string> split_command(std::string_view command) {
  std::vector<std::string> words;
  for (std::size_t at = command.find_first_not_of(spaces); at < command.size();
       at = command.find_first_not_of(spaces, at)) {
    const std::size_t start = at;
    words.push_back(take_word(command, at));
    // Passed on as an argument, it would make every case fail for a reason that is not the subject's.
    const std::string_view written = command.substr(start, at - start);
    if (written.starts_with('>') || written == "<" || written.starts_with("2>") || written.starts_with("&>")) {
      throw formats::InputError(
          fmt::format("the command is run with no shell, so {} redirects nothing: use a script, or sh -c", written));
    }
  }
  if (words.empty()) throw formats::InputError("the command is empty");
  return words;
}

}  // namespace solidspec::checks
