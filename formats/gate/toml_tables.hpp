#pragma once

#include <string>
#include <vector>

#include <toml++/toml.h>

// What the readers of TOML share. Each throws InputError with the line. `where` names a table, as in "[[files]]".

namespace solidspec::formats {

/// The text must be UTF-8, and its keys not so long that the parser runs out of stack.
toml::table parse_toml(std::string_view text);

std::size_t line_at(const toml::node& node);
[[noreturn]] void refuse_at(const toml::node& node, const std::string& cause);

void require_known_keys(const toml::table& table, const std::vector<std::string>& known, std::string_view where);
const toml::node& needed_key(const toml::table& table, std::string_view key, std::string_view where);

std::string text_at(const toml::node& node, std::string_view key);
/// One table stands for a list of one.
std::vector<const toml::table*> tables_in(const toml::table& parent, std::string_view key);

}  // namespace solidspec::formats
