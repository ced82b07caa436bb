#include "cli/named_values.hpp"

#include <algorithm>
#include <ranges>

#include <fmt/core.h>

#include "cli/command.hpp"

namespace solidspec::cli {
namespace {

std::string without_outer_spaces(std::string text) {
  text.erase(text.find_last_not_of(' ') + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

}  // namespace

std::vector<std::string> parts_of(const std::string& text) {
  std::vector<std::string> parts;
  for (const auto part : std::views::split(text, ','))
    parts.push_back(without_outer_spaces({part.begin(), part.end()}));
  return parts;
}

std::vector<std::pair<std::string, double>> parse_values(const std::string& text) {
  std::vector<std::pair<std::string, double>> values;
  for (const std::string& part : parts_of(text)) {
    const std::size_t equals = part.rfind('=');
    if (equals == std::string::npos)
      throw UsageError(fmt::format("expected NAME=VALUE, with a decimal point, but found '{}'", part));
    const std::string name = without_outer_spaces(part.substr(0, equals));
    if (std::ranges::count(values | std::views::keys, name) > 0)
      throw UsageError(fmt::format("'{}' is given twice", name));
    values.emplace_back(name, parse_number(without_outer_spaces(part.substr(equals + 1))));
  }
  return values;
}

}  // namespace solidspec::cli
