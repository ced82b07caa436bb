#include "formats/cell/cell_file.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "formats/cell/cell_values.hpp"
#include "formats/compression.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"
#include "spec/cell/wording.hpp"

namespace solidspec::formats {
namespace cell_file {
namespace {

std::string start_of(std::string_view bytes) {
  constexpr std::size_t enough = 1U << 16U;
  const std::string start = is_gzip(bytes) ? gunzipped_start(bytes, enough) : std::string(bytes.substr(0, enough));
  std::string letters;
  // In any encoding, what is left spells the keywords.
  std::ranges::copy_if(start, std::back_inserter(letters), [](char c) { return c > 0 && c <= '~'; });
  return letters;
}

void require_our_version(const toml::table& top) {
  if (top["format"].value_exact<std::string>() != cell_format)
    throw InputError::at_line(
        top.contains("format") ? line_at(*top.get("format")) : 1,
        fmt::format("a cell must start with 'format = \"{}\"' and 'version = {}'", cell_format, cell_version));
  const toml::node& version = needed_key(top, "version", "the top of the file");
  const std::int64_t number = version.value_exact<std::int64_t>().value_or(0);
  if (number > cell_version)
    refuse_at(version, fmt::format("version {} needs a newer solidspec; this one reads {}", number, cell_version));
  if (number != cell_version) refuse_at(version, fmt::format("this solidspec reads only 'version = {}'", cell_version));
}

cell::RobotEntry robot_in(const toml::table& table) {
  require_known_keys(table, with_pose({"urdf", "srdf", "package_paths", "start", "visuals"}), "[robot]");
  const std::optional<std::string> visuals = word_in(table, "visuals");
  if (visuals && visuals != "use" && visuals != "ignore")
    refuse_at(*table.get("visuals"), R"('visuals' must be "use" or "ignore")");
  const toml::node* const start = table.get("start");
  return {word_at(needed_key(table, "urdf", "[robot]"), "urdf"),
          word_in(table, "srdf"),
          words_in(table, "package_paths"),
          pose_in(table),
          start != nullptr ? joint_values_at(*start, "start") : cell::JointValues(),
          line_at(table),
          visuals ? std::optional(visuals == "use") : std::nullopt};
}

std::optional<double> unit_in(const toml::table& table) {
  const toml::node* const node = table.get("unit");
  if (node == nullptr) return std::nullopt;
  if (node->is_number()) return distance_in(table, "unit", 1e-9);
  const std::string name = word_at(*node, "unit");
  const auto* const found = std::ranges::find(cell_units, name, &LengthUnit::name);
  if (found != cell_units.end()) return found->metres;
  Keys known;
  for (const LengthUnit& each : cell_units) known.emplace_back(each.name);
  refuse_at(*node, fmt::format("there is no unit {}; give one of {}, or its length in metres", formats::quoted(name),
                               fmt::join(known, ", ")));
}

cell::ItemEntry item_in(const toml::table& table, Keys keys, std::string_view where) {
  const bool is_named = !keys.empty();
  keys.insert(keys.end(), {"file", "part", "unit"});
  require_known_keys(table, with_pose(keys), where);
  return {is_named ? word_at(needed_key(table, "name", where), "name") : std::string(cell::tool_name),
          word_at(needed_key(table, "file", where), "file"),
          word_in(table, "part"),
          unit_in(table),
          pose_in(table),
          word_in(table, "on"),
          line_at(table)};
}

cell::ToolEntry tool_in(const toml::table& table) {
  require_known_keys(table, with_pose({"link", "fingers", "shape"}), "[tool]");
  cell::ToolEntry tool{word_at(needed_key(table, "link", "[tool]"), "link"), words_in(table, "fingers"), pose_in(table),
                       std::nullopt, line_at(table)};
  if (const toml::node* const shape = table.get("shape"))
    tool.shape = item_in(table_at(*shape, "[tool.shape]"), {}, "[tool.shape]");
  return tool;
}

std::vector<const toml::table*> at_most(std::size_t most, const toml::table& top, std::string_view key) {
  std::vector<const toml::table*> tables = tables_in(top, key);
  if (tables.size() > most) refuse_at(*tables[most], fmt::format("a cell may have only {} of [[{}]]", most, key));
  return tables;
}

std::pair<std::string, std::string> mate_at(const toml::node& node) {
  const std::string text = node.is_string() ? word_at(node, "mates") : "";
  const std::size_t middle = text.find('=');
  std::array sides{text.substr(0, middle), middle == std::string::npos ? "" : text.substr(middle + 1)};
  for (std::string& side : sides) side.erase(side.find_last_not_of(' ') + 1).erase(0, side.find_first_not_of(' '));
  if (sides[0].empty() || sides[1].empty())
    refuse_at(node, R"(a mate names a feature of the part and one of the target, as in "cylinder-1=cylinder-2")");
  return {sides[0], sides[1]};
}

class Reader {
 public:
  cell::Description read(const toml::table& top) {
    require_our_version(top);
    require_known_keys(top, {"format", "version", "margin", "robot", "tool", "fixture", "part", "contact", "step"},
                       "the top of the file");
    cell_.margin = distance_in(top, "margin").value_or(0);
    if (!top.contains("robot")) throw InputError::at_line(1, "a cell needs a [robot]");
    cell_.robot = robot_in(table_at(*top.get("robot"), "[robot]"));
    if (const toml::node* const tool = top.get("tool")) cell_.tool = tool_in(table_at(*tool, "[tool]"));
    for (const toml::table* const each : at_most(most_cell_items, top, "fixture"))
      cell_.fixtures.push_back(named_once(item_in(*each, {"name"}, "[[fixture]]")));
    for (const toml::table* const each : at_most(most_cell_items, top, "part"))
      cell_.parts.push_back(named_once(item_in(*each, {"name", "on"}, "[[part]]")));
    require_grounded_parts();
    for (const toml::table* const each : at_most(most_cell_steps, top, "step")) add_step(*each);
    for (const toml::table* const each : at_most(most_cell_steps, top, "contact")) add_contact(*each);
    return std::move(cell_);
  }

