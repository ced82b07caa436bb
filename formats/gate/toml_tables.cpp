#include "formats/gate/toml_tables.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::formats {

toml::table parse_toml(std::string_view text) {
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    const toml::source_position place = error.source().begin;
    throw InputError(fmt::format("line {}, column {}: {}", place.line, place.column, error.description()));
  }
}

std::size_t line_at(const toml::node& node) { return std::max<std::size_t>(1, node.source().begin.line); }

void refuse_at(const toml::node& node, const std::string& cause) { throw InputError::at_line(line_at(node), cause); }

void require_known_keys(const toml::table& table, const std::vector<std::string>& known, std::string_view where) {
  for (const auto& [key, node] : table) {
    if (std::ranges::count(known, key.str()) > 0) continue;
    const std::string suggestion = suggestion_for(key.str(), known);
    refuse_at(node,
              fmt::format("{} has no key {}{}", where, formats::quoted(key.str()),
                          suggestion.empty() ? fmt::format("; it takes {}", fmt::join(known, ", ")) : suggestion));
  }
}

const toml::node& needed_key(const toml::table& table, std::string_view key, std::string_view where) {
  if (!table.contains(key)) refuse_at(table, fmt::format("{} needs the key '{}'", where, key));
  return *table.get(key);
}

std::string text_at(const toml::node& node, std::string_view key) {
  const auto* const text = node.as_string();
  if (text == nullptr || text->get().find_first_not_of(" \t\r\n") == std::string::npos)
    refuse_at(node, fmt::format("{} must be a text in quotes, and not empty", formats::quoted(key)));
  return text->get();
}

std::vector<const toml::table*> tables_in(const toml::table& parent, std::string_view key) {
  const toml::node* const node = parent.get(key);
  if (node == nullptr) return {};
  if (node->is_table()) return {node->as_table()};
  const std::string cause = fmt::format("'{0}' must be tables, each under a line [[{0}]]", key);
  if (!node->is_array()) refuse_at(*node, cause);
  std::vector<const toml::table*> tables;
  for (const toml::node& each : *node->as_array()) {
    if (!each.is_table()) refuse_at(each, cause);
    tables.push_back(each.as_table());
  }
  return tables;
}

}  // namespace solidspec::formats
