#include "formats/cell/cell_values.hpp"

#include <algorithm>

#include "formats/cell/cell_file.hpp"
#include "formats/compression.hpp"
#include "formats/robot/roll_pitch_yaw.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats::cell_file {
namespace {

/// The place after the string that starts here.
std::size_t past_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const std::string fence(text.substr(at, 3) == std::string(3, quote) ? 3 : 1, quote);
  for (at += fence.size(); at < text.size() && !text.substr(at).starts_with(fence); ++at) {
    if (quote == '"' && text[at] == '\\') ++at;
  }
  return fence.size() == 1 ? at + 1 : text.find_first_not_of(quote, at);
}

/// The parser goes one call deeper for each dot of a key. Numbers have too many for a limit on the whole file.
void refuse_long_keys(std::string_view text) {
  constexpr int most_dots = 8;
  int dots = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c == '.' && ++dots > most_dots)
      throw InputError::at_line(1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, at), '\n')),
                                fmt::format("a key has more than {} dots", most_dots));
    if (c == '\n' || c == ',' || c == '=') dots = 0;
    at = c == '#' ? text.find('\n', at) : c == '"' || c == '\'' ? past_string(text, at) : at + 1;
  }
}

}  // namespace

toml::table document_in(std::string_view bytes) {
  Buffer<char> unpacked;
  bytes = without_gzip(bytes, largest_cell_file, unpacked);
  if (bytes.size() > largest_cell_file)
    throw InputError(
        fmt::format("the file is past the limit of {} MiB; put long motions in tables", largest_cell_file >> 20U));
  std::string storage;
  std::string text = as_utf8(decoded(bytes, storage));
  text.erase(text.find_last_not_of(padding_bytes) + 1);
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  refuse_long_keys(text);
  return parse_toml(text);
}

double number_at(const toml::node& node, std::string_view key) {
  if (!node.is_number())
    refuse_at(node, fmt::format("{} must be a number{}", formats::quoted(key),
                                node.is_string() ? ", without quotes or a unit" : ""));
  const double value =
      node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
  if (!(std::abs(value) <= largest_number))
    refuse_at(node, fmt::format("{0} must lie between -{1} and {1}", formats::quoted(key), largest_number));
  return value;
}

std::optional<double> distance_in(const toml::table& table, std::string_view key, double least) {
  const toml::node* const node = table.get(key);
  if (node == nullptr) return std::nullopt;
  const double value = number_at(*node, key);
  if (value < least) refuse_at(*node, fmt::format("'{}' must be at least {:g} m", key, least));
  return value;
}

std::string word_at(const toml::node& node, std::string_view key) {
  constexpr std::size_t longest = 4096;
  std::string text = text_at(node, key);
  if (text.size() > longest) refuse_at(node, fmt::format("'{}' is longer than {} bytes", key, longest));
  if (std::ranges::any_of(text, [](char c) { return static_cast<unsigned char>(c) < ' '; }))
    refuse_at(node, fmt::format("'{}' has a control character; in a path, write / for \\", key));
  return text;
}

std::optional<std::string> word_in(const toml::table& table, std::string_view key) {
  const toml::node* const node = table.get(key);
  return node != nullptr ? std::optional(word_at(*node, key)) : std::nullopt;
}

std::vector<const toml::node*> elements_in(const toml::table& table, std::string_view key) {
  const toml::node* const node = table.get(key);
  if (node == nullptr) return {};
  if (!node->is_array()) return {node};
  std::vector<const toml::node*> all;
  for (const toml::node& each : *node->as_array()) all.push_back(&each);
  return all;
}

Keys words_in(const toml::table& table, std::string_view key) {
  Keys words;
  for (const toml::node* const each : elements_in(table, key)) words.push_back(word_at(*each, key));
  return words;
}

const toml::table& table_at(const toml::node& node, std::string_view heading) {
  if (!node.is_table()) refuse_at(node, fmt::format("there must be one {}, in single brackets", heading));
  return *node.as_table();
}

void refuse_both(const toml::table& table, std::string_view one, std::string_view other) {
  if (table.contains(one) && table.contains(other))
    refuse_at(*table.get(other), fmt::format("give '{}' or '{}', but not both", one, other));
}

std::optional<robot::Xyzw> orientation_in(const toml::table& table) {
  refuse_both(table, "rpy", "quaternion_xyzw");
  if (const auto angles = numbers_in<3>(table, "rpy")) {
    if (std::ranges::any_of(*angles, is_round_in_degrees))
      refuse_at(*table.get("rpy"), "'rpy' looks like degrees, but takes radians: 90 degrees are 1.5707963267948966");
    return from_roll_pitch_yaw(*angles);
  }
  const auto xyzw = numbers_in<4>(table, "quaternion_xyzw");
  if (!xyzw) return std::nullopt;
  // Rounding each number to two decimals changes the length by less.
  constexpr double most_off = 0.02;
  const auto [x, y, z, w] = *xyzw;
  if (const double size = std::hypot(std::hypot(x, y), z, w); std::abs(size - 1) > most_off)
    refuse_at(*table.get("quaternion_xyzw"), fmt::format("'quaternion_xyzw' has the length {:.3g}, and not 1", size));
  return xyzw;
}

robot::Pose pose_in(const toml::table& table) {
  return {numbers_in<3>(table, "position").value_or(robot::Xyz{}),
          orientation_in(table).value_or(robot::Pose::identity().xyzw)};
}

Keys with_pose(Keys keys) {
  keys.insert(keys.end(), {"position", "rpy", "quaternion_xyzw"});
  return keys;
}

cell::JointValues joint_values_at(const toml::node& node, std::string_view key) {
  if (!node.is_table()) refuse_at(node, fmt::format("'{0}' must name its joints, as in {0} = {{ elbow = 0.5 }}", key));
  cell::JointValues values;
  for (const auto& [joint, value] : *node.as_table()) {
    if (value.is_table())
      refuse_at(value, fmt::format("put the name of a joint in quotes if it has a dot, as after {}",
                                   formats::quoted(joint.str())));
    values.emplace_back(joint.str(), number_at(value, joint.str()));
  }
  return values;
}

}  // namespace solidspec::formats::cell_file