 private:
  cell::ItemEntry named_once(cell::ItemEntry item) {
    if (item.name == cell::tool_name) throw InputError::at_line(item.line, "the name 'tool' is kept for the tool");
    if (const auto [earlier, is_new] = item_lines_.emplace(item.name, item.line); !is_new)
      throw InputError::at_line(item.line, fmt::format("the name {} is also that of the fixture or part on line {}",
                                                       formats::quoted(item.name), earlier->second));
    if (item_lines_.size() > most_cell_items)
      throw InputError::at_line(item.line, fmt::format("a cell may have only {} fixtures and parts", most_cell_items));
    return item;
  }

  static std::string suggestion_among(const std::string& name, const std::map<std::string, std::size_t>& known) {
    Keys names;
    for (const auto& each : known) names.push_back(each.first);
    return suggestion_for(name, names);
  }

  std::string item_named(std::string name, std::size_t line) const {
    if (item_lines_.contains(name)) return name;
    throw InputError::at_line(line, fmt::format("there is no fixture or part {}{}", formats::quoted(name),
                                                suggestion_among(name, item_lines_)));
  }

  std::string item_at(const toml::node& node, std::string_view key) const {
    return item_named(word_at(node, key), line_at(node));
  }

  void require_grounded_parts() const {
    std::map<std::string, std::string> supports;
    for (const cell::ItemEntry& part : cell_.parts) {
      if (!part.on) continue;
      std::string below = item_named(*part.on, part.line);
      while (supports.contains(below)) below = supports.at(below);
      if (below == part.name)
        throw InputError::at_line(part.line, fmt::format("by 'on', {} rests on itself", formats::quoted(part.name)));
      supports.emplace(part.name, below);
    }
  }

  void require_tool(const toml::node& node, std::string_view what) const {
    if (cell_.tool.link.empty()) refuse_at(node, fmt::format("{} needs a [tool]", what));
  }

  static cell::JointMove joint_move_in(const toml::table& table) {
    if (table.size() > 1) refuse_at(table, "a move has either 'joints' or a pose, but not both");
    cell::JointMove move;
    for (const toml::node* const each : elements_in(table, "joints"))
      move.waypoints.push_back(joint_values_at(*each, "joints"));
    if (move.waypoints.empty()) refuse_at(table, "'joints' has no waypoint");
    return move;
  }

  cell::LineMove line_move_in(const toml::table& table) const {
    refuse_both(table, "position", "offset");
    cell::LineMove move{numbers_in<3>(table, "position"), numbers_in<3>(table, "offset"), orientation_in(table),
                        word_in(table, "frame")};
    if (!move.position && !move.offset && !move.xyzw)
      refuse_at(table, "a move needs 'joints', 'position', 'offset', 'rpy' or 'quaternion_xyzw'");
    require_tool(table, "a straight move");
    if (move.frame && *move.frame != cell::tool_name) item_at(*table.get("frame"), "frame");
    return move;
  }

