#pragma once

#include <fmt/format.h>

#include "formats/gate/toml_tables.hpp"
#include "spec/cell/description.hpp"

// The values in a cell's file. Each throws InputError with the line. Those that take a table allow the key to be
// absent.

namespace solidspec::formats::cell_file {

using Keys = std::vector<std::string>;

/// No cell is so large, and no joint turns so far. Below it, rounding is far finer than any tolerance.
constexpr double largest_number = 1e6;
/// A contact that is shallower could not be told from a graze.
constexpr double least_depth = 1e-6;

toml::table document_in(std::string_view bytes);

double number_at(const toml::node& node, std::string_view key);
std::optional<double> distance_in(const toml::table& table, std::string_view key, double least = 0);

template <std::size_t count>
std::optional<std::array<double, count>> numbers_in(const toml::table& table, std::string_view key) {
  const toml::node* const node = table.get(key);
  if (node == nullptr) return std::nullopt;
  const toml::array* const list = node->as_array();
  if (list == nullptr || list->size() != count)
    refuse_at(*node, fmt::format("'{}' must be {} numbers in brackets, with decimal points", key, count));
  std::array<double, count> values{};
  for (std::size_t i = 0; i < count; ++i) values[i] = number_at(*list->get(i), key);
  return values;
}

/// Without control characters, for names go into messages of one line, and paths to the system.
std::string word_at(const toml::node& node, std::string_view key);
std::optional<std::string> word_in(const toml::table& table, std::string_view key);
/// One value stands for a list of one.
std::vector<const toml::node*> elements_in(const toml::table& table, std::string_view key);
Keys words_in(const toml::table& table, std::string_view key);

const toml::table& table_at(const toml::node& node, std::string_view heading);
void refuse_both(const toml::table& table, std::string_view one, std::string_view other);

std::optional<robot::Xyzw> orientation_in(const toml::table& table);
robot::Pose pose_in(const toml::table& table);
/// These keys, and those of a pose.
Keys with_pose(Keys keys);
cell::JointValues joint_values_at(const toml::node& node, std::string_view key);

}  // namespace solidspec::formats::cell_file
