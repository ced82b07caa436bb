#include "spec/requirement/expression.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::requirement {

std::string Formula::words_of(const Expression& part) const {
  std::string words;
  bool is_quoted = false;
  for (std::size_t i = part.begin; i < part.end; ++i) {
    if (!is_quoted && text.compare(i, 2, "--") == 0) i = std::min(text.find('\n', i), part.end - 1);
    const char c = text[i];
    if (is_quoted || (c != ' ' && c != '\t' && c != '\r' && c != '\n')) {
      words += c;
    } else if (!words.ends_with(' ')) {
      words += ' ';
    }
    if (is_quoted && c == '\\') words += text[++i];
    if (c == '"') is_quoted = !is_quoted;
  }
  return words;
}

std::vector<std::string> free_names(const Expression& expression) {
  if (expression.op == Op::name) return {expression.name};
  std::vector<std::string> names;
  for (std::size_t i = 0; i < expression.operands.size(); ++i) {
    for (std::string& name : free_names(expression.operands[i])) {
      const bool is_bound = i > 0 && is_binder(expression.op) && name == expression.name;
      if (!is_bound && std::ranges::count(names, name) == 0) names.push_back(std::move(name));
    }
  }
  return names;
}

void refuse_at(std::string_view text, std::size_t offset, std::string_view cause) {
  const std::string_view before = text.substr(0, offset);
  const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; };
  const auto column = 1 + std::ranges::count_if(before.substr(before.rfind('\n') + 1), starts_character);
  const bool has_lines = text.find('\n') != std::string_view::npos;
  throw formats::InputError(fmt::format("{}column {}: {}",
                                        has_lines ? fmt::format("line {}, ", 1 + std::ranges::count(before, '\n')) : "",
                                        column, cause));
}

}  // namespace solidspec::requirement