  decltype(cell::Step::action) action_in(const toml::table& table) const {
    const std::array kinds{"move", "pick", "place"};
    if (std::ranges::count_if(kinds, [&](const char* each) { return table.contains(each); }) != 1) {
      require_known_keys(table, {"name", "move", "pick", "place", "margin", "on", "mates", "play", "tolerance"},
                         "a step");
      refuse_at(table, "a step needs just one of 'move', 'pick' and 'place'; each step starts with a line [[step]]");
    }
    if (const toml::node* const move = table.get("move")) {
      require_known_keys(table, {"name", "move", "margin"}, "a step that moves");
      if (move->is_string()) return cell::TableMove{word_at(*move, "move")};
      if (!move->is_table()) refuse_at(*move, "'move' must be a table's file in quotes, or keys in braces");
      const toml::table& keys = *move->as_table();
      require_known_keys(keys, with_pose({"joints", "offset", "frame"}), "'move'");
      if (keys.contains("joints")) return joint_move_in(keys);
      return line_move_in(keys);
    }
    const double tolerance = distance_in(table, "tolerance", least_depth).value_or(cell::usual_tolerance);
    require_tool(table, "to pick or place");
    if (const toml::node* const pick = table.get("pick")) {
      require_known_keys(table, {"name", "pick", "tolerance"}, "a step that picks");
      return cell::Pick{item_at(*pick, "pick"), tolerance};
    }
    constexpr std::string_view where = "a step that places";
    require_known_keys(table, {"name", "place", "on", "mates", "play", "tolerance"}, where);
    cell::Place place{item_at(*table.get("place"), "place"),
                      item_at(needed_key(table, "on", where), "on"),
                      {},
                      distance_in(table, "play").value_or(0),
                      tolerance};
    for (const toml::node* const each : elements_in(table, "mates")) place.mates.push_back(mate_at(*each));
    return place;
  }

  void add_step(const toml::table& table) {
    const std::size_t index = cell_.steps.size();
    cell::Step& step = cell_.steps.emplace_back();
    step.line = line_at(table);
    try {
      step.name = word_in(table, "name").value_or("");
      step.action = action_in(table);
      step.margin = distance_in(table, "margin");
      if (step.name.empty()) return;
      if (const auto [earlier, is_new] = step_numbers_.emplace(step.name, index); !is_new)
        refuse_at(table, fmt::format("step {} has the same name", earlier->second + 1));
    } catch (const InputError&) {
      rethrow_from(cell::label_of(step, index));
    }
  }

  std::size_t step_at(const toml::node& node) const {
    if (const auto number = node.value_exact<std::int64_t>()) {
      if (*number >= 1 && *number <= std::ssize(cell_.steps)) return static_cast<std::size_t>(*number - 1);
      refuse_at(node, fmt::format("there is no step {}; they count from 1 to {}", *number, cell_.steps.size()));
    }
    if (!node.is_string()) refuse_at(node, "'steps' must list the names or the numbers of steps");
    const std::string name = word_at(node, "steps");
    if (!step_numbers_.contains(name))
      refuse_at(node,
                fmt::format("no step has the name {}{}", formats::quoted(name), suggestion_among(name, step_numbers_)));
    return step_numbers_.at(name);
  }

  void add_contact(const toml::table& table) {
    constexpr std::string_view where = "[[contact]]";
    require_known_keys(table, {"between", "depth", "steps"}, where);
    const toml::node& between = needed_key(table, "between", where);
    const Keys names = words_in(table, "between");
    if (names.size() != 2 || names[0] == names[1]) refuse_at(between, "'between' must be two different names");
    if (std::ranges::count(names, cell::tool_name) > 0) require_tool(between, "a contact with 'tool'");
    needed_key(table, "depth", where);
    std::set<std::size_t> steps;
    for (const toml::node* const each : elements_in(table, "steps")) steps.insert(step_at(*each));
    if (table.contains("steps") && steps.empty())
      refuse_at(*table.get("steps"), "'steps' is empty; leave it out to allow the contact in all");
    cell_.contacts.push_back({{names[0], names[1]},
                              distance_in(table, "depth", least_depth).value_or(0),
                              {steps.begin(), steps.end()},
                              line_at(table)});
  }

  cell::Description cell_;
  std::map<std::string, std::size_t> item_lines_;
  std::map<std::string, std::size_t> step_numbers_;
};

}  // namespace
}  // namespace cell_file

bool looks_like_cell(std::string_view bytes) {
  constexpr std::size_t few_lines = 4096;
  const std::string start = cell_file::start_of(bytes.substr(0, few_lines));
  std::size_t at = start.find_first_not_of(" \t\r\n");
  while (at != std::string::npos && start[at] == '#') at = start.find_first_not_of(" \t\r\n", start.find('\n', at));
  if (at == std::string::npos) return false;
  const std::string_view rest = std::string_view(start).substr(at);
  return (rest.starts_with("format") || rest.starts_with("version")) && rest.find(cell_format) != std::string::npos;
}

bool may_be_cell(std::string_view bytes) {
  const std::string start = cell_file::start_of(bytes);
  return bytes.empty() || start.find(cell_format) != std::string::npos || start.find("[robot]") != std::string::npos;
}

cell::Description parse_cell(std::string_view bytes) { return cell_file::Reader().read(cell_file::document_in(bytes)); }

}  // namespace solidspec::formats
